import { NOT_XML } from '../../text/xml-characters.js';
import { Scanner } from './scanner.js';

/** Reads a file that a DTD names. It gives undefined, or throws, if the file cannot be had. */
export type ExternalReader = (
  href: string,
  from: string | undefined,
) => { file: string; bytes: Uint8Array } | undefined;

export type Entity = { readonly text: string } | { readonly href: string; readonly from: string | undefined };

const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const CHARACTER = /#(?:[0-9]+|x[0-9a-fA-F]+);/y;
const PLAIN = /[^&<]+/y;
const DEEPEST = 40;
const ALLOWANCE = 1_000_000;
/** What one reference counts as, so that a flood of empty entities is bounded too. */
const REFERENCE_COST = 10;

/** After `&`: the character that a numeric reference stands for, if there is one here. */
export function characterReference(scanner: Scanner): string | undefined {
  const start = scanner.at - 1;
  const digits = scanner.match(CHARACTER)?.slice(1, -1);
  if (digits === undefined) return undefined;
  const code = Number(digits.startsWith('x') ? `0${digits}` : digits);
  if (code > 0x10ffff || NOT_XML.test(String.fromCodePoint(code))) {
    scanner.fail(`XML does not allow the character &#${digits};`, start);
  }
  return String.fromCodePoint(code);
}

/** The entities of one document, with a bound on how far they may expand. */
export class Entities {
  /** By reference, less the semicolon: `&nbsp`, `%shared`. */
  readonly declared = new Map<string, Entity>();
  private readonly open: string[] = [];
  private readonly limit: number;
  private spent = 0;

  constructor(
    documentLength: number,
    readonly read: ExternalReader | undefined,
  ) {
    this.limit = ALLOWANCE + 5 * documentLength;
  }

  spend(characters: number, scanner: Scanner): void {
    this.spent += characters + REFERENCE_COST;
    if (this.spent > this.limit) scanner.fail(`entities expand past the limit of ${this.limit} characters`);
  }

  /** After `&`: the character of a numeric or predefined reference, or else '' once `parse` has had the entity's text. */
  reference(scanner: Scanner, parse: (inner: Scanner) => void): string {
    const start = scanner.at - 1;
    const character = characterReference(scanner);
    if (character !== undefined) return character;
    const name = scanner.match(/[^\s&<;"']+;/y)?.slice(0, -1) ?? scanner.fail('write a bare "&" as &amp;', start);
    const predefined = PREDEFINED.get(name);
    if (predefined === undefined) this.expand(`&${name}`, scanner, start, parse);
    return predefined ?? '';
  }

  expand(reference: string, scanner: Scanner, start: number, parse: (inner: Scanner) => void): void {
    const entity = this.declared.get(reference);
    if (!entity) scanner.fail(`the entity ${reference}; is not declared; declare it or use a numeric reference`, start);
    if (this.open.includes(reference)) scanner.fail(`the entity ${reference}; refers to itself`, start);
    if (this.open.length >= DEEPEST) scanner.fail(`entities nest past the limit of ${DEEPEST}`, start);
    let inner: Scanner;
    if ('text' in entity) inner = new Scanner(entity.text, scanner.file, scanner.place(start));
    else {
      const found = this.read?.(entity.href, entity.from);
      if (!found) scanner.fail(`cannot read "${entity.href}" for the entity ${reference};`, start);
      inner = Scanner.open(found.bytes, found.file);
    }
    this.spend(inner.text.length, scanner);
    this.open.push(reference);
    parse(inner);
    this.open.pop();
  }

  /** Takes a quoted attribute value, and gives it with references expanded and white space turned into spaces. */
  attributeValue(scanner: Scanner): string {
    const start = scanner.at + 1;
    const raw = scanner.quoted();
    if (!/[&<\t\n]/.test(raw)) return raw;
    const offset = start + Math.max(0, raw.search(/<|&(?!(?:amp|lt|gt|quot|apos|#\w+);)/));
    return this.normalize(new Scanner(raw, scanner.file, scanner.place(offset)));
  }

  private normalize(scanner: Scanner): string {
    let value = '';
    while (!scanner.done) {
      value += (scanner.match(PLAIN) ?? '').replace(/[\t\n\r]/g, ' ');
      if (scanner.take('<')) scanner.fail('write "<" in an attribute value as &lt;');
      if (!scanner.take('&')) continue;
      const character = this.reference(scanner, (inner) => {
        value += this.normalize(inner);
      });
      value += character;
    }
    return value;
  }
}
