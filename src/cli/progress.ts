import { plain } from './terminal.js';

/** As much of a terminal as a line of progress needs. */
export interface Screen {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const ERASE_LINE = '\r\x1b[K';
const MS_BETWEEN_DRAWS = 100;

/** One line that is written over as work goes on. A pipe or a file gets none of it. */
export class ProgressLine {
  readonly #screen: Screen;
  #drawnAt: number | undefined;

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  show(text: string): void {
    const now = performance.now();
    if (!this.#screen.isTTY || now - (this.#drawnAt ?? -Infinity) < MS_BETWEEN_DRAWS) return;
    this.#drawnAt = now;
    // A line that wraps cannot be written over.
    this.#screen.write(ERASE_LINE + plain(text.replace(/\s/g, ' ')).slice(0, (this.#screen.columns || 80) - 1));
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.#drawnAt !== undefined) this.#screen.write(ERASE_LINE);
    this.#drawnAt = undefined;
  }
}
