import { MIMEType } from 'node:util';
import { quote } from '../text/quote.js';
import { decodeText } from './decode.js';
import { DEFAULT_MAX_DEPTH, type FromXmlOptions, fromXml } from './from-xml.js';
import { HttpError } from './http-error.js';
import { readForm } from './read-form.js';
import { readJson } from './read-json.js';

const FORM = 'application/x-www-form-urlencoded';

/**
 * A request's body as a plain value, from JSON, XML or a form; undefined when it is empty.
 * Throws an `HttpError`: 400 when it cannot be read, 415 for another type, 422 for XML values of the wrong type.
 * @example readBody(Buffer.from('event[title]=007'), undefined) // { event: { title: '007' } }
 */
export function readBody(
  bytes: Uint8Array,
  contentType: string | undefined,
  options: Omit<FromXmlOptions, 'charset'> = {},
): unknown {
  if (bytes.length === 0) return undefined;
  const { maxDepth = DEFAULT_MAX_DEPTH } = options;
  const type = parseType(contentType || FORM);
  const charset = type?.params.get('charset') || undefined;
  switch (
    type?.essence === FORM ? sniff(bytes) : /^(?:application|text)\/(?:.+\+)?(json|xml)$/.exec(type?.essence ?? '')?.[1]
  ) {
    case 'json':
      return readJson(decodeText(bytes, charset), maxDepth);
    case 'xml':
      return fromXml(bytes, { ...options, charset });
    case 'form':
      return readForm(bytes, charset ?? 'utf-8', maxDepth);
    default:
      throw new HttpError(
        415,
        `The content type ${quote(contentType ?? '')} is not supported; send application/json, application/xml or ${FORM}`,
      );
  }
}

function parseType(contentType: string): MIMEType | undefined {
  try {
    return new MIMEType(contentType);
  } catch {
    return undefined;
  }
}

/** curl calls every body a form unless it is told otherwise, and no form starts with a bracket. */
function sniff(bytes: Uint8Array): 'json' | 'xml' | 'form' {
  const blankOrMark = [0x00, 0x09, 0x0a, 0x0d, 0x20, 0xef, 0xbb, 0xbf, 0xfe, 0xff];
  const first = String.fromCharCode(bytes.find((byte) => !blankOrMark.includes(byte)) ?? 0);
  return first === '<' ? 'xml' : '{['.includes(first) ? 'json' : 'form';
}
