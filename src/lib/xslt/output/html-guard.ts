import type { Charset } from './charset.js';
import { numericReference, wellFormedComment } from './escape.js';

/** What starts a directive of nginx, Apache or Varnish, or changes how a browser reads the raw text round it. */
const DANGER = /<(?:!--(?:#|esi)?|\/?esi:|\/?script|\/(?:style|noscript|noembed|noframes|textarea|title|iframe|xmp))/gi;
const DIRECTIVE = /<(?=!--(?:#|esi)|\/?esi:)/gi;

export function withoutDanger(text: string): string {
  return text.replace(DANGER, (found) => `&lt;${found.slice(1)}`);
}

/** Data whose escaping was disabled is meant to be markup, but never a directive. */
export function guardMarkup(text: string): string {
  return text.replace(DIRECTIVE, '&lt;');
}

const UNFINISHED = /<(?:!(?:-(?:-(?:es?)?)?)?|\/?(?:e(?:si?)?)?)$/i;
const LONGEST_OPENING = '<!--esi'.length;

/** Watches the text that follows unescaped markup, as two pieces can make a directive that neither holds alone. */
export class Seam {
  private tail = '';
  private tailIsAuthored = true;

  guard(markup: string, authored: boolean): string {
    const { tail } = this;
    const allAuthored = authored && (tail === '' || this.tailIsAuthored);
    const completes = tail !== '' && (tail + markup.slice(0, LONGEST_OPENING)).search(DIRECTIVE) === 0;
    const safe = completes && !allAuthored ? numericReference(markup) + markup.slice(1) : markup;
    this.tail = UNFINISHED.exec(tail + safe)?.[0] ?? '';
    this.tailIsAuthored = this.tail.length > safe.length ? allAuthored : authored;
    return safe;
  }
}

export function guardComment(text: string): string {
  return withoutDanger(wellFormedComment(text)).replace(/^(?=#|esi|-?>)/i, ' ');
}

/** In HTML, the first `>` ends a processing instruction. */
export function guardInstruction(text: string): string {
  return text.replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export function styleEscape(character: string): string {
  return `\\${character.codePointAt(0)?.toString(16)} `;
}

/**
 * A run of text in `<script>` or `<style>`, where references mean nothing. A dangerous sequence that data has any part
 * in gets its `<` written as an escape, which means the same in a string of JSON, JavaScript or CSS.
 */
export class RawText {
  text = '';
  private readonly data: { start: number; end: number }[] = [];

  constructor(private readonly escaped: (character: string) => string) {}

  add(text: string, authored: boolean): void {
    const start = this.text.length;
    this.text += text;
    if (authored) return;
    const last = this.data.at(-1);
    if (last?.end === start) last.end = this.text.length;
    else this.data.push({ start, end: this.text.length });
  }

  guarded(charset: Charset | undefined): string {
    const { escaped } = this;
    let at = 0;
    const text = this.text.replace(DANGER, (found, offset: number) => {
      while ((this.data[at]?.end ?? Infinity) <= offset) at++;
      return (this.data[at]?.start ?? Infinity) < offset + found.length ? escaped('<') + found.slice(1) : found;
    });
    return charset?.restrict(text, escaped) ?? text;
  }
}
