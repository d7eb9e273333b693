import type { Budget } from '../limits.js';
import { OutputBuffer } from '../output/buffer.js';
import { find } from './search.js';

const SURROGATE = /[\uD800-\uDBFF]/;
const SHORT = 24;
const PIECE = 1 << 14;

/** Whether XPath, which counts characters, would count the first `end` code units differently from JavaScript. */
function hasPairs(text: string, end: number): boolean {
  if (end > SHORT) return SURROGATE.test(text);
  for (let at = 0; at < end; at++) if ((text.charCodeAt(at) & 0xfc00) === 0xd800) return true;
  return false;
}

/** The offset that lies `count` characters after `from`. */
function advance(text: string, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < text.length; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return at;
}

export function stringLength(text: string): number {
  if (!hasPairs(text, text.length)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at = advance(text, at, 1)) count++;
  return count;
}

export function substring(text: string, start: number, length?: number): string {
  const first = Math.round(start) - 1;
  const from = Math.max(first, 0);
  const to = length === undefined ? text.length : Math.min(first + Math.round(length), text.length);
  if (!(to > from)) return '';
  if (!hasPairs(text, to === text.length ? from : to)) {
    if (to < text.length || length === undefined || !hasPairs(text, to)) return text.slice(from, to);
  }
  const offset = advance(text, 0, from);
  return text.slice(offset, advance(text, offset, to - from));
}

export function substringBefore(text: string, sought: string): string {
  const at = find(text, sought);
  return at === -1 ? '' : text.slice(0, at);
}

export function substringAfter(text: string, sought: string): string {
  const at = find(text, sought);
  return at === -1 ? '' : text.slice(at + sought.length);
}

/** A replacement of millions of matches takes seconds, in which the time limit cannot be checked. */
function withSingleSpaces(text: string): string {
  if (text.length <= PIECE) return text.replace(/[ \t\n\r]+/g, ' ');
  const units = new Uint16Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isSpace = unit === 32 || unit === 9 || unit === 10 || unit === 13;
    if (!isSpace || length === 0 || units[length - 1] !== 32) units[length++] = isSpace ? 32 : unit;
  }
  return Buffer.from(units.buffer, 0, 2 * length).toString('utf16le');
}

export function normalizeSpace(text: string): string {
  if (!/[\t\n\r]| {2}|^ | $/.test(text)) return text;
  const spaced = withSingleSpaces(text);
  return spaced.slice(spaced.startsWith(' ') ? 1 : 0, spaced.endsWith(' ') ? -1 : undefined);
}

/** A long string that is joined from single characters would take many times its size, and could not be stopped. */
export function inPieces(budget: Budget, text: string, convert: (piece: string) => string): string {
  const result = new OutputBuffer(budget);
  for (let at = 0; at < text.length; ) {
    const end = advance(text, at, PIECE);
    result.write(convert(text.slice(at, end)));
    at = end;
  }
  return result.contents;
}

/** Prepares the last two arguments of `translate()`. */
export function translator(from: string, to: string): (budget: Budget, text: string) => string {
  const replacements = [...to];
  const table = new Map<number, string>();
  for (const [at, character] of [...from].entries()) {
    const code = character.codePointAt(0) ?? 0;
    if (!table.has(code)) table.set(code, replacements[at] ?? '');
  }
  const ascii = Array.from({ length: 128 }, (_, code) => table.get(code));
  const translate = (text: string): string => {
    let result = '';
    let kept = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.codePointAt(at) ?? 0;
      const replacement = code < 128 ? ascii[code] : table.get(code);
      if (replacement === undefined) continue;
      result += at === kept ? replacement : text.slice(kept, at) + replacement;
      if (code > 0xffff) at++;
      kept = at + 1;
    }
    return result + text.slice(kept);
  };
  return (budget, text) => (text.length <= PIECE ? translate(text) : inPieces(budget, text, translate));
}
