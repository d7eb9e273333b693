import iconv from 'iconv-lite';
import type { Budget } from '../limits.js';
import { isUnicode } from '../xml/decode.js';

/** The characters that an encoding can hold. */
export class Charset {
  private readonly known = new Map<string, boolean>();

  constructor(readonly encoding: string) {}

  /** Undefined for an encoding that holds everything. */
  static of(encoding: string | undefined): Charset | undefined {
    return encoding === undefined || isUnicode(encoding) ? undefined : new Charset(encoding);
  }

  /** Replaces each character that the encoding lacks. */
  restrict(text: string, replace: (character: string) => string): string {
    return text.replace(/[^\0-\x7f]/gu, (character) => (this.has(character) ? character : replace(character)));
  }

  require(text: string, budget: Pick<Budget, 'fail'>): void {
    this.restrict(text, (character) =>
      budget.fail('SERE0008', `the character "${character}" cannot be written in ${this.encoding}`),
    );
  }

  private has(character: string): boolean {
    let has = this.known.get(character);
    if (has === undefined) {
      has = character !== '\uFFFD' && iconv.decode(iconv.encode(character, this.encoding), this.encoding) === character;
      this.known.set(character, has);
    }
    return has;
  }
}
