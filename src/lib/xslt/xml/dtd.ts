import { pathToFileURL } from 'node:url';
import { parseUrl } from '../../text/url.js';
import { XsltError } from '../errors.js';
import { characterReference, type Entities } from './entities.js';
import { words } from './names.js';
import type { ExternalId } from './nodes.js';
import { Scanner } from './scanner.js';

export interface AttributeRule {
  readonly type: string;
  readonly fallback: string | undefined;
}

const KEYWORD = /<!(?:ENTITY|ATTLIST|ELEMENT|NOTATION)(?=[\s%])/y;
const ATTRIBUTE_TYPE = /(?:NOTATION\s*)?\([^)]*\)|CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;

/** What a DTD adds to a document: entities, attribute defaults and IDs. Nothing is validated against it. */
export class Dtd {
  /** By element name, then attribute name. */
  readonly attributes = new Map<string, Map<string, AttributeRule>>();
  readonly unparsedEntities = new Map<string, ExternalId>();

  constructor(private readonly entities: Entities) {}

  /** After `<!DOCTYPE`. */
  read(scanner: Scanner): void {
    scanner.skipSpace();
    scanner.name();
    scanner.skipSpace();
    const href = externalId(scanner)?.uri;
    if (scanner.take('[')) this.declarations(scanner, ']');
    scanner.skipSpace();
    scanner.expect('>');
    const subset = href === undefined ? undefined : this.optionalFile(href, scanner.file);
    if (subset) this.declarations(subset);
  }

  /** Most external subsets are web addresses that the document does not need, so one that cannot be had is skipped. */
  private optionalFile(href: string, from: string | undefined): Scanner | undefined {
    try {
      const found = this.entities.read?.(href, from);
      return found && Scanner.open(found.bytes, found.file);
    } catch (error) {
      if (error instanceof XsltError && error.code.startsWith('file-')) return undefined;
      throw error;
    }
  }

  private declarations(scanner: Scanner, terminator?: string): void {
    let sections = 0;
    for (scanner.skipSpace(); !scanner.done; scanner.skipSpace()) {
      if (sections > 0 && scanner.take(']]>')) sections--;
      else if (terminator !== undefined && scanner.take(terminator)) return;
      else if (scanner.take('<!--')) scanner.comment();
      else if (scanner.take('<?')) scanner.instruction();
      else if (scanner.take('%')) this.parameter(scanner, (inner) => this.declarations(inner));
      else if (!scanner.take('<![')) this.declaration(scanner);
      else if (this.flatten(scanner, '[').trim() === 'INCLUDE') sections++;
      else skipSection(scanner);
    }
    if (terminator !== undefined || sections > 0) scanner.fail('the DOCTYPE is never closed');
  }

  private parameter(scanner: Scanner, parse: (inner: Scanner) => void): void {
    const start = scanner.at - 1;
    const name = scanner.name();
    scanner.expect(';');
    this.entities.expand(`%${name}`, scanner, start, parse);
  }

  /** The text up to `terminator`, with the parameter entities outside quotes expanded. */
  private flatten(scanner: Scanner, terminator?: string): string {
    let text = '';
    while (terminator === undefined ? !scanner.done : !scanner.take(terminator)) {
      const piece = scanner.match(/[^"'%>[]+|"[^"]*"|'[^']*'|%\s/y);
      if (piece !== undefined) text += piece;
      else if (!scanner.take('%')) scanner.fail('malformed declaration');
      else {
        this.parameter(scanner, (inner) => {
          text += ` ${this.flatten(inner)} `;
        });
      }
    }
    return text;
  }

  private declaration(scanner: Scanner): void {
    const origin = scanner.place();
    const keyword = scanner.match(KEYWORD) ?? scanner.fail('expected a declaration');
    const body = new Scanner(this.flatten(scanner, '>').trim(), scanner.file, origin);
    if (keyword === '<!ENTITY') this.entity(body);
    else if (keyword === '<!ATTLIST') this.attributeList(body);
  }

  private entity(body: Scanner): void {
    const sigil = body.take('%') ? '%' : '&';
    body.skipSpace();
    const name = body.name();
    body.skipSpace();
    const external = externalId(body);
    if (external !== undefined && body.take('NDATA')) {
      const base = body.file === undefined ? undefined : pathToFileURL(body.file).href;
      const uri = parseUrl(external.uri, base)?.href ?? external.uri;
      if (!this.unparsedEntities.has(name)) this.unparsedEntities.set(name, { ...external, uri });
      return;
    }
    const entity =
      external === undefined
        ? { text: this.entityValue(new Scanner(body.quoted(), body.file, body.origin)) }
        : { href: external.uri, from: body.file };
    if (!body.done) body.fail('malformed entity declaration');
    if (!this.entities.declared.has(sigil + name)) this.entities.declared.set(sigil + name, entity);
  }

  private entityValue(scanner: Scanner): string {
    let text = '';
    while (!scanner.done) {
      text += scanner.match(/[^&%]+/y) ?? '';
      if (scanner.take('&')) text += characterReference(scanner) ?? '&';
      else if (scanner.take('%')) {
        this.parameter(scanner, (inner) => {
          text += this.entityValue(inner);
        });
      }
    }
    return text;
  }

  private attributeList(body: Scanner): void {
    const element = body.name();
    const rules = this.attributes.get(element) ?? new Map<string, AttributeRule>();
    this.attributes.set(element, rules);
    for (body.skipSpace(); !body.done; body.skipSpace()) {
      const name = body.name();
      body.skipSpace();
      const type = body.match(ATTRIBUTE_TYPE) ?? body.fail(`expected a type for the attribute "${name}"`);
      body.match(/\s*(?:#FIXED\s+)?/y);
      const fallback = body.match(/#REQUIRED|#IMPLIED/y) ? undefined : this.entities.attributeValue(body);
      if (!rules.has(name)) rules.set(name, { type, fallback });
    }
  }
}

function externalId(scanner: Scanner): ExternalId | undefined {
  const publicId = scanner.match(/PUBLIC\s+/y) && scanner.quoted();
  if (publicId === undefined && !scanner.take('SYSTEM')) return undefined;
  scanner.skipSpace();
  const uri = scanner.quoted();
  scanner.skipSpace();
  return { uri, publicId: words(publicId ?? '').join(' ') };
}

function skipSection(scanner: Scanner): void {
  for (let open = 1; open > 0; open--) open += scanner.until(']]>', 'section').split('<![').length - 1;
}
