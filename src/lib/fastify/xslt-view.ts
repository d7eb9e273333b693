import type { FastifyReply } from 'fastify';
import { HttpError, toXml, type XmlOptions } from '../respond/index.js';
import type { StylesheetFolder } from '../stylesheets/folder.js';
import { resultType, servingOptions } from '../stylesheets/output.js';
import { didYouMean } from '../text/nearest.js';
import { quote } from '../text/quote.js';
import type { TransformOptions, XmlSource } from '../xslt/index.js';
import { XmlDocument } from '../xslt/xml/nodes.js';
import { sendLater } from './respond-to.js';

export type ViewOptions = XmlOptions & Pick<TransformOptions, 'params' | 'context' | 'asciiOnly' | 'now' | 'timeZone'>;

/** The work of `reply.xslt`. */
export function sendView(
  reply: FastifyReply,
  folder: StylesheetFolder,
  name: string,
  record: unknown,
  options: ViewOptions = {},
): FastifyReply {
  return sendLater(reply, async () => {
    const entry = folder.get(name);
    if (entry === undefined) {
      throw new HttpError(404, `There is no stylesheet named ${quote(name)}${didYouMean(name, folder.names)}`);
    }
    // The cause has paths and source text in it, which are for the log and not for the client.
    const failure = (cause: unknown): HttpError =>
      new HttpError(500, `The stylesheet ${quote(name)} failed`, { cause });
    if (entry.stylesheet === undefined) throw failure(entry.error);
    const { params, asciiOnly, now, timeZone, context = reply.request } = options;
    const onMessage = (message: string): void => reply.log.warn({ stylesheet: name }, message);
    const serving = servingOptions(entry.stylesheet.output);
    const given = { params, context, asciiOnly, now, timeZone };
    const result = await entry.stylesheet
      .transform(sourceOf(record, options), { ...given, onMessage, ...serving })
      .catch((cause: unknown) => Promise.reject(failure(cause)));
    return [resultType(entry.stylesheet.output), result];
  });
}

function sourceOf(record: unknown, options: XmlOptions): XmlSource {
  const isXml = typeof record === 'string' || record instanceof Uint8Array || record instanceof XmlDocument;
  return isXml ? record : toXml(record, options);
}
