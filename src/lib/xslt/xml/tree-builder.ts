import { NO_NAME, type Scope, targetName, type XmlName } from './names.js';
import { COMMENT, ELEMENT, INSTRUCTION, type Mark, type XmlAttribute, XmlDocument, XmlNode } from './nodes.js';

/** Links nodes into a document, in document order. It trusts its caller to balance `start` and `end`. */
export class TreeBuilder {
  readonly document = new XmlDocument();
  parent: XmlNode = this.document.root;
  private last: XmlNode | null = null;
  private pending = '';
  private order = 0;

  text(text: string): void {
    this.pending = this.pending === '' ? text : this.pending + text;
  }

  markedText(text: string, isRaw: boolean, isAuthored: boolean): void {
    const start = this.pending.length;
    // Whether a node or an end tag comes next, the text before it gets the next place.
    this.mark(this.order + 1, { start, end: start + text.length, isRaw, isAuthored });
    this.text(text);
  }

  /** For the comment or the instruction that was added last. */
  markAuthored(): void {
    this.mark(this.order, { start: 0, end: this.last?.value.length ?? 0, isRaw: false, isAuthored: true });
  }

  /** An element with nothing inside but text. */
  leaf(name: XmlName, attributes: readonly XmlAttribute[], scope: Scope, text: string): XmlNode {
    const element = this.append(ELEMENT, name, text);
    element.attributes = attributes;
    element.scope = scope;
    // Room for the nodes that are made on demand: namespaces (with `xml`), attributes and the text.
    this.order += scope.size + attributes.length + 2;
    element.end = this.order;
    return element;
  }

  start(name: XmlName, attributes: readonly XmlAttribute[], scope: Scope): XmlNode {
    this.parent = this.leaf(name, attributes, scope, '');
    this.last = null;
    return this.parent;
  }

  end(): void {
    const element = this.parent;
    element.value = this.pending;
    element.end = ++this.order;
    this.pending = '';
    this.last = element;
    this.parent = element.parent ?? element;
  }

  comment(text: string): void {
    this.append(COMMENT, NO_NAME, text);
  }

  instruction(target: string, text: string): void {
    this.append(INSTRUCTION, targetName(target), text);
  }

  identify(id: string, element: XmlNode): void {
    this.document.ids ??= new Map();
    if (!this.document.ids.has(id)) this.document.ids.set(id, element);
  }

  finish(): XmlDocument {
    this.end();
    return this.document;
  }

  private mark(order: number, mark: Mark): void {
    this.document.marks ??= new Map();
    const marks = this.document.marks.get(order);
    if (marks === undefined) this.document.marks.set(order, [mark]);
    else marks.push(mark);
  }

  private append(type: number, name: XmlName, value: string): XmlNode {
    // One place is left for the text before it.
    this.order += 2;
    const node = new XmlNode(type, name, this.document, this.parent, this.order, value);
    node.lead = this.pending;
    this.pending = '';
    node.previous = this.last;
    if (this.last === null) this.parent.first = node;
    else this.last.next = node;
    this.last = node;
    return node;
  }
}
