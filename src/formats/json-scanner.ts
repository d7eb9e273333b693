import { UnreadableFile } from './unreadable-file.js';

/** The bytes of one JSON value, and its key if it is in an object. */
export interface Slice {
  start: number;
  end: number;
  key?: string;
}

const [QUOTE, BACKSLASH, COMMA, COLON, LF] = Buffer.from('"\\,:\n');
const SPACE = 32;
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('[]{}');
const DEEPEST = 100;
const LARGEST_VALUE = 4 * 2 ** 20;

/**
 * Finds where JSON values begin and end, so that `JSON.parse` can take them one at a time. Given a whole large file,
 * it would hold up every request and need many times the file's size in memory.
 * @example [...new JsonScanner(Buffer.from('[1, {}]')).children(0)] // [{ start: 1, end: 2 }, { start: 4, end: 6 }]
 */
export class JsonScanner {
  readonly #bytes: Buffer;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  kindAt(at: number): 'list' | 'object' | 'other' {
    return this.#bytes[at] === OPEN_LIST ? 'list' : this.#bytes[at] === OPEN_OBJECT ? 'object' : 'other';
  }

  /** The values of the file: one, or one a line. */
  *roots(): Generator<Slice> {
    for (let start = this.#skipSpace(0); start < this.#bytes.length; ) {
      const end = this.#endOfValue(start);
      yield { start, end };
      start = this.#skipSpace(end);
    }
  }

  /** The items of the list, or the members of the object, that starts at a byte. */
  *children(parent: number): Generator<Slice> {
    const isObject = this.kindAt(parent) === 'object';
    const close = isObject ? CLOSE_OBJECT : CLOSE_LIST;
    for (let start = this.#skipSpace(parent + 1); this.#bytes[start] !== close; ) {
      const child = isObject ? this.#member(start) : { start, end: this.#endOfValue(start) };
      yield child;
      start = this.#skipSpace(child.end);
      if (this.#bytes[start] === COMMA) start = this.#skipSpace(start + 1);
      else if (this.#bytes[start] !== close) throw this.#fault(start, 'a comma or a closing bracket is missing');
    }
  }

  /** Whether nothing follows a value in the file. */
  isLast({ end }: Slice): boolean {
    return this.#skipSpace(end) === this.#bytes.length;
  }

  isTooLarge({ start, end }: Slice): boolean {
    return end - start > LARGEST_VALUE;
  }

  parse({ start, end }: Slice): unknown {
    try {
      return JSON.parse(this.#bytes.toString('utf8', start, end));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const position = Number(/at position (\d+)/.exec(error.message)?.[1] ?? 0);
      const before = Buffer.byteLength(this.#bytes.toString('utf8', start, end).slice(0, position));
      throw this.#fault(start + before, error.message.replace(/ (?:in JSON )?at position.*/, '').replace(/\s+/g, ' '));
    }
  }

  #member(at: number): Slice {
    if (this.#bytes[at] !== QUOTE) throw this.#fault(at, 'a key in double quotes is missing');
    const end = this.#endOfValue(at);
    const colon = this.#skipSpace(end);
    if (this.#bytes[colon] !== COLON) throw this.#fault(colon, 'a colon is missing');
    const start = this.#skipSpace(colon + 1);
    return { key: String(this.parse({ start: at, end })), start, end: this.#endOfValue(start) };
  }

  #skipSpace(from: number): number {
    let at = from;
    while (at < this.#bytes.length && this.#isSpace(at)) at++;
    return at;
  }

  #isSpace(at: number): boolean {
    return (this.#bytes[at] ?? 0) <= SPACE;
  }

  #endOfValue(start: number): number {
    const bytes = this.#bytes;
    const isBare = this.kindAt(start) === 'other' && bytes[start] !== QUOTE;
    let depth = 0;
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      const closes = byte === CLOSE_LIST || byte === CLOSE_OBJECT;
      if (isBare) {
        if (!closes && byte !== COMMA && !this.#isSpace(at)) continue;
        if (at === start) throw this.#fault(at, 'a value is missing');
        return at;
      }
      if (byte === QUOTE) {
        for (at++; at < bytes.length && bytes[at] !== QUOTE; at++) if (bytes[at] === BACKSLASH) at++;
      } else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
      else if (closes) depth--;
      if (depth > DEEPEST) throw this.#fault(at, `it is nested deeper than the limit of ${DEEPEST}`);
      if (depth === 0 && at < bytes.length) return at + 1;
    }
    if (isBare && start < bytes.length) return bytes.length;
    throw this.#fault(start, 'what starts here is never closed, so the file may be cut off');
  }

  #fault(at: number, cause: string): UnreadableFile {
    let line = 1;
    for (let index = 0; index < at; index++) if (this.#bytes[index] === LF) line++;
    return new UnreadableFile(`the JSON is malformed at line ${line}: ${cause}`);
  }
}
