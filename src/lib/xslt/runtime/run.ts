import { type Place, XsltError } from '../errors.js';
import { type Files, pathOf } from '../files.js';
import { Budget } from '../limits.js';
import type { Limits, TransformOptions, XmlSource } from '../types.js';
import type { XmlName } from '../xml/names.js';
import { XmlDocument, type XmlNode } from '../xml/nodes.js';
import { parseDocument } from '../xml/parse.js';
import { withoutWhiteSpace } from '../xml/strip.js';
import { Clock } from './clock.js';
import { NO_DYNAMIC } from './dynamic.js';
import type { Sequence } from './sequences.js';

/** What all the transforms of one stylesheet share. */
export interface Setting {
  readonly limits: Limits;
  readonly place: Place;
  readonly files: Files;
  readonly strips: ((name: XmlName) => boolean) | undefined;
}

/** The state of one transform. */
export class Run extends Budget {
  readonly root: XmlNode;
  /** The values of top-level variables, each made at first use. */
  readonly globals: (Sequence | null | undefined)[] = [];
  /** A slot for each piece of generated code that remembers something, such as the index of a key. */
  readonly memos: unknown[] = [];
  dynamic = NO_DYNAMIC;
  /** How deep the calls of the stylesheet's functions nest. */
  calls = 0;
  private serials: Map<XmlDocument, number> | undefined = undefined;
  private found: Map<string, string | undefined> | undefined = undefined;
  private noted: Set<Place> | undefined = undefined;
  private messageBytes = 0;
  private startedClock: Clock | undefined = undefined;
  /** What `document()` has read, by path or by the stylesheet that it is. */
  documents: Map<string | XmlDocument, XmlDocument> | undefined = undefined;
  /** What `unparsed-text()` has read, by encoding and path. */
  texts: Map<string, string> | undefined = undefined;
  /** The further documents so far. `open` holds the hrefs of those that are being written. */
  written: { count: number; bytes: number; readonly paths: Set<string>; readonly open: string[] } | undefined =
    undefined;
  /** What an `xsl:result-document` with no href wrote. `blank` is the text of a result with nothing in it. */
  principal: { readonly text: string; readonly blank: string; readonly place: Place } | undefined = undefined;

  constructor(
    readonly setting: Setting,
    source: XmlDocument,
    /** The path of the source. */
    readonly base: string | undefined,
    readonly options: TransformOptions,
  ) {
    super(setting.limits, setting.place);
    this.root = this.stripped(source).root;
  }

  get clock(): Clock {
    this.startedClock ??= new Clock(this.options);
    return this.startedClock;
  }

  makeSlots(globals: number, memos: number): void {
    for (let slot = 0; slot < globals; slot++) this.globals.push(undefined);
    for (let slot = 0; slot < memos; slot++) this.memos.push(undefined);
  }

  /** `Files.find`. The disk is asked once for each name, as some stylesheets call `document()` for every word. */
  find(href: string, from: string | undefined, place?: Place): string | undefined {
    const key = `${from}\n${href}`;
    this.found ??= new Map();
    if (!this.found.has(key)) this.found.set(key, this.setting.files.find(href, from, place));
    return this.found.get(key);
  }

  stripped(document: XmlDocument): XmlDocument {
    return this.setting.strips ? withoutWhiteSpace(document, this.setting.strips) : document;
  }

  /** Documents are in the order in which they were first asked about. */
  serialOf(document: XmlDocument): number {
    this.serials ??= new Map([[this.root.document, 0]]);
    const serial = this.serials.get(document) ?? this.serials.size;
    this.serials.set(document, serial);
    return serial;
  }

  message(text: string, place: Place): void {
    this.messageBytes += text.length + 1;
    this.allow(this.messageBytes, 'the messages', place);
    this.options.onMessage?.(text);
  }

  stop(text: string, place: Place): never {
    return this.fail('terminated', `the stylesheet stopped the transform: ${text}`, place);
  }

  /** Tells of an error that was recovered from, once for each place. */
  recover(note: string, place: Place): void {
    this.noted ??= new Set();
    if (this.noted.has(place)) return;
    this.noted.add(place);
    this.options.onMessage?.(new XsltError('invalid-result', note, place).message.split('\n')[0] ?? note);
  }
}

/** A source's external DTD and entities are read only if it has a place, and only from the stylesheet's folders. */
export function startRun(setting: Setting, source: XmlSource, options: TransformOptions): Run {
  const file = options.baseUri === undefined ? undefined : pathOf(options.baseUri);
  if (source instanceof XmlDocument) return new Run(setting, source, file ?? source.file, options);
  const read = file === undefined ? undefined : setting.files.reader();
  return new Run(setting, parseDocument(source, { file, read }), file, options);
}
