import type { Dtd } from './dtd.js';
import type { Entities } from './entities.js';
import { namespaceOf, type Scope, splitQName, XML_ID, XML_NAMESPACE, XMLNS_NAMESPACE, XmlName } from './names.js';
import type { XmlAttribute } from './nodes.js';
import type { Scanner } from './scanner.js';

export interface StartTag {
  /** As it was written, from `<` to `>`. */
  readonly source: string;
  readonly outer: Scope;
  readonly name: XmlName;
  readonly attributes: readonly XmlAttribute[];
  readonly scope: Scope;
  readonly id: string | undefined;
  readonly empty: boolean;
  /** The tag that came after this one last time. */
  successor: StartTag | undefined;
}

const MOST_REMEMBERED = 500;

/** Reads start tags. Documents repeat a few tags many times in much the same order, so each is read only once. */
export class StartTags {
  private readonly known = new Map<string, StartTag>();
  private readonly names = new Map<string, XmlName>();
  private last: StartTag | undefined;

  constructor(
    private readonly entities: Entities,
    private readonly dtd: Dtd,
  ) {}

  read(scanner: Scanner, outer: Scope): StartTag {
    const { text, at } = scanner;
    const source = text.slice(at, text.indexOf('>', at) + 1);
    let tag = this.last?.successor;
    if (tag?.source !== source) tag = this.known.get(source);
    if (tag?.outer === outer) scanner.at += source.length;
    else {
      tag = this.parse(scanner, outer);
      if (this.known.size < MOST_REMEMBERED) this.known.set(tag.source, tag);
    }
    if (this.last) this.last.successor = tag;
    this.last = tag;
    return tag;
  }

  private parse(scanner: Scanner, outer: Scope): StartTag {
    const start = scanner.at++;
    const qname = scanner.name();
    const written = this.writtenAttributes(scanner);
    const empty = scanner.take('/');
    scanner.expect('>');
    let id = this.applyDtd(qname, written, scanner);
    const fail = (reason: string): never => scanner.fail(reason, start);
    const scope = takeDeclarations(written, outer, fail);
    const attributes: XmlAttribute[] = [];
    let qualified: Set<string> | undefined;
    for (const [key, value] of written) {
      const name = this.resolve(key, scope, '', fail);
      attributes.push({ name, value });
      if (name.prefix === '') continue;
      qualified ??= new Set();
      if (qualified.has(name.key)) fail(`the attribute "${key}" is given twice, under two prefixes`);
      qualified.add(name.key);
      if (name.key === XML_ID) id = value.trim();
    }
    const name = this.resolve(qname, scope, scope.get('') ?? '', fail);
    const source = scanner.text.slice(start, scanner.at);
    return { source, outer, name, attributes, scope, id, empty, successor: undefined };
  }

  private writtenAttributes(scanner: Scanner): Map<string, string> {
    const written = new Map<string, string>();
    while (scanner.skipSpace()) {
      const start = scanner.at;
      if (scanner.text[start] === '>' || scanner.text[start] === '/') break;
      const name = scanner.name();
      if (written.has(name)) scanner.fail(`the attribute "${name}" is given twice`, start);
      scanner.skipSpace();
      scanner.expect('=');
      scanner.skipSpace();
      written.set(name, this.entities.attributeValue(scanner));
    }
    return written;
  }

  /** Adds defaults and trims tokens. Gives the element's ID. */
  private applyDtd(qname: string, written: Map<string, string>, scanner: Scanner): string | undefined {
    let id: string | undefined;
    for (const [name, { type, fallback }] of this.dtd.attributes.get(qname) ?? []) {
      const value = written.get(name) ?? fallback;
      if (value !== undefined && !written.has(name)) this.entities.spend(0, scanner);
      if (value === undefined) continue;
      written.set(name, type === 'CDATA' ? value : value.replace(/ +/g, ' ').replace(/^ | $/g, ''));
      if (type === 'ID') id = written.get(name);
    }
    return id;
  }

  private resolve(qname: string, scope: Scope, unprefixed: string, fail: (reason: string) => never): XmlName {
    const [prefix, local] = splitQName(qname);
    const namespace = prefix === '' ? unprefixed : namespaceOf(prefix, scope);
    if (namespace === undefined) return fail(`the prefix "${prefix}" is not declared; add xmlns:${prefix}="..."`);
    const known = this.names.get(qname);
    if (known?.namespace === namespace) return known;
    const name = new XmlName(local, namespace, prefix);
    this.names.set(qname, name);
    return name;
  }
}

/** Removes the `xmlns` attributes, and gives the scope that they make. */
function takeDeclarations(written: Map<string, string>, outer: Scope, fail: (reason: string) => never): Scope {
  let scope: Map<string, string> | undefined;
  for (const [name, uri] of written) {
    if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
    written.delete(name);
    const prefix = name.slice(6);
    const reserved = prefix === 'xmlns' || uri === XMLNS_NAMESPACE || (prefix === 'xml') !== (uri === XML_NAMESPACE);
    if (reserved || (prefix !== '' && uri === '')) fail(`${name} cannot be "${uri}"`);
    if ((namespaceOf(prefix, outer) ?? '') === uri) continue;
    scope ??= new Map(outer);
    if (uri === '') scope.delete(prefix);
    else scope.set(prefix, uri);
  }
  return scope ?? outer;
}
