import { atomicText } from '../atomic/cast.js';
import { fault } from '../errors.js';
import type { OutputBuffer } from '../output/buffer.js';
import { copyLeaf, copyTree } from '../output/copy.js';
import type { Sink } from '../output/sink.js';
import { NO_NAMESPACES, type Scope, type XmlName } from '../xml/names.js';
import { isContainer } from '../xml/navigate.js';
import { ROOT, XmlNode } from '../xml/nodes.js';
import type { Item } from './sequences.js';

/** Where the instructions of a stylesheet with any XSLT 2.0 in it write: it takes items as well as markup. */
export interface Output extends Sink {
  /** Whether an attribute would now be the child of a document. */
  readonly isInDocument: boolean;
  item(item: Item): void;
  startDocument(): void;
  endDocument(): void;
}

export function misplacedAttribute({ isInDocument }: Output): never {
  if (isInDocument) return fault('XTDE0420', 'an attribute or a namespace needs an element to belong to');
  return fault('XTDE0410', "an attribute or a namespace came after its element's content");
}

/** Gives false for an attribute that has no place here. */
export function copyItem(output: Output, item: Item, keepsNamespaces = true): boolean {
  if (!(item instanceof XmlNode)) output.item(item);
  else if (!isContainer(item)) return copyLeaf(output, item);
  else {
    if (item.type === ROOT) output.startDocument();
    copyTree(output, item, keepsNamespaces);
    if (item.type === ROOT) output.endDocument();
  }
  return true;
}

/** Makes the content of a tree from items, by section 5.7.1 of XSLT 2.0. Adjacent atomic values get a space between them. */
export class TreeContent implements Output {
  private afterAtomic = false;
  private inStartTag = false;
  /** The elements that are open, and for each open document, the number of those that were open at its start. */
  private depth = 0;
  private documents: number[] | undefined = undefined;
  /** Those of the open start tag. */
  private name: XmlName | undefined = undefined;
  private scope: Scope = NO_NAMESPACES;

  constructor(private readonly sink: Sink) {}

  get isInDocument(): boolean {
    return this.depth === (this.documents?.at(-1) ?? 0);
  }

  item(item: Item): void {
    if (item instanceof XmlNode) {
      if (!copyItem(this, item)) misplacedAttribute(this);
      return;
    }
    this.text(this.afterAtomic ? ` ${atomicText(item)}` : atomicText(item));
    this.afterAtomic = true;
  }

  startDocument(): void {
    this.documents ??= [];
    this.documents.push(this.depth);
    this.afterAtomic = false;
  }

  endDocument(): void {
    this.documents?.pop();
    this.afterAtomic = false;
  }

  start(name: XmlName, scope: Scope): void {
    this.content().start(name, scope);
    this.depth++;
    this.inStartTag = true;
    this.name = name;
    this.scope = scope;
  }

  attribute(name: XmlName, value: string): boolean {
    this.afterAtomic = false;
    return this.inStartTag && !this.isInDocument && this.sink.attribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    this.afterAtomic = false;
    if (!this.inStartTag || this.isInDocument) misplacedAttribute(this);
    if (prefix === '' && this.name?.namespace === '')
      fault('XTDE0440', 'an element in no namespace cannot have a default one');
    const bound = this.scope.get(prefix) ?? uri;
    if (bound !== uri) fault('XTDE0430', `the prefix "${prefix}" would stand for both ${bound} and ${uri}`);
    this.scope = new Map(this.scope).set(prefix, uri);
    this.sink.namespace(prefix, uri);
  }

  end(): void {
    this.content().end();
    this.depth--;
  }

  text(text: string): void {
    if (text === '') this.afterAtomic = false;
    else this.content().text(text);
  }

  literal(text: string, escaped: string): void {
    this.content().literal(text, escaped);
  }

  raw(text: string, authored: boolean): void {
    if (text === '') this.afterAtomic = false;
    else this.content().raw(text, authored);
  }

  comment(text: string, authored: boolean): void {
    this.content().comment(text, authored);
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.content().instruction(target, text, authored);
  }

  verbatim(method: 'html' | 'xml', scope: Scope): OutputBuffer | undefined {
    return this.content().verbatim(method, scope);
  }

  private content(): Sink {
    this.afterAtomic = false;
    this.inStartTag = false;
    return this.sink;
  }
}
