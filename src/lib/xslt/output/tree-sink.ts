import { NO_NAME } from '../xml/names.js';
import { TreeBuilder } from '../xml/tree-builder.js';
import { ElementSink } from './element-sink.js';
import type { Sink } from './sink.js';

/** Turns a result into a document that expressions can walk. */
export class TreeSink extends ElementSink implements Sink {
  readonly tree = new TreeBuilder();

  text(text: string): void {
    if (text === '') return;
    this.beginContent();
    this.tree.text(text);
  }

  /** Only text with a `<` is written otherwise for being authored, so most trees need no marks. */
  literal(text: string): void {
    this.beginContent();
    if (text.includes('<')) this.tree.markedText(text, false, true);
    else this.tree.text(text);
  }

  raw(text: string, authored: boolean): void {
    if (text === '') return;
    this.beginContent();
    this.tree.markedText(text, true, authored);
  }

  comment(text: string, authored: boolean): void {
    this.beginContent();
    this.tree.comment(text);
    if (authored) this.tree.markAuthored();
  }

  instruction(target: string, text: string, authored: boolean): void {
    this.beginContent();
    this.tree.instruction(target, text);
    if (authored) this.tree.markAuthored();
  }

  verbatim(): undefined {
    return undefined;
  }

  protected open(): void {
    const attributes = this.values
      .slice(0, this.count)
      .map((value, at) => ({ name: this.names[at] ?? NO_NAME, value }));
    this.tree.start(this.frame.name, attributes, this.frame.scope);
  }

  protected close(): void {
    this.tree.end();
  }
}
