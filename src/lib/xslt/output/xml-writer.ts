import { NO_NAME, type Scope, type XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';
import { escapeText, escapeXmlAttribute, numericReference, wellFormedComment } from './escape.js';
import { XmlLayout } from './layout.js';
import { doctype, MarkupWriter, type WriterSetup } from './markup-writer.js';
import type { Writer } from './sink.js';
import { isVoid, spellingOf } from './spelling.js';

export class XmlWriter extends MarkupWriter implements Writer {
  private readonly cdataElements: ReadonlySet<string> | undefined;
  /** Adjacent text is gathered, as `]]>` may span two pieces. */
  private cdata = '';
  private needsDoctype: boolean;
  /** Browsers are often given XHTML as HTML, so only void elements are written as one tag, as libxslt does. */
  private readonly isXhtml: boolean;

  constructor(setup: WriterSetup) {
    const { indent, omitXmlDeclaration, version = '1.0', encoding, standalone, ...more } = setup.settings;
    super(setup, indent ? new XmlLayout() : undefined);
    this.cdataElements = more.cdataSectionElements.length > 0 ? new Set(more.cdataSectionElements) : undefined;
    this.needsDoctype = more.doctypeSystem !== undefined;
    this.isXhtml = more.doctypePublic?.startsWith('-//W3C//DTD XHTML 1.0 ') === true;
    if (omitXmlDeclaration) return;
    this.buffer.write(`<?xml version="${escapeXmlAttribute(version)}"`);
    if (encoding !== undefined) this.buffer.write(` encoding="${encoding}"`);
    if (standalone !== undefined) this.buffer.write(` standalone="${standalone ? 'yes' : 'no'}"`);
    this.buffer.write('?>\n');
  }

  text(text: string): void {
    if (text !== '') this.literal(text, escapeText(text));
  }

  literal(text: string, escaped: string): void {
    if (!this.cdataElements?.has(this.frame.name.key)) this.writeChild(escaped, true);
    else {
      this.writeChild('', true);
      this.cdata += text;
      this.setup.budget.allow(this.cdata.length, 'the result');
    }
  }

  raw(text: string): void {
    if (text !== '') this.writeNode(text, true);
  }

  comment(text: string): void {
    this.writeNode(`<!--${wellFormedComment(text)}-->`, false);
  }

  instruction(target: string, text: string): void {
    this.writeNode(`<?${target}${text && ` ${text.replaceAll('?>', '? >')}`}?>`, false);
  }

  verbatim(method: string, scope: Scope): OutputBuffer | undefined {
    this.beginContent();
    const isOrdinary = !this.needsDoctype && !this.cdataElements && !this.isXhtml;
    return method === 'xml' && isOrdinary ? this.plainBuffer(scope) : undefined;
  }

  protected open(empty: boolean): void {
    const { name } = this.frame;
    this.endCdata();
    if (this.needsDoctype) {
      const { doctypePublic, doctypeSystem } = this.setup.settings;
      this.buffer.write(doctype(name.qualified, doctypePublic, doctypeSystem));
      this.needsDoctype = false;
    }
    this.layout?.enter(name, this.buffer.length);
    let tag = this.spell(name).open + this.declarations();
    for (let at = 0; at < this.count; at++) {
      tag += `${this.spell(this.names[at] ?? NO_NAME).assign}"${escapeXmlAttribute(this.values[at] ?? '')}"`;
    }
    this.buffer.write(tag + (empty ? this.emptyEnding(name) : '>'));
  }

  protected close(empty: boolean): void {
    this.endCdata();
    this.layout?.leave(this.buffer.length);
    if (!empty) this.buffer.write(spellingOf(this.frame.name).close);
  }

  private emptyEnding(name: XmlName): string {
    if (!this.isXhtml) return '/>';
    return isVoid(name.local) ? ' />' : `>${spellingOf(name).close}`;
  }

  private writeNode(markup: string, isText: boolean): void {
    this.endCdata();
    this.writeChild(markup, isText);
  }

  private endCdata(): void {
    if (this.cdata === '') return;
    const outside = (character: string): string => `]]>${numericReference(character)}<![CDATA[`;
    const text = this.cdata.replaceAll(']]>', ']]]]><![CDATA[>').replace(/\r/g, outside);
    this.buffer.write(`<![CDATA[${this.setup.charset?.restrict(text, outside) ?? text}]]>`);
    this.cdata = '';
  }
}
