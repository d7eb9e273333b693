import { OutputBuffer } from './buffer.js';
import { byteOrderMark, type WriterSetup } from './markup-writer.js';
import type { Writer } from './sink.js';

export class TextWriter extends OutputBuffer implements Writer {
  constructor(private readonly setup: WriterSetup) {
    super(setup.budget, byteOrderMark(setup));
  }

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
    if (this.setup.isStrict) this.setup.charset?.require(this.contents, this.budget);
    return this.contents;
  }
}
