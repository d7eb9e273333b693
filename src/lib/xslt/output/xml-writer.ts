import { NO_NAME, type Scope, type XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';
import {
  escapeText,
  escapeXmlAttribute,
  quoteXmlAttribute,
  wellFormedComment,
  wellFormedInstruction,
} from './escape.js';
import { XmlLayout } from './layout.js';
import { doctype, MarkupWriter, type WriterSetup } from './markup-writer.js';
import type { Writer } from './sink.js';
import { isVoid, spellingOf } from './spelling.js';
import { cdataSection, DocumentCheck, escapeForXml11, xmlDeclaration } from './xml-rules.js';

export class XmlWriter extends MarkupWriter implements Writer {
  private readonly cdataElements: ReadonlySet<string> | undefined;
  /** Adjacent text is gathered, as `]]>` may span two pieces. */
  private cdata = '';
  private needsDoctype: boolean;
  /** Browsers are often given XHTML as HTML, so only void elements are written as one tag, as libxslt does. */
  private readonly isXhtml: boolean;
  private readonly isXml11: boolean;
  private readonly check: DocumentCheck | undefined;

  constructor(setup: WriterSetup) {
    const { indent, cdataSectionElements, doctypePublic, doctypeSystem, isModern, version } = setup.settings;
    super(setup, indent ? new XmlLayout() : undefined);
    this.cdataElements = cdataSectionElements.length > 0 ? new Set(cdataSectionElements) : undefined;
    this.needsDoctype = doctypeSystem !== undefined;
    this.isXhtml = doctypePublic?.startsWith('-//W3C//DTD XHTML 1.0 ') === true;
    this.isXml11 = isModern === true && version === '1.1';
    this.check = DocumentCheck.of(setup);
    this.buffer.write(xmlDeclaration(setup));
  }

  text(text: string): void {
    if (text !== '') this.literal(text, escapeText(text));
  }

  literal(text: string, escaped: string): void {
    if (this.check && this.frame.parent === undefined) this.check.text(text);
    if (!this.cdataElements?.has(this.frame.name.key))
      this.writeChild(this.isXml11 ? escapeForXml11(escaped) : escaped, true);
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
    this.writeNode(`<?${target}${text && ` ${wellFormedInstruction(text)}`}?>`, false);
  }

  verbatim(method: string, scope: Scope): OutputBuffer | undefined {
    this.beginContent();
    const isOrdinary = !this.needsDoctype && !this.cdataElements && !this.isXhtml && !this.isXml11 && !this.check;
    return method === 'xml' && isOrdinary ? this.plainBuffer(scope) : undefined;
  }

  protected open(empty: boolean): void {
    const { name } = this.frame;
    this.endCdata();
    if (this.check && this.frame.parent?.parent === undefined) this.check.element();
    if (this.needsDoctype) {
      const { doctypePublic, doctypeSystem } = this.setup.settings;
      this.buffer.write(doctype(name.qualified, doctypePublic, doctypeSystem));
      this.needsDoctype = false;
    }
    this.layout?.enter(name, this.buffer.length, this.keepsSpace());
    let tag = this.spell(name).open + this.declarations();
    for (let at = 0; at < this.count; at++) {
      tag += this.spell(this.names[at] ?? NO_NAME).assign + this.quoted(this.values[at] ?? '');
    }
    this.buffer.write(tag + (empty ? this.emptyEnding(name) : '>'));
  }

  protected close(empty: boolean): void {
    this.endCdata();
    this.layout?.leave(this.buffer.length);
    if (!empty) this.buffer.write(spellingOf(this.frame.name).close);
  }

  private quoted(value: string): string {
    const quoted = this.setup.substitutions?.quoted(value, escapeXmlAttribute) ?? quoteXmlAttribute(value);
    return this.isXml11 ? escapeForXml11(quoted) : quoted;
  }

  private emptyEnding(name: XmlName): string {
    if (!this.isXhtml) return '/>';
    return isVoid(name.local) ? ' />' : `>${spellingOf(name).close}`;
  }

  private writeNode(markup: string, isText: boolean): void {
    if (!isText) this.checkCharacters(markup);
    this.endCdata();
    this.writeChild(markup, isText);
  }

  private endCdata(): void {
    if (this.cdata === '') return;
    this.buffer.write(cdataSection(this.cdata, this.setup.charset));
    this.cdata = '';
  }
}
