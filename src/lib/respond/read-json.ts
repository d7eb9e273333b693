import { quote } from '../text/quote.js';
import { HttpError, placeIn } from './http-error.js';

const STATED = /^([^"]*?)(?: in JSON)? at position (\d+)[^"]*$/;

/**
 * Parses JSON, and names the line and column of a fault.
 * @example readJson('{"title": "Lantern Night"}', 100)
 */
export function readJson(text: string, maxDepth: number): unknown {
  const refuse = (offset: number, cause: string): HttpError =>
    new HttpError(400, `The JSON cannot be read at ${placeIn(text, offset)}: ${cause}`);
  const tooDeep = offsetPastDepth(text, maxDepth);
  if (tooDeep !== undefined) throw refuse(tooDeep, `it is nested deeper than the limit of ${maxDepth}`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause, position] = STATED.exec(error instanceof Error ? error.message : '') ?? [];
    const offset = position === undefined ? offsetOfBadValue(text) : Number(position);
    if (offset >= text.length) throw refuse(text.length, 'it ends too early');
    throw refuse(offset, cause ?? `a value was expected, not ${quote(text.slice(offset, offset + 10))}`);
  }
}

function offsetPastDepth(text: string, maxDepth: number): number | undefined {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') inString = !inString;
    else if (char === '\\') at++;
    else if (inString) continue;
    else if (char === '}' || char === ']') depth--;
    else if ((char === '{' || char === '[') && ++depth > maxDepth) return at;
  }
  return undefined;
}

/** V8 gives no position when a value is due and something else comes, so the first such place is looked for. */
function offsetOfBadValue(text: string): number {
  const stringsBlanked = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?/gs, (string) => '"'.repeat(string.length));
  const found = /(?:^|[:,]|\[(?![ \t\r\n]*\]))[ \t\r\n]*(?![ \t\r\n"{[\d-]|true|false|null)/.exec(stringsBlanked);
  return found === null ? text.length : found.index + found[0].length;
}
