import { statSync } from 'node:fs';
import { NOT_XML } from '../../text/xml-characters.js';
import { fault } from '../errors.js';
import { readBytes } from '../files.js';
import type { Run } from '../runtime/run.js';
import { decodeText, isKnownEncoding } from '../xml/decode.js';
import { isUriReference } from '../xml/uri.js';
import { locate } from './resources.js';
import type { StaticContext } from './standard.js';

function read(run: Run, file: string, href: string, encoding: string | undefined): string {
  run.allow(statSync(file, { throwIfNoEntry: false })?.size ?? 0, 'a string');
  const text = decodeText(readBytes(file), encoding);
  if (text === undefined) {
    return fault(encoding ? 'FOUT1190' : 'FOUT1200', `"${href}" is not in ${encoding ?? 'UTF-8; name its encoding'}`);
  }
  return NOT_XML.test(text) ? fault('FOUT1190', `"${href}" has a character that XML does not allow`) : text;
}

export function unparsedText(run: Run, site: StaticContext, href: string | null, encoding?: string): string | null {
  if (href === null) return null;
  if (href.includes('#') || !isUriReference(href)) fault('FOUT1170', `"${href}" is not the URI of a whole file`);
  if (encoding !== undefined && !isKnownEncoding(encoding)) fault('FOUT1190', `unknown encoding "${encoding}"`);
  const file = locate(run, href, site.baseUri) ?? fault('FOUT1170', `there is no file "${href}"`);
  if (run.setting.files.isHidden(file))
    fault('file-refused', `"${href}" is a hidden file, which no stylesheet may read as text`);
  const key = `${encoding} ${file}`;
  run.texts ??= new Map();
  const text = run.texts.get(key) ?? read(run, file, href, encoding);
  run.texts.set(key, text);
  return text;
}

export function unparsedLines(run: Run, site: StaticContext, href: string | null, encoding?: string): string[] {
  const text = unparsedText(run, site, href, encoding) ?? '';
  const line = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  const lines: string[] = [];
  while (line.lastIndex < text.length) {
    run.tick();
    run.allowItems(lines.push(line.exec(text)?.[1] ?? ''));
  }
  return lines;
}
