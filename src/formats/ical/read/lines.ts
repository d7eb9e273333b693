const [TAB, LF, CR, SPACE] = [0x09, 0x0a, 0x0d, 0x20];

/** A stretch of a file, and the number of the line on which it starts. */
export interface Extent {
  from: number;
  to: number;
  line: number;
}

/** Steps through content lines, unfolding them, whichever line ending they have. */
export class Lines {
  readonly #source: string;
  readonly #to: number;
  readonly #lineEnd = /[\r\n]/g;
  #nextNumber: number;
  /** The current content line, the number of its first line in the file, and its bounds there. */
  text = '';
  number = 0;
  from = 0;
  end: number;

  constructor(source: string, { from, to, line }: Extent) {
    this.#source = source;
    this.#to = to;
    this.#nextNumber = line;
    this.end = from;
  }

  next(): boolean {
    if (this.end >= this.#to) return false;
    this.from = this.end;
    this.number = this.#nextNumber;
    let piece = this.#take(0);
    // Quoted-printable text continues after a final "=", with no space to mark the fold.
    const isQuoted = /^[^:]{0,200}QUOTED-PRINTABLE/i.test(piece);
    let text = '';
    while (this.end < this.#to) {
      const next = this.#source.charCodeAt(this.end);
      if (isQuoted && piece.endsWith('=') && next !== SPACE && !this.#source.startsWith('END:', this.end)) {
        text += piece.slice(0, -1);
        piece = this.#take(0);
      } else if (next === SPACE || next === TAB) {
        text += piece;
        piece = this.#take(1);
      } else if (next === CR || next === LF) {
        // Doubled line endings leave empty lines, even within a fold.
        this.#take(0);
      } else break;
    }
    this.text = text + piece;
    return true;
  }

  #take(skip: number): string {
    const from = this.end + skip;
    this.#lineEnd.lastIndex = from;
    const to = this.#lineEnd.test(this.#source) ? this.#lineEnd.lastIndex - 1 : this.#source.length;
    this.end = to + 1;
    if (this.#source.startsWith('\r\n', to)) this.end += 1;
    else if (this.#source.startsWith('\r\r\n', to)) this.end += 2;
    this.#nextNumber++;
    return this.#source.slice(from, to);
  }
}

/** A calendar copied from a web page or a program can be indented throughout, which would make it one folded line. */
export function dedent(text: string): string {
  const indent = /^BEGIN:VEVENT/im.test(text) ? undefined : /^([ \t]+)BEGIN:VEVENT\s/im.exec(text)?.[1];
  return indent === undefined
    ? text
    : text.replace(new RegExp(`^(?:[ \t]+(?=[A-Z][A-Z\\d-]+[:;])|${indent})`, 'gm'), '');
}

/**
 * Moves each fold that cuts a UTF-8 character in two to the end of that character, so that the bytes can be decoded.
 * Line numbers stay the same, and so does the meaning of a file in any other encoding.
 * @example readCalendar(mendFolds(bytes).toString(), { timeZone: 'UTC' })
 */
export function mendFolds(bytes: Uint8Array): Buffer {
  let mended = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const isUtf16 = mended.subarray(0, 8).includes(0);
  const continues = (at: number): boolean => ((mended[at] ?? 0) & 0xc0) === 0x80;
  let isCopy = false;
  for (let at = isUtf16 ? -1 : mended.indexOf(LF); at !== -1; at = mended.indexOf(LF, at + 1)) {
    const fold = mended[at - 1] === CR ? at - 1 : at;
    if ((mended[at + 1] !== SPACE && mended[at + 1] !== TAB) || !continues(at + 2)) continue;
    if ((mended[fold - 1] ?? 0) < 0x80) continue;
    if (!isCopy) mended = Buffer.from(mended);
    isCopy = true;
    let end = at + 2;
    while (end < at + 5 && continues(end)) end++;
    mended.set(Buffer.concat([mended.subarray(at + 2, end), mended.subarray(fold, at + 2)]), fold);
    at = end - 1;
  }
  return mended;
}
