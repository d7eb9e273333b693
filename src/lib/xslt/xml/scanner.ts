import { NOT_XML } from '../../text/xml-characters.js';
import { type Place, XsltError } from '../errors.js';
import { decodeXml } from './decode.js';
import { NCNAME } from './names.js';

const NAME = new RegExp(`${NCNAME}(?::${NCNAME})?`, 'uy');
const UNUSUAL = /[^\t\n -\uD7FF\uE000-\uFFFD]/;
const DECLARATION = /<\?xml(?:\s+(?:version|encoding|standalone)\s*=\s*(?:"[\w.:-]*"|'[\w.:-]*'))+\s*\?>/y;

/** A cursor over XML text. In an entity's text, errors point at `origin`, the reference to it. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    readonly file: string | undefined,
    readonly origin?: Place,
  ) {}

  /** Decodes a file, checks its characters, settles its line ends and steps over its XML declaration. */
  static open(source: string | Uint8Array, file: string | undefined): Scanner {
    let text = typeof source === 'string' ? source : decodeXml(source, file);
    if (text.charCodeAt(0) === 0xfeff) text = text.slice(1);
    const unusual = UNUSUAL.test(text);
    const scanner = new Scanner(unusual ? text.replace(/\r\n?/g, '\n') : text, file);
    const illegal = unusual ? scanner.text.search(NOT_XML) : -1;
    if (illegal !== -1) {
      const code = scanner.text.charCodeAt(illegal).toString(16).toUpperCase().padStart(4, '0');
      scanner.fail(`XML does not allow the character U+${code}`, illegal);
    }
    if (/^<\?xml\s/.test(text) && scanner.match(DECLARATION) === undefined) scanner.fail('malformed XML declaration');
    return scanner;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  place(offset = this.at): Place {
    return this.origin ?? { file: this.file, text: this.text, offset };
  }

  fail(reason: string, offset = this.at): never {
    throw new XsltError('xml-syntax', reason, this.place(offset));
  }

  skipSpace(): boolean {
    const start = this.at;
    while (this.at < this.text.length && this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.at > start;
  }

  take(literal: string): boolean {
    if (!this.text.startsWith(literal, this.at)) return false;
    this.at += literal.length;
    return true;
  }

  expect(literal: string): void {
    if (!this.take(literal)) this.fail(`expected "${literal}"${this.done ? ', but the text ends here' : ''}`);
  }

  /** Takes what a sticky expression matches here. */
  match(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  until(terminator: string, what: string): string {
    const start = this.at;
    const end = this.text.indexOf(terminator, start);
    if (end === -1) this.fail(`this ${what} is never closed`);
    this.at = end + terminator.length;
    return this.text.slice(start, end);
  }

  name(): string {
    return this.match(NAME) ?? this.fail(this.done ? 'expected a name, but the text ends here' : 'expected a name');
  }

  quoted(): string {
    const quote = this.text[this.at];
    if (quote !== '"' && quote !== "'") this.fail('expected a value in quotes');
    this.at++;
    return this.until(quote, 'quoted value');
  }

  /** After `<!--`. */
  comment(): string {
    const text = this.until('--', 'comment');
    if (!this.take('>')) this.fail('a comment cannot contain "--"', this.at - 2);
    return text;
  }

  /** After `<?`. */
  instruction(): [target: string, text: string] {
    const target = this.name();
    if (target.toLowerCase() === 'xml') this.fail('the XML declaration must be the very first thing', this.at - 5);
    if (this.take('?>')) return [target, ''];
    if (!this.skipSpace()) this.fail('expected a space after the name of the processing instruction');
    return [target, this.until('?>', 'processing instruction')];
  }
}
