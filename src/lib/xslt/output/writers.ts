import type { Budget } from '../limits.js';
import type { OutputSettings, TransformOptions } from '../types.js';
import { isKnownEncoding } from '../xml/decode.js';
import { isWhiteSpace, type Scope, type XmlName } from '../xml/names.js';
import { OutputBuffer } from './buffer.js';
import { Charset } from './charset.js';
import { Fragment } from './fragment.js';
import { HtmlWriter } from './html-writer.js';
import type { WriterSetup } from './markup-writer.js';
import type { Sink, Writer } from './sink.js';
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

class TextWriter extends OutputBuffer implements Writer {
  start(): void {}
  namespace(): void {}
  end(): void {}
  comment(): void {}
  instruction(): void {}

  attribute(): boolean {
    return true;
  }

  text(text: string): void {
    this.write(text);
  }

  literal(text: string): void {
    this.write(text);
  }

  raw(text: string): void {
    this.write(text);
  }

  verbatim(): undefined {
    return undefined;
  }

  finish(): string {
    return this.contents;
  }
}

/** With no method declared, the first element decides between html and xml. What comes before it is held back. */
class UndecidedWriter implements Writer {
  private readonly prolog: Fragment;
  private target: Sink;
  private writer: Writer | undefined = undefined;

  constructor(private readonly setup: WriterSetup) {
    this.prolog = new Fragment(setup.budget);
    this.target = this.prolog;
  }

  start(name: XmlName, scope: Scope): void {
    if (this.writer === undefined) this.decide(name.key.toLowerCase() === 'html' && isWhiteSpace(this.prolog.contents));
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
    return (this.writer ?? this.decide(false)).finish();
  }

  private decide(isHtml: boolean): Writer {
    this.writer = isHtml ? new HtmlWriter(this.setup) : new XmlWriter(this.setup);
    this.target = this.writer;
    this.prolog.replay(this.writer);
    return this.writer;
  }
}

function writerFor(setup: WriterSetup): Writer {
  switch (setup.settings.method) {
    case 'html':
      return new HtmlWriter(setup);
    case 'xml':
      return new XmlWriter(setup);
    case 'text':
      return new TextWriter(setup.budget);
    default:
      return new UndecidedWriter(setup);
  }
}

/** Serializes what `produce` sends. Both engines end here. */
export function serialize(
  declared: OutputSettings,
  options: Pick<TransformOptions, 'encoding' | 'method' | 'asciiOnly'>,
  budget: Budget,
  produce: (sink: Sink) => void,
): string {
  const { encoding = declared.encoding, method = declared.method } = options;
  if (encoding !== declared.encoding && encoding !== undefined && !isKnownEncoding(encoding)) {
    budget.fail('invalid-result', `unknown encoding "${encoding}"`);
  }
  const charset = Charset.of(options.asciiOnly ? 'US-ASCII' : encoding);
  const writer = writerFor({ settings: { ...declared, encoding, method }, charset, budget });
  produce(writer);
  const result = writer.finish();
  if (result.length * 3 > budget.limits.outputBytes) budget.allow(Buffer.byteLength(result), 'the result');
  return result;
}
