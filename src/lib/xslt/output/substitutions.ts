import type { Budget } from '../limits.js';
import type { OutputSettings } from '../types.js';
import type { Scope, XmlName } from '../xml/names.js';
import { escapeText } from './escape.js';
import type { Writer } from './sink.js';

/**
 * The character map and the normalization of a result. Both come before escaping and before the guards of HTML, which
 * must see the final characters: NFKC turns a full-width `＜` into `<`.
 */
export class Substitutions {
  private constructor(
    private readonly settings: OutputSettings,
    private readonly budget: Budget,
  ) {}

  /** Undefined where there are none. */
  static of(settings: OutputSettings, budget: Budget): Substitutions | undefined {
    return settings.characterMap?.size || settings.normalizationForm ? new Substitutions(settings, budget) : undefined;
  }

  normalized(text: string): string {
    const form = this.settings.normalizationForm;
    if (form === undefined) return text;
    // Sorting a run of combining marks takes time by the square of its length, so a long run goes in parts.
    return this.budget.fit(
      text.replace(/\P{M}{1,4096}\p{M}{0,256}|\p{M}{1,256}/gu, (part: string, offset: number) => {
        this.budget.tick();
        const normal = part.normalize(form);
        this.budget.allow(offset + normal.length, 'the result');
        return normal;
      }),
    );
  }

  /** Gives `mapped` the string for each character that has one, and `plain` the normalized text between those. */
  split(text: string, plain: (text: string) => void, mapped: (text: string) => void): void {
    const map = this.settings.characterMap;
    let from = 0;
    let at = 0;
    for (const character of map?.size ? text : '') {
      const string = map?.get(character);
      if (string !== undefined) {
        this.budget.tick();
        if (at > from) plain(this.normalized(text.slice(from, at)));
        mapped(string);
        from = at + character.length;
      }
      at += character.length;
    }
    if (from < text.length) plain(this.normalized(text.slice(from)));
  }

  /** An attribute's value with its quotes. Those are single if the map gives a double one. */
  quoted(value: string, escaped: (text: string) => string): string {
    const inside = (quote: string): string => {
      let result = '';
      const add = (text: string): void => {
        result += text;
        this.budget.allow(result.length, 'the result');
      };
      this.split(value, (text) => add(escaped(text).replaceAll(quote, `&#${quote.charCodeAt(0)};`)), add);
      return result;
    };
    const text = inside('"');
    if (!text.includes('"')) return `"${text}"`;
    const other = inside("'");
    return other.includes("'") ? `"${text.replaceAll('"', '&quot;')}"` : `'${other}'`;
  }
}

/** Makes the substitutions in text. What a map gives for a character of data is data with its escaping disabled. */
export class SubstitutingWriter implements Writer {
  /** Adjacent text is gathered, as a letter and its accent may come apart. */
  private pending = '';
  private isAuthored = false;
  private readonly open: string[] = [];

  constructor(
    private readonly writer: Writer,
    private readonly substitutions: Substitutions,
    /** No map applies inside these. */
    private readonly cdataElements: readonly string[],
    private readonly budget: Budget,
  ) {}

  start(name: XmlName, scope: Scope): void {
    this.flushed().start(name, scope);
    this.open.push(name.key);
  }

  attribute(name: XmlName, value: string): boolean {
    return this.flushed().attribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    this.flushed().namespace(prefix, uri);
  }

  end(): void {
    this.flushed().end();
    this.open.pop();
  }

  text(text: string): void {
    if (text !== '') this.gather(text, false);
  }

  literal(text: string): void {
    this.gather(text, true);
  }

  raw(text: string, authored: boolean): void {
    this.flushed().raw(this.substitutions.normalized(text), authored);
  }

  comment(text: string, authored: boolean): void {
    this.flushed().comment(this.substitutions.normalized(text), authored);
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.flushed().instruction(target, this.substitutions.normalized(text), authored);
  }

  verbatim(): undefined {
    return undefined;
  }

  finish(): string {
    return this.flushed().finish();
  }

  private gather(text: string, authored: boolean): void {
    const combines = this.pending !== '' && /^\p{M}/u.test(text);
    if (authored !== this.isAuthored && !combines) this.flushed();
    this.isAuthored = authored && (this.pending === '' || this.isAuthored);
    this.pending += text;
    this.budget.allow(this.pending.length, 'the result');
  }

  private flushed(): Writer {
    const { writer, pending, isAuthored, substitutions } = this;
    if (pending === '') return writer;
    this.pending = '';
    const plain = (text: string): void => (isAuthored ? writer.literal(text, escapeText(text)) : writer.text(text));
    if (this.cdataElements.includes(this.open.at(-1) ?? '')) plain(substitutions.normalized(pending));
    else substitutions.split(pending, plain, (text) => writer.raw(text, isAuthored));
    return writer;
  }
}
