import type { XmlName } from '../xml/names.js';
import {
  escapeText,
  escapeXmlAttribute,
  numericReference,
  quoteXmlAttribute,
  wellFormedInstruction,
} from './escape.js';
import { RawText } from './html-guard.js';
import { doctype, type WriterSetup } from './markup-writer.js';
import { ModernHtmlWriter } from './modern-html-writer.js';
import { VOID } from './spelling.js';
import { cdataSection, DocumentCheck, xmlDeclaration } from './xml-rules.js';

/** A browser that reads XHTML as HTML knows no CDATA sections, so no tag or directive may start inside one. */
const UNSAFE_IN_CDATA = /\]\]>|\r|<(?=[a-z/!?])/gi;

/** The xhtml output method: XML that can be read as HTML too, and so has the same guards. */
export class XhtmlWriter extends ModernHtmlWriter {
  private readonly check: DocumentCheck | undefined;
  private cdata = '';
  private cdataIsAuthored = true;

  constructor(setup: WriterSetup) {
    super(setup);
    this.check = DocumentCheck.of(setup);
    this.buffer.write(xmlDeclaration(setup));
  }

  override text(text: string): void {
    if (text !== '') this.writeCharacters(text, escapeText(text), false);
  }

  override literal(text: string, escaped: string): void {
    this.writeCharacters(text, escaped, true);
  }

  override raw(text: string, authored: boolean): void {
    this.endCdata();
    super.raw(text, authored);
  }

  override verbatim(): undefined {
    return undefined;
  }

  protected override open(empty: boolean): void {
    if (this.frame.parent?.parent === undefined) this.check?.element();
    super.open(empty);
  }

  protected override doctypeFor(root: XmlName): string {
    const { doctypePublic, doctypeSystem } = this.setup.settings;
    return doctypeSystem === undefined
      ? this.html5Doctype(root)
      : doctype(root.qualified, doctypePublic, doctypeSystem);
  }

  protected override attributeText(name: XmlName, value: string): string {
    return this.spell(name).assign + this.quoted(name, value, quoteXmlAttribute, escapeXmlAttribute);
  }

  protected override isOneTag(traits: number, empty: boolean): boolean {
    return empty && (traits & VOID) !== 0;
  }

  protected override startTagEnd(isOneTag: boolean): string {
    return isOneTag ? ' />' : '>';
  }

  protected override instructionText(target: string, text: string): string {
    return `<?${target}${text && ` ${wellFormedInstruction(text)}`}?>`;
  }

  /** Here references have their meaning, so the text goes in escaped. */
  protected override addRawText(_text: string, escaped: string, authored: boolean): void {
    this.rawText ??= new RawText(numericReference);
    this.rawText.add(escaped, authored);
  }

  protected override endRawText(): void {
    super.endRawText();
    this.endCdata();
  }

  private writeCharacters(text: string, escaped: string, authored: boolean): void {
    const { name, parent } = this.frame;
    if (parent === undefined) this.check?.text(text);
    if (!this.setup.settings.cdataSectionElements.includes(name.key)) this.writeText(text, escaped, authored);
    else {
      this.writeChild('', true);
      super.endRawText();
      this.cdata += text;
      this.cdataIsAuthored &&= authored;
      this.setup.budget.allow(this.cdata.length, 'the result');
    }
  }

  private endCdata(): void {
    if (this.cdata === '') return;
    this.buffer.write(cdataSection(this.cdata, this.setup.charset, this.cdataIsAuthored ? undefined : UNSAFE_IN_CDATA));
    this.cdata = '';
    this.cdataIsAuthored = true;
  }
}
