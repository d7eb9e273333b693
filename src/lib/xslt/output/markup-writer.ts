import type { Budget } from '../limits.js';
import type { OutputSettings } from '../types.js';
import { NO_NAMESPACES, type Scope, type Spelling, type XmlName } from '../xml/names.js';
import { XML_SPACE } from '../xml/strip.js';
import { OutputBuffer } from './buffer.js';
import type { Charset } from './charset.js';
import { ElementSink } from './element-sink.js';
import { escapeXmlAttribute, numericReference } from './escape.js';
import type { Layout } from './layout.js';
import { NOT_ASCII, spellingOf } from './spelling.js';
import type { Substitutions } from './substitutions.js';

export interface WriterSetup {
  readonly settings: OutputSettings;
  /** Undefined if every character can be written as it is. */
  readonly charset: Charset | undefined;
  readonly substitutions: Substitutions | undefined;
  /** Whether a character that the charset lacks is an error where no reference can stand for it. */
  readonly isStrict: boolean;
  readonly budget: Budget;
}

/** Only an encoding that holds every character has one. */
export function byteOrderMark({ settings, charset }: WriterSetup): string {
  return settings.byteOrderMark && charset === undefined ? '\uFEFF' : '';
}

function quoteIdentifier(identifier: string | undefined): string {
  if (identifier === undefined) return '';
  return identifier.includes('"') ? ` '${identifier}'` : ` "${identifier}"`;
}

export function doctype(name: string, publicId: string | undefined, systemId: string | undefined): string {
  const keyword = publicId === undefined ? systemId && ' SYSTEM' : ' PUBLIC';
  return `<!DOCTYPE ${name}${keyword ?? ''}${quoteIdentifier(publicId)}${quoteIdentifier(systemId)}>\n`;
}

/** What the xml, html and xhtml output methods share. */
export abstract class MarkupWriter extends ElementSink {
  protected readonly buffer: OutputBuffer;

  constructor(
    protected readonly setup: WriterSetup,
    protected readonly layout: Layout | undefined,
  ) {
    super();
    this.buffer = new OutputBuffer(setup.budget, byteOrderMark(setup));
  }

  finish(): string {
    const { contents } = this.buffer;
    const laidOut = this.layout?.apply(contents) ?? contents;
    // Wherever a reference would be misread, characters that the encoding lacks have been dealt with already.
    return this.setup.charset?.restrict(laidOut, numericReference) ?? laidOut;
  }

  /** The buffer, if an element with these namespace nodes needs neither declarations nor indentation here. */
  protected plainBuffer(wanted: Scope): OutputBuffer | undefined {
    const { scope, satisfied } = this.frame;
    if (this.layout !== undefined || (wanted !== satisfied && wanted !== NO_NAMESPACES)) return undefined;
    return scope === NO_NAMESPACES || scope.has('') === wanted.has('') ? this.buffer : undefined;
  }

  protected writeChild(markup: string, isText: boolean): void {
    this.beginContent();
    this.layout?.child(isText, this.buffer.length);
    this.buffer.write(markup);
  }

  protected spell(name: XmlName): Spelling {
    const spelling = spellingOf(name);
    if (spelling.traits & NOT_ASCII) this.checkName(name);
    return spelling;
  }

  /** The namespace declarations of the element that is being opened. */
  protected declarations(): string {
    const { scope, parent } = this.frame;
    if (parent === undefined || scope === parent.scope) return '';
    let text = parent.scope.has('') && !scope.has('') ? ' xmlns=""' : '';
    for (const [prefix, uri] of scope) {
      if (parent.scope.get(prefix) !== uri) text += ` xmlns${prefix && `:${prefix}`}="${escapeXmlAttribute(uri)}"`;
    }
    for (const prefix of this.setup.settings.undeclarePrefixes ? parent.scope.keys() : []) {
      if (prefix !== '' && !scope.has(prefix)) text += ` xmlns:${prefix}=""`;
    }
    return text;
  }

  /** Whether indentation has to spare the element that is being opened. */
  protected keepsSpace(): boolean {
    const { isModern, suppressIndentation } = this.setup.settings;
    if (!isModern) return false;
    const at = this.names.findIndex(({ key }, index) => index < this.count && key === XML_SPACE);
    return this.values[at] === 'preserve' || suppressIndentation?.includes(this.frame.name.key) === true;
  }

  /** For a comment or a processing instruction. */
  protected checkCharacters(markup: string): void {
    const { charset, isStrict, budget } = this.setup;
    if (isStrict) charset?.require(markup, budget);
  }

  private checkName({ qualified }: XmlName): void {
    const { charset, budget } = this.setup;
    charset?.restrict(qualified, () =>
      budget.fail('SERE0008', `the name "${qualified}" cannot be written in ${charset.encoding}`),
    );
  }
}
