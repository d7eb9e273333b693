import type { Budget } from '../limits.js';
import { Fragment } from '../output/fragment.js';
import { NO_NAME, type Scope, XmlName } from '../xml/names.js';
import { childNodes } from '../xml/navigate.js';
import { ATTRIBUTE, NAMESPACE, TEXT, XmlDocument, XmlNode } from '../xml/nodes.js';
import { type Output, TreeContent } from './content.js';
import type { Item } from './sequences.js';

/** Gathers what instructions make as a sequence. Each node that they make is the top of a tree of its own. */
export class SequenceBuilder implements Output {
  readonly items: Item[] = [];
  /** The tree that is being made, and how many of its nodes are open. */
  private tree: { readonly fragment: Fragment; readonly content: TreeContent } | undefined = undefined;
  private depth = 0;

  constructor(private readonly budget: Budget) {}

  get isInDocument(): boolean {
    return this.tree?.content.isInDocument === true;
  }

  item(item: Item): void {
    if (this.tree) this.tree.content.item(item);
    else this.budget.allowItems(this.items.push(item));
  }

  startDocument(): void {
    this.open().startDocument();
  }

  endDocument(): void {
    this.tree?.content.endDocument();
    this.close(true);
  }

  start(name: XmlName, scope: Scope): void {
    this.open().start(name, scope);
  }

  end(): void {
    this.tree?.content.end();
    this.close();
  }

  attribute(name: XmlName, value: string): boolean {
    if (this.tree) return this.tree.content.attribute(name, value);
    this.leaf(ATTRIBUTE, name, value);
    return true;
  }

  namespace(prefix: string, uri: string): void {
    if (this.tree) this.tree.content.namespace(prefix, uri);
    else this.leaf(NAMESPACE, new XmlName(prefix), uri);
  }

  text(text: string): void {
    if (this.tree) this.tree.content.text(text);
    else this.leaf(TEXT, NO_NAME, text);
  }

  literal(text: string, escaped: string): void {
    if (this.tree) this.tree.content.literal(text, escaped);
    else this.text(text);
  }

  raw(text: string, authored: boolean): void {
    if (text === '') return void this.text(text);
    this.open().raw(text, authored);
    this.close();
  }

  comment(text: string, authored: boolean): void {
    this.open().comment(text, authored);
    this.close();
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.open().instruction(target, text, authored);
    this.close();
  }

  verbatim(): undefined {
    return undefined;
  }

  private leaf(type: number, name: XmlName, value: string): void {
    const document = new XmlDocument();
    document.root = new XmlNode(type, name, document, null, 0, value);
    this.item(document.root);
  }

  private open(): TreeContent {
    if (this.tree === undefined) {
      const fragment = new Fragment(this.budget);
      this.tree = { fragment, content: new TreeContent(fragment) };
    }
    this.depth++;
    return this.tree.content;
  }

  private close(isDocument = false): void {
    const root = --this.depth === 0 ? this.tree?.fragment.nodes[0] : undefined;
    if (root === undefined) return;
    const [top = root] = isDocument ? [] : childNodes(root);
    top.parent = null;
    top.document.root = top;
    this.tree = undefined;
    this.item(top);
  }
}
