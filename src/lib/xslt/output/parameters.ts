import type { W3cCode } from '../errors.js';
import type { OutputSettings } from '../types.js';
import { isKnownEncoding } from '../xml/decode.js';
import { isQName, keyOf, namespaceOf, type Scope, splitQName, words } from '../xml/names.js';

export type CharacterMap = ReadonlyMap<string, string>;

/** Where serialization parameters come from: an `xsl:output`, or an instruction that makes a further document. */
export interface ParameterSource {
  /** Whether the parameters and the values that XSLT 2.0 added are known. */
  readonly isModern: boolean;
  readonly scope: Scope;
  readonly characterMaps: ReadonlyMap<string, CharacterMap>;
  /** It returns only where a wrong value is to be ignored. */
  refuse(code: W3cCode, reason: string): undefined;
  warn(note: string): void;
}

type Reader = (value: string, source: ParameterSource, name: string) => Partial<OutputSettings> | undefined;

const YES = ['yes', 'true', '1'];
const NO = ['no', 'false', '0'];
const FORMS = ['NFC', 'NFD', 'NFKC', 'NFKD'] as const;

/** The key of a QName, or of a name written as `Q{uri}local`. */
export function nameKey(
  written: string,
  { scope, refuse }: Pick<ParameterSource, 'scope' | 'refuse'>,
  unprefixed = '',
): string | undefined {
  const [, uri, qname = written] = /^Q\{([^{}]*)\}([^:]*)$/.exec(written) ?? [];
  if (!isQName(qname)) return refuse('XTSE0020', `"${written}" is not a valid name`);
  const [prefix, local] = splitQName(qname);
  const namespace = uri ?? (prefix === '' ? unprefixed : namespaceOf(prefix, scope));
  return namespace === undefined
    ? refuse('XTSE0280', `the prefix "${prefix}" is not declared`)
    : keyOf(namespace, local);
}

/** In these lists alone, a name without a prefix is in the default namespace. */
function elementKeys(value: string, source: ParameterSource): string[] {
  return words(value).flatMap((written) => nameKey(written, source, source.scope.get('')) ?? []);
}

function flag(field: keyof OutputSettings): Reader {
  return (value, { isModern, refuse }, name) => {
    const word = value.trim();
    const isKnown = isModern ? YES.includes(word) || NO.includes(word) : word === 'yes' || word === 'no';
    return isKnown ? { [field]: YES.includes(word) } : refuse('XTSE0020', `${name} must be yes or no, not "${word}"`);
  };
}

const readMethod: Reader = (value, { isModern, refuse, warn }) => {
  const method = value.trim();
  if (method === 'xml' || method === 'html' || method === 'text') return { method, xhtml: undefined };
  if (method === 'xhtml' && isModern) return { method: 'xml', xhtml: true };
  if (method !== 'xhtml' && !(method.includes(':') && (!isModern || isQName(method)))) {
    return refuse('XTSE1570', `method must be xml or html${isModern ? ' or xhtml' : ''} or text, not "${method}"`);
  }
  warn(`the output method "${method}" is not available, so xml is used`);
  return { method: 'xml', xhtml: undefined };
};

const readEncoding: Reader = (value, { warn }) => {
  const encoding = value.trim();
  if (isKnownEncoding(encoding)) return { encoding };
  warn(`the encoding "${encoding}" is unknown, so UTF-8 is used`);
  return { encoding: 'UTF-8' };
};

const readNormalization: Reader = (value, { refuse }, name) => {
  const normalizationForm = FORMS.find((form) => form === value.trim());
  if (normalizationForm !== undefined || value.trim() === 'none') return { normalizationForm };
  return refuse('SESU0011', `${name} must be ${FORMS.join(', ')} or none, not "${value}"`);
};

const readCharacterMaps: Reader = (value, source) => {
  const entries = words(value).flatMap((written) => {
    const map = source.characterMaps.get(nameKey(written, source) ?? '');
    return [...(map ?? source.refuse('XTSE1590', `there is no character map "${written}"`) ?? [])];
  });
  return { characterMap: new Map(entries) };
};

/** In XSLT 3.0, an empty identifier takes back one that was imported. */
function identifier(field: 'doctypePublic' | 'doctypeSystem'): Reader {
  return (value, { isModern }) => ({ [field]: isModern && value === '' ? undefined : value });
}

const CLASSIC = new Map<string, Reader>([
  ['method', readMethod],
  ['media-type', (mediaType) => ({ mediaType })],
  ['encoding', readEncoding],
  ['version', (version, { isModern }) => ({ version: isModern ? version.trim() : version })],
  ['indent', flag('indent')],
  ['omit-xml-declaration', flag('omitXmlDeclaration')],
  [
    'standalone',
    (value, source, name) =>
      source.isModern && value.trim() === 'omit' ? { standalone: undefined } : flag('standalone')(value, source, name),
  ],
  ['doctype-public', identifier('doctypePublic')],
  ['doctype-system', identifier('doctypeSystem')],
  ['cdata-section-elements', (value, source) => ({ cdataSectionElements: elementKeys(value, source) })],
]);

const MODERN = new Map<string, Reader>([
  ...CLASSIC,
  [
    'html-version',
    (value, { refuse }, name) =>
      /^\s*\d+(\.\d*)?\s*$/.test(value)
        ? { htmlVersion: Number(value) }
        : refuse('XTSE0020', `${name} must be a number such as 5, not "${value}"`),
  ],
  ['include-content-type', flag('includeContentType')],
  ['escape-uri-attributes', flag('escapeUriAttributes')],
  ['byte-order-mark', flag('byteOrderMark')],
  ['undeclare-prefixes', flag('undeclarePrefixes')],
  ['normalization-form', readNormalization],
  ['suppress-indentation', (value, source) => ({ suppressIndentation: elementKeys(value, source) })],
  ['use-character-maps', readCharacterMaps],
]);

/** The parameters whose values add up, where those of any other replace each other. */
export const ADDITIVE = ['cdata-section-elements', 'suppress-indentation', 'use-character-maps'];

/** The settings that one attribute stands for; none if it is no serialization parameter. */
export function readParameter(name: string, value: string, source: ParameterSource): Partial<OutputSettings> {
  return (source.isModern ? MODERN : CLASSIC).get(name)?.(value, source, name) ?? {};
}

export function withParameter(before: OutputSettings, given: Partial<OutputSettings>): OutputSettings {
  const { cdataSectionElements = [], suppressIndentation: suppressed, characterMap } = given;
  return {
    ...before,
    ...given,
    cdataSectionElements: [...before.cdataSectionElements, ...cdataSectionElements],
    ...(suppressed && { suppressIndentation: [...(before.suppressIndentation ?? []), ...suppressed] }),
    ...(characterMap && { characterMap: new Map([...(before.characterMap ?? []), ...characterMap]) }),
  };
}
