import type { OutputSettings } from '../types.js';
import { NO_NAME, NO_NAMESPACES, type Scope, XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';
import type { Frame } from './element-sink.js';
import { escapeHtmlText, wellFormedComment } from './escape.js';
import { guardComment, guardInstruction, guardMarkup, RawText, Seam } from './html-guard.js';
import { HtmlLayout } from './layout.js';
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

function traitsOf(frame: Frame): number {
  return html.spellingOf(frame.name).traits;
}

export class HtmlWriter extends MarkupWriter implements Writer {
  /** The text so far, while inside `<script>` or `<style>`. */
  private rawText: RawText | undefined = undefined;
  private rawTextElement: Frame | undefined = undefined;
  private seam: Seam | undefined = undefined;
  private foreignDepth = 0;
  /** The `<head>` that was given a `<meta>` for the encoding. */
  private head: Frame | undefined = undefined;
  private dropped: Frame | undefined = undefined;

  constructor(setup: WriterSetup) {
    super(setup, setup.settings.indent === false ? undefined : new HtmlLayout());
    this.buffer.write(htmlDoctype(setup.settings));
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
    this.writeNode(`<?${target}${text && ` ${authored ? text : guardInstruction(text)}`}>`);
  }

  verbatim(method: string, scope: Scope): OutputBuffer | undefined {
    this.beginContent();
    return method === 'html' && this.rawTextElement === undefined ? this.plainBuffer(scope) : undefined;
  }

  protected open(): void {
    const { frame } = this;
    const { open, traits } = this.spell(frame.name);
    if (this.rawText) this.endRawText();
    if (traits & html.META && this.repeatsContentType()) {
      this.dropped = frame;
      return;
    }
    this.layout?.enter(frame.name, this.buffer.length);
    let tag = frame.scope === NO_NAMESPACES ? open : open + this.declarations();
    for (let at = 0; at < this.count; at++) tag += this.attributeText(this.names[at] ?? NO_NAME, this.values[at] ?? '');
    this.buffer.write(`${this.harmless(tag, traits)}>`);
    if (traits & html.FOREIGN) this.foreignDepth++;
    if (traits & (html.SCRIPT | html.STYLE) && this.foreignDepth === 0) this.rawTextElement ??= frame;
    if (traits & html.HEAD && !this.head && !frame.parent?.parent?.parent) this.writeContentType();
  }

  protected close(): void {
    const { frame } = this;
    if (frame === this.dropped) return;
    const { close, traits } = html.spellingOf(frame.name);
    if (this.rawText) this.endRawText();
    if (frame === this.rawTextElement) this.rawTextElement = undefined;
    if (traits & html.FOREIGN) this.foreignDepth--;
    this.layout?.leave(this.buffer.length);
    if (!(traits & html.VOID)) this.buffer.write(this.harmless(close, traits));
  }

  /** The tags of a script that is copied into a script would end the outer one, and so for a style. */
  private harmless(tag: string, traits: number): string {
    const outer = this.rawTextElement;
    return outer !== undefined && traits & traitsOf(outer) & (html.SCRIPT | html.STYLE) ? `&lt;${tag.slice(1)}` : tag;
  }

  private attributeText(name: XmlName, value: string): string {
    const { assign } = this.spell(name);
    const quote = html.quoterFor(this.frame.name, name);
    return quote ? assign + quote(value) : assign.slice(0, -1);
  }

  private writeText(text: string, escaped: string, authored: boolean): void {
    this.beginContent();
    this.layout?.child(true, this.buffer.length);
    if (this.frame !== this.rawTextElement) this.buffer.write(this.seam?.guard(escaped, authored) ?? escaped);
    else {
      this.rawText ??= new RawText((traitsOf(this.frame) & html.SCRIPT) !== 0);
      this.rawText.add(text, authored);
      this.setup.budget.allow(this.rawText.text.length, 'the result');
    }
  }

  private writeNode(markup: string): void {
    this.beginContent();
    this.endRawText();
    if (this.frame !== this.rawTextElement) this.writeChild(markup, false);
    else this.writeText(markup, markup, true);
  }

  private endRawText(): void {
    this.buffer.write(this.rawText?.guarded(this.setup.charset) ?? '');
    this.rawText = undefined;
  }

  private writeContentType(): void {
    const { encoding = 'UTF-8' } = this.setup.settings;
    this.head = this.frame;
    this.layout?.enter(META, this.buffer.length);
    this.buffer.write(`<meta http-equiv="Content-Type" content="text/html; charset=${encoding}">`);
    this.layout?.leave(this.buffer.length);
  }

  /** The stylesheet's own `<meta http-equiv="Content-Type">` could name another encoding than the one in use. */
  private repeatsContentType(): boolean {
    const at = this.names.slice(0, this.count).findIndex(({ key }) => key.toLowerCase() === 'http-equiv');
    return this.frame.parent === this.head && this.values[at]?.toLowerCase() === 'content-type';
  }
}
