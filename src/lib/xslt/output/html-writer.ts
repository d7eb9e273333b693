import { unicodeEscapes } from '../../text/escapes.js';
import type { OutputSettings } from '../types.js';
import { NO_NAME, NO_NAMESPACES, type Scope, XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';
import type { Frame } from './element-sink.js';
import { escapeHtmlText, escapeXmlAttribute, wellFormedComment } from './escape.js';
import { guardComment, guardInstruction, guardMarkup, RawText, Seam, styleEscape } from './html-guard.js';
import { HtmlLayout, type Layout, ModernHtmlLayout } from './layout.js';
import { doctype, MarkupWriter, type WriterSetup } from './markup-writer.js';
import type { Writer } from './sink.js';
import * as html from './spelling.js';

const META = new XmlName('meta');

function htmlDoctype({ doctypePublic, doctypeSystem, version }: OutputSettings): string {
  if (doctypePublic !== undefined) return doctype('html', doctypePublic, doctypeSystem);
  if (doctypeSystem !== undefined && doctypeSystem !== 'about:legacy-compat')
    return doctype('html', undefined, doctypeSystem);
  return doctypeSystem !== undefined || /^5(\.0)?$/.test(version ?? '') ? doctype('html', undefined, undefined) : '';
}

/** XSLT 2.0 only allows indentation, and HTML is written much faster without, so there it has to be asked for. */
function layoutFor({ indent, xhtml }: OutputSettings, isModern: boolean): Layout | undefined {
  if (isModern) return (indent ?? xhtml) ? new ModernHtmlLayout() : undefined;
  return indent === false ? undefined : new HtmlLayout();
}

/** The html output method of XSLT 1.0, and the guards that all HTML and XHTML output has. */
export class HtmlWriter extends MarkupWriter implements Writer {
  /** The text so far, while inside `<script>` or `<style>`. */
  protected rawText: RawText | undefined = undefined;
  private rawTextElement: Frame | undefined = undefined;
  private seam: Seam | undefined = undefined;
  private foreignDepth = 0;
  /** The `<head>` that was given a `<meta>` for the encoding. */
  private head: Frame | undefined = undefined;
  private dropped: Frame | undefined = undefined;

  constructor(
    setup: WriterSetup,
    private readonly isModern = false,
  ) {
    super(setup, layoutFor(setup.settings, isModern));
    if (!isModern) this.buffer.write(htmlDoctype(setup.settings));
  }

  text(text: string): void {
    if (text !== '') this.writeText(text, escapeHtmlText(text), false);
  }

  literal(text: string, escaped: string): void {
    // It was escaped for XML, which differs only in the carriage return.
    this.writeText(text, escaped !== text && text.includes('\r') ? escapeHtmlText(text) : escaped, true);
  }

  raw(text: string, authored: boolean): void {
    if (text === '') return;
    this.seam ??= new Seam();
    this.beginContent();
    // Even inside a child element, markup from data could end a script or a style.
    if (this.rawTextElement !== undefined && !authored) this.text(text);
    else this.writeText(text, authored ? text : guardMarkup(text), authored);
  }

  comment(text: string, authored: boolean): void {
    this.writeNode(`<!--${authored ? wellFormedComment(text) : guardComment(text)}-->`);
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.writeNode(this.instructionText(target, authored ? text : guardInstruction(text)));
  }

  verbatim(method: string, scope: Scope): OutputBuffer | undefined {
    this.beginContent();
    return method === 'html' && this.rawTextElement === undefined ? this.plainBuffer(scope) : undefined;
  }

  protected open(empty: boolean): void {
    const { frame } = this;
    const { open } = this.spell(frame.name);
    const traits = this.traitsOf(frame);
    this.endRawText();
    if (traits & html.META && this.repeatsContentType()) {
      this.dropped = frame;
      return;
    }
    this.layout?.enter(frame.name, this.buffer.length, this.keepsSpace());
    let tag = frame.scope === NO_NAMESPACES ? open : open + this.declarations();
    for (let at = 0; at < this.count; at++) tag += this.attributeText(this.names[at] ?? NO_NAME, this.values[at] ?? '');
    this.buffer.write(this.harmless(tag, traits) + this.startTagEnd(this.isOneTag(traits, empty)));
    if (traits & html.FOREIGN) this.foreignDepth++;
    if (traits & (html.SCRIPT | html.STYLE) && this.foreignDepth === 0) this.rawTextElement ??= frame;
    if (traits & html.HEAD && !this.head && !frame.parent?.parent?.parent) this.writeContentType();
  }

  protected close(empty: boolean): void {
    const { frame } = this;
    if (frame === this.dropped) return;
    const { close } = html.spellingOf(frame.name);
    const traits = this.traitsOf(frame);
    this.endRawText();
    if (frame === this.rawTextElement) this.rawTextElement = undefined;
    if (traits & html.FOREIGN) this.foreignDepth--;
    this.layout?.leave(this.buffer.length);
    if (!this.isOneTag(traits, empty)) this.buffer.write(this.harmless(close, traits));
  }

  protected isOneTag(traits: number, _empty: boolean): boolean {
    return (traits & html.VOID) !== 0;
  }

  protected startTagEnd(_isOneTag: boolean): string {
    return '>';
  }

  protected instructionText(target: string, text: string): string {
    return `<?${target}${text && ` ${text}`}>`;
  }

  private traitsOf({ name }: Frame): number {
    return html.traitsOf(name, this.isModern);
  }

  /** The tags of a script that is copied into a script would end the outer one, and so for a style. */
  private harmless(tag: string, traits: number): string {
    const outer = this.rawTextElement;
    return outer !== undefined && traits & this.traitsOf(outer) & (html.SCRIPT | html.STYLE)
      ? `&lt;${tag.slice(1)}`
      : tag;
  }

  protected attributeText(name: XmlName, value: string): string {
    const { assign } = this.spell(name);
    const quote = html.quoterFor(this.frame.name, name);
    return quote ? assign + quote(value) : assign.slice(0, -1);
  }

  protected writeText(text: string, escaped: string, authored: boolean): void {
    this.beginContent();
    this.layout?.child(true, this.buffer.length);
    if (this.frame !== this.rawTextElement) this.buffer.write(this.seam?.guard(escaped, authored) ?? escaped);
    else {
      this.addRawText(text, escaped, authored);
      this.setup.budget.allow(this.rawText?.text.length ?? 0, 'the result');
    }
  }

  protected addRawText(text: string, _escaped: string, authored: boolean): void {
    this.rawText ??= new RawText(this.traitsOf(this.frame) & html.SCRIPT ? unicodeEscapes : styleEscape);
    this.rawText.add(text, authored);
  }

  private writeNode(markup: string): void {
    this.checkCharacters(markup);
    this.beginContent();
    this.endRawText();
    if (this.frame !== this.rawTextElement) this.writeChild(markup, false);
    else this.writeText(markup, markup, true);
  }

  protected endRawText(): void {
    if (this.rawText === undefined) return;
    this.buffer.write(this.rawText.guarded(this.setup.charset));
    this.rawText = undefined;
  }

  private writeContentType(): void {
    const { encoding = 'UTF-8', mediaType, includeContentType } = this.setup.settings;
    if (includeContentType === false) return;
    const type = escapeXmlAttribute((this.isModern && mediaType?.split(';')[0]) || 'text/html');
    this.head = this.frame;
    this.layout?.enter(META, this.buffer.length);
    this.buffer.write(
      `<meta http-equiv="Content-Type" content="${type}; charset=${encoding}"${this.startTagEnd(true)}`,
    );
    this.layout?.leave(this.buffer.length);
  }

  /** The stylesheet's own `<meta http-equiv="Content-Type">` could name another encoding than the one in use. */
  private repeatsContentType(): boolean {
    const at = this.names.slice(0, this.count).findIndex(({ key }) => key.toLowerCase() === 'http-equiv');
    return this.frame.parent === this.head && this.values[at]?.toLowerCase() === 'content-type';
  }
}
