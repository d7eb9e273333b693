import { HttpError, placeIn, quote } from './http-error.js';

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
    const offset = statedOffset(error, text) ?? searchOffset(text);
    const stated = /^(.*?)( in JSON)? at position \d+[^"]*$/.exec(error instanceof Error ? error.message : '')?.[1];
    throw refuse(
      offset,
      offset >= text.length ? 'it ends too early' : (stated ?? `unexpected ${quote(text.charAt(offset))}`),
    );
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

function statedOffset(error: unknown, text: string): number | undefined {
  const message = error instanceof Error ? error.message : '';
  if (message.startsWith('Unexpected end')) return text.length;
  const position = / at position (\d+)[^"]*$/.exec(message)?.[1];
  return position === undefined ? undefined : Number(position);
}

/** V8 gives no position for an unexpected token. It is where the text stops being the start of some JSON. */
function searchOffset(text: string): number {
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (couldGoOn(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    return statedOffset(error, start) === start.length;
  }
}
