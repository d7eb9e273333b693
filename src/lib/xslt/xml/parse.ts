import { type Place, XsltError } from '../errors.js';
import type { Budget } from '../limits.js';
import { decodeInPieces } from './decode.js';
import { Dtd } from './dtd.js';
import { Entities, type ExternalReader } from './entities.js';
import { ROOT, type XmlDocument, type XmlNode } from './nodes.js';
import { Scanner } from './scanner.js';
import { StartTags } from './start-tag.js';
import { TreeBuilder } from './tree-builder.js';

export interface ParseOptions {
  readonly file?: string | undefined;
  /** Without it, no external DTD or entity is read. */
  readonly read?: ExternalReader | undefined;
  /** Receives the place of each element. */
  readonly places?: Map<XmlNode, Place>;
  /** Is told of each step, where a transform is parsing and so its limits hold. */
  readonly budget?: Pick<Budget, 'tick'>;
}

const [SLASH, BANG, QUESTION, GREATER, NEWLINE, SPACE] = [47, 33, 63, 62, 10, 32];

function indexOrEnd(text: string, sought: string, from: number): number {
  const found = text.indexOf(sought, from);
  return found === -1 ? text.length : found;
}

const INDENTS = Array.from({ length: 40 }, (_, spaces) => `\n${' '.repeat(spaces)}`);

/** Most text nodes are indentation. Sharing those strings makes a tree smaller and quicker to collect. */
function textBetween(text: string, start: number, end: number): string {
  if (text.charCodeAt(start) !== NEWLINE || end - start > INDENTS.length) return text.slice(start, end);
  let at = start + 1;
  while (at < end && text.charCodeAt(at) === SPACE) at++;
  return (at === end ? INDENTS[end - start - 1] : undefined) ?? text.slice(start, end);
}

class Parser {
  private readonly tree = new TreeBuilder();
  private readonly entities: Entities;
  private readonly dtd: Dtd;
  private readonly tags: StartTags;
  private readonly budget: ParseOptions['budget'];
  private readonly places: Map<XmlNode, Place> | undefined;

  constructor(length: number, options: ParseOptions) {
    this.entities = new Entities(length, options.read);
    this.dtd = new Dtd(this.entities);
    this.tags = new StartTags(this.entities, this.dtd);
    this.places = options.places;
    this.budget = options.budget;
  }

  /** Each piece but the last must end inside the root element, between two nodes. */
  document(first: Scanner, rest: readonly string[] = []): XmlDocument {
    const { root } = this.tree.document;
    let scanner = first;
    this.miscellany(scanner);
    if (scanner.take('<!DOCTYPE')) this.dtd.read(scanner);
    this.miscellany(scanner);
    if (scanner.text[scanner.at] !== '<') scanner.fail(scanner.done ? 'there is no root element' : 'expected "<"');
    this.element(scanner);
    if (this.tree.parent !== root) this.content(scanner, root);
    for (const piece of rest) {
      if (this.tree.parent === root) scanner.fail('the root element has ended');
      scanner = Scanner.open(piece, scanner.file);
      this.content(scanner, root);
    }
    this.checkClosed(scanner, root);
    this.miscellany(scanner);
    if (!scanner.done) scanner.fail('nothing but comments may follow the root element');
    const document = this.tree.finish();
    document.file = scanner.file;
    document.unparsedEntities = this.dtd.unparsedEntities;
    document.attributeRules = this.dtd.attributes;
    return document;
  }

  fragment(scanner: Scanner): XmlDocument {
    const { root } = this.tree.document;
    this.content(scanner, root, true);
    this.checkClosed(scanner, root);
    return this.tree.finish();
  }

  private miscellany(scanner: Scanner): void {
    do scanner.skipSpace();
    while (this.commentOrInstruction(scanner));
  }

  private commentOrInstruction(scanner: Scanner): boolean {
    this.budget?.tick();
    if (scanner.take('<!--')) this.tree.comment(scanner.comment());
    else if (scanner.take('<?')) this.tree.instruction(...scanner.instruction());
    else return false;
    return true;
  }

  /** Reads to the end of the root element, of a fragment, or of an entity that began inside `outer`. */
  private content(scanner: Scanner, outer: XmlNode, isFragment = false): void {
    const { tree } = this;
    const { text } = scanner;
    const stray = text.includes(']]>');
    let reference = -1;
    let markup = -1;
    while (scanner.at < text.length) {
      const { at } = scanner;
      this.budget?.tick();
      if (reference < at) reference = indexOrEnd(text, '&', at);
      if (markup < at) markup = indexOrEnd(text, '<', at);
      const end = Math.min(reference, markup);
      if (end > at) {
        const run = textBetween(text, at, end);
        if (stray && run.includes(']]>')) scanner.fail('write "]]>" as ]]&gt;', at + run.indexOf(']]>'));
        tree.text(run);
        scanner.at = end;
      }
      if (end === text.length) break;
      if (end === reference) this.reference(scanner);
      else if (this.markup(scanner, outer) && tree.parent.type === ROOT && !isFragment) return;
    }
  }

  private checkClosed(scanner: Scanner, outer: XmlNode): void {
    const { parent } = this.tree;
    if (parent !== outer) scanner.fail(`<${parent.name.qualified}> is never closed`);
  }

  private reference(scanner: Scanner): void {
    scanner.at++;
    this.tree.text(this.entities.reference(scanner, (inner) => this.entity(inner)));
  }

  private entity(scanner: Scanner): void {
    const outer = this.tree.parent;
    this.content(scanner, outer);
    this.checkClosed(scanner, outer);
  }

  /** Gives true after an end tag. */
  private markup(scanner: Scanner, outer: XmlNode): boolean {
    const kind = scanner.text.charCodeAt(scanner.at + 1);
    if (kind === SLASH) this.endTag(scanner, outer);
    else if (kind !== BANG && kind !== QUESTION) this.element(scanner);
    else if (scanner.take('<![CDATA[')) this.tree.text(scanner.until(']]>', 'CDATA section'));
    else if (!this.commentOrInstruction(scanner)) scanner.fail('expected a comment or a CDATA section');
    return kind === SLASH;
  }

  private element(scanner: Scanner): void {
    const { tree } = this;
    const start = scanner.at;
    const { name, attributes, scope, id, empty } = this.tags.read(scanner, tree.parent.scope);
    const element = empty ? tree.leaf(name, attributes, scope, '') : tree.start(name, attributes, scope);
    if (id !== undefined) tree.identify(id, element);
    this.places?.set(element, scanner.place(start));
  }

  private endTag(scanner: Scanner, outer: XmlNode): void {
    const { text, at } = scanner;
    const open = this.tree.parent.name.qualified;
    if (this.tree.parent === outer) scanner.fail('an entity cannot close an element that it did not open');
    const end = at + 2 + open.length;
    if (text.charCodeAt(end) === GREATER && text.slice(at + 2, end) === open) scanner.at = end + 1;
    else {
      scanner.at += 2;
      const closed = scanner.name();
      if (closed !== open) scanner.fail(`expected </${open}>, but found </${closed}>`, at);
      scanner.skipSpace();
      scanner.expect('>');
    }
    this.tree.end();
  }
}

/** Undefined after an error: a cut may have fallen in a comment or the like, and a true error needs its true place. */
function parseInPieces(source: Uint8Array, options: ParseOptions): XmlDocument | undefined {
  const [first, ...rest] = decodeInPieces(source) ?? [];
  if (first === undefined) return undefined;
  const length = rest.reduce((sum, piece) => sum + piece.length, first.length);
  try {
    return new Parser(length, options).document(Scanner.open(first, options.file), rest);
  } catch (error) {
    if (error instanceof XsltError) return undefined;
    throw error;
  }
}

export function parseDocument(source: string | Uint8Array, options: ParseOptions = {}): XmlDocument {
  const document = typeof source === 'string' || options.places ? undefined : parseInPieces(source, options);
  if (document) return document;
  const scanner = Scanner.open(source, options.file);
  return new Parser(scanner.text.length, options).document(scanner);
}

/** Any text and elements, as an external entity may hold. */
export function parseFragment(text: string, options: ParseOptions): XmlDocument {
  return new Parser(text.length, options).fragment(Scanner.open(text, undefined));
}
