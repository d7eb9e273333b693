import type { Budget } from '../limits.js';
import type { OutputSettings, TransformOptions } from '../types.js';
import { isKnownEncoding } from '../xml/decode.js';
import { isWhiteSpace, type Scope, type XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';
import { Charset } from './charset.js';
import { Fragment } from './fragment.js';
import { HtmlWriter } from './html-writer.js';
import type { WriterSetup } from './markup-writer.js';
import { ModernHtmlWriter } from './modern-html-writer.js';
import type { Sink, Writer } from './sink.js';
import { XHTML_NAMESPACE } from './spelling.js';
import { SubstitutingWriter, Substitutions } from './substitutions.js';
import { TextWriter } from './text-writer.js';
import { XhtmlWriter } from './xhtml-writer.js';
import { XmlWriter } from './xml-writer.js';

export const DEFAULT_OUTPUT: OutputSettings = {
  method: undefined,
  mediaType: undefined,
  encoding: undefined,
  version: undefined,
  indent: undefined,
  omitXmlDeclaration: false,
  standalone: undefined,
  doctypePublic: undefined,
  doctypeSystem: undefined,
  cdataSectionElements: [],
};

type Method = NonNullable<OutputSettings['method']> | 'xhtml';

function methodFor({ key, local, namespace }: XmlName, { isModern }: OutputSettings): Method {
  if (key.toLowerCase() === 'html') return 'html';
  return isModern && local === 'html' && namespace === XHTML_NAMESPACE ? 'xhtml' : 'xml';
}

/** With no method declared, the first element decides. What comes before it is held back. */
class UndecidedWriter implements Writer {
  private readonly prolog: Fragment;
  private target: Sink;
  private writer: Writer | undefined = undefined;

  constructor(private readonly setup: WriterSetup) {
    this.prolog = new Fragment(setup.budget);
    this.target = this.prolog;
  }

  start(name: XmlName, scope: Scope): void {
    if (this.writer === undefined) {
      this.decide(isWhiteSpace(this.prolog.contents) ? methodFor(name, this.setup.settings) : 'xml');
    }
    this.target.start(name, scope);
  }

  attribute(name: XmlName, value: string): boolean {
    return this.target.attribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    this.target.namespace(prefix, uri);
  }

  end(): void {
    this.target.end();
  }

  text(text: string): void {
    this.target.text(text);
  }

  literal(text: string, escaped: string): void {
    this.target.literal(text, escaped);
  }

  raw(text: string, authored: boolean): void {
    this.target.raw(text, authored);
  }

  comment(text: string, authored: boolean): void {
    this.target.comment(text, authored);
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.target.instruction(target, text, authored);
  }

  verbatim(method: 'html' | 'xml', scope: Scope): OutputBuffer | undefined {
    return this.target.verbatim(method, scope);
  }

  finish(): string {
    return (this.writer ?? this.decide('xml')).finish();
  }

  private decide(method: Method): Writer {
    this.writer = writerFor(method, this.setup);
    this.target = this.writer;
    this.prolog.replay(this.writer);
    return this.writer;
  }
}

function methodWriter(method: Method, setup: WriterSetup): Writer {
  switch (method) {
    case 'html':
      return setup.settings.isModern ? new ModernHtmlWriter(setup) : new HtmlWriter(setup);
    case 'xhtml':
      return new XhtmlWriter({ ...setup, settings: { ...setup.settings, xhtml: true } });
    case 'xml':
      return new XmlWriter(setup);
    default:
      return new TextWriter(setup);
  }
}

function writerFor(method: Method, setup: WriterSetup): Writer {
  const { settings, substitutions, budget } = setup;
  const writer = methodWriter(method, setup);
  if (substitutions === undefined) return writer;
  const cdataElements = method === 'xml' || method === 'xhtml' ? settings.cdataSectionElements : [];
  return new SubstitutingWriter(writer, substitutions, cdataElements, budget);
}

type Overrides = Pick<TransformOptions, 'encoding' | 'method' | 'asciiOnly' | 'inPage'>;

/** The declared settings, with the caller's in their place. */
export function overridden(declared: OutputSettings, options: Overrides): OutputSettings {
  const { encoding = declared.encoding, method = declared.method } = options;
  const settings = { ...declared, encoding, method };
  if (!declared.isModern) return settings;
  // "version" is that of the method, so it says nothing about another one.
  const version = method === (declared.method ?? method) ? declared.version : undefined;
  const bare = options.inPage && { omitXmlDeclaration: true, standalone: undefined, byteOrderMark: false };
  return { ...settings, version, xhtml: method === 'xml' && declared.xhtml, ...bare };
}

export function openWriter(declared: OutputSettings, options: Overrides, budget: Budget): Writer {
  const settings = overridden(declared, options);
  const { method, xhtml, encoding, isModern = false } = settings;
  if (encoding !== declared.encoding && encoding !== undefined && !isKnownEncoding(encoding)) {
    budget.fail('invalid-result', `unknown encoding "${encoding}"`);
  }
  const charset = Charset.of(options.asciiOnly ? 'US-ASCII' : encoding);
  const substitutions = Substitutions.of(settings, budget);
  const setup = { settings, charset, substitutions, isStrict: isModern && !options.asciiOnly, budget };
  return method === undefined ? new UndecidedWriter(setup) : writerFor(xhtml ? 'xhtml' : method, setup);
}

export function finish(writer: Writer, budget: Budget): string {
  const result = writer.finish();
  if (result.length * 3 > budget.limits.outputBytes) budget.allow(Buffer.byteLength(result), 'the result');
  return result;
}

/** Serializes what `produce` sends. Both engines end here. */
export function serialize(
  declared: OutputSettings,
  options: Overrides,
  budget: Budget,
  produce: (sink: Sink) => void,
): string {
  const writer = openWriter(declared, options, budget);
  produce(writer);
  return finish(writer, budget);
}
