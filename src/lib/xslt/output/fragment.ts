import type { Budget } from '../limits.js';
import type { Scope, XmlName } from '../xml/names.js';
import type { NodeSet } from '../xml/nodes.js';
import { OutputBuffer } from './buffer.js';
import type { Sink } from './sink.js';
import { TreeSink } from './tree-sink.js';

type Event = (sink: Sink) => void;

/** What one recorded event counts towards the output limit, besides its text. */
const EVENT_BYTES = 16;

/**
 * A result tree fragment: the content of a variable. Most are only read as text or copied out again, so it keeps its
 * text, records events once there is more than text, and builds a tree only if asked for one.
 */
export class Fragment extends OutputBuffer implements Sink {
  declare private events: Event[] | undefined;
  declare private nodeSet: NodeSet | undefined;
  declare private depth: number;
  declare private inStartTag: boolean;

  constructor(budget: Budget, text = '') {
    super(budget, text);
    this.events = undefined;
    this.nodeSet = undefined;
    this.depth = 0;
    this.inStartTag = false;
  }

  /** Its root, as a node-set. */
  get nodes(): NodeSet {
    if (this.nodeSet === undefined) {
      const sink = new TreeSink();
      this.replay(sink);
      const document = sink.tree.finish();
      document.file = this.budget.place.file;
      this.nodeSet = [document.root];
    }
    return this.nodeSet;
  }

  replay(sink: Sink): void {
    if (this.events === undefined) sink.text(this.contents);
    else for (const event of this.events) event(sink);
  }

  start(name: XmlName, scope: Scope): void {
    this.record((sink) => sink.start(name, scope));
    this.depth++;
    this.inStartTag = true;
  }

  attribute(name: XmlName, value: string): boolean {
    if (this.inStartTag) this.record((sink) => sink.attribute(name, value), value, true);
    return this.inStartTag || this.depth === 0;
  }

  namespace(prefix: string, uri: string): void {
    if (this.inStartTag) this.record((sink) => sink.namespace(prefix, uri), uri, true);
  }

  end(): void {
    this.record((sink) => sink.end());
    this.depth--;
  }

  text(text: string): void {
    if (this.events !== undefined && text !== '') this.recordText(text);
    this.write(text);
  }

  literal(text: string, escaped: string): void {
    if (this.events !== undefined) this.recordLiteral(text, escaped);
    this.write(text);
  }

  raw(text: string, authored: boolean): void {
    if (text !== '') this.record((sink) => sink.raw(text, authored));
    this.write(text);
  }

  comment(text: string, authored: boolean): void {
    this.record((sink) => sink.comment(text, authored), text);
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.record((sink) => sink.instruction(target, text, authored), text);
  }

  verbatim(): undefined {
    return undefined;
  }

  // These two stand apart so that the path for plain text allocates no closure context.
  private recordText(text: string): void {
    this.record((sink) => sink.text(text));
  }

  private recordLiteral(text: string, escaped: string): void {
    this.record((sink) => sink.literal(text, escaped));
  }

  private record(event: Event, held = '', inStartTag = false): void {
    if (this.events === undefined) {
      this.events = [];
      this.recordText(this.contents);
    }
    this.charge(EVENT_BYTES + held.length);
    this.events.push(event);
    this.inStartTag = inStartTag;
  }
}
