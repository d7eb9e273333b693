import { type Place, warningAt } from '../errors.js';
import type { XsltWarning } from '../types.js';

/** What compiling turns up besides errors. */
export class Findings {
  readonly files = new Set<string>();
  readsFiles = false;
  appliesImports = false;
  /** The first use of something from XSLT 2.0 or later, in a stylesheet that declares such a version. */
  later: { readonly feature: string; readonly place: Place } | undefined = undefined;
  /** By text and place, as a file can be imported twice. */
  private readonly noted = new Map<string, XsltWarning>();

  constructor(file: string | undefined) {
    if (file !== undefined) this.files.add(file);
  }

  get warnings(): XsltWarning[] {
    return [...this.noted.values()];
  }

  warn(place: Place, message: string): void {
    this.noted.set(`${place.file}:${place.offset}:${message}`, warningAt(place, message.replace(/\p{Cc}+/gu, ' ')));
  }
}
