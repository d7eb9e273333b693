import type { OutputSettings } from '../types.js';
import { isWhiteSpace, NO_NAMESPACES, type Scope, XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';
import { escapeUri, quoteHtmlAttribute } from './escape.js';
import { withoutDanger } from './html-guard.js';
import { HtmlWriter } from './html-writer.js';
import { doctype, type WriterSetup } from './markup-writer.js';
import * as html from './spelling.js';

type Escape = (text: string) => string;

function versionOf({ htmlVersion, version, xhtml }: OutputSettings): number | undefined {
  return htmlVersion ?? (xhtml || version === undefined ? undefined : Number(version));
}

function escapeAttribute(text: string): string {
  return quoteHtmlAttribute(text).slice(1, -1);
}

/** The html output method of XSLT 2.0 and later. */
export class ModernHtmlWriter extends HtmlWriter {
  protected readonly isHtml5: boolean;
  /** Whether no element has been written yet, and whether text came before the first. */
  private isAtStart = true;
  private hasText = false;
  private readonly scopes = new WeakMap<Scope, Scope>();

  constructor(setup: WriterSetup) {
    super(setup, true);
    const version = versionOf(setup.settings);
    if (version !== undefined && !(version >= 1 && version <= 5)) {
      const written = setup.settings.htmlVersion ?? setup.settings.version;
      setup.budget.fail('SESU0013', `the version of HTML output must be 5 or lower, not "${written}"`);
    }
    this.isHtml5 = version === 5;
  }

  override start(name: XmlName, wanted: Scope): void {
    if (!this.isHtml5) super.start(name, wanted);
    else {
      const dropsPrefix = name.prefix !== '' && html.HTML5_NAMESPACES.includes(name.namespace);
      super.start(dropsPrefix ? new XmlName(name.local, name.namespace) : name, this.withoutHtmlPrefixes(wanted));
    }
  }

  override instruction(target: string, text: string, authored: boolean): void {
    if (authored && !this.setup.settings.xhtml && text.includes('>')) {
      this.setup.budget.fail('SERE0015', 'in HTML, a processing instruction cannot hold ">"');
    }
    super.instruction(target, text, authored);
  }

  override verbatim(method: string, scope: Scope): OutputBuffer | undefined {
    const { escapeUriAttributes, doctypePublic, doctypeSystem } = this.setup.settings;
    if (escapeUriAttributes === false || (this.isAtStart && (doctypePublic ?? doctypeSystem) !== undefined)) return;
    const buffer = super.verbatim(method, scope);
    if (buffer !== undefined) this.isAtStart = false;
    return buffer;
  }

  override finish(): string {
    const result = super.finish();
    const { settings, budget } = this.setup;
    const control = !settings.xhtml && (versionOf(settings) ?? 5) < 5 && /[\x7f-\x9f]/.exec(this.buffer.contents)?.[0];
    if (control) budget.fail('SERE0014', `HTML 4 does not allow the control character ${control.charCodeAt(0)}`);
    return result;
  }

  protected override open(empty: boolean): void {
    if (this.isAtStart) this.buffer.write(this.doctypeFor(this.frame.name));
    this.isAtStart = false;
    super.open(empty);
  }

  protected override writeText(text: string, escaped: string, authored: boolean): void {
    this.hasText ||= this.isAtStart && !this.inStartTag && !isWhiteSpace(text);
    super.writeText(text, escaped, authored);
  }

  protected doctypeFor(root: XmlName): string {
    const { doctypePublic, doctypeSystem } = this.setup.settings;
    if ((doctypePublic ?? doctypeSystem) !== undefined) return doctype('html', doctypePublic, doctypeSystem);
    return this.html5Doctype(root);
  }

  /** Only a whole page gets it, and not a fragment. */
  protected html5Doctype(root: XmlName): string {
    const isPage = !this.hasText && root.local.toLowerCase() === 'html' && html.isHtmlElement(root, true);
    return this.isHtml5 && isPage ? doctype(root.local, undefined, undefined) : '';
  }

  protected override attributeText(name: XmlName, value: string): string {
    const { assign } = this.spell(name);
    const isBoolean = html.traitsOf(name, true) & html.BOOLEAN_ATTRIBUTE && html.isHtmlElement(this.frame.name, true);
    if (isBoolean && value.toLowerCase() === name.local.toLowerCase()) return assign.slice(0, -1);
    return assign + this.quoted(name, value, quoteHtmlAttribute, escapeAttribute);
  }

  protected quoted(name: XmlName, value: string, quote: Escape, escaped: Escape): string {
    const { settings, substitutions } = this.setup;
    if (settings.escapeUriAttributes !== false && html.holdsUrl(this.frame.name, name, true)) {
      return quote(escapeUri(value));
    }
    return substitutions ? withoutDanger(substitutions.quoted(value, escaped)) : quote(value);
  }

  private withoutHtmlPrefixes(scope: Scope): Scope {
    if (scope === NO_NAMESPACES) return scope;
    let kept = this.scopes.get(scope);
    if (kept === undefined) {
      const entries = [...scope].filter(([prefix, uri]) => prefix === '' || !html.HTML5_NAMESPACES.includes(uri));
      kept = entries.length === scope.size ? scope : new Map(entries);
      this.scopes.set(scope, kept);
    }
    return kept;
  }
}
