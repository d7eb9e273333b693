import { type Place, warningAt, type XsltError } from '../errors.js';
import type { XsltWarning } from '../types.js';
import type { InstructionOf, Reference, Select } from './model.js';

/** All that refers to something by name. It is checked once every declaration is known. */
export interface Uses {
  /** Each is a variable or a call. */
  readonly names: Select[];
  readonly calls: InstructionOf<'call-template'>[];
  readonly sets: Reference[];
  readonly modes: Set<string>;
}

const noUses = (): Uses => ({ names: [], calls: [], sets: [], modes: new Set() });

/** What compiling turns up besides errors. */
export class Findings {
  readonly files = new Set<string>();
  uses = noUses();
  /** Whether any element declares XSLT 2.0 or later. Those that declare 1.0 are then in backwards-compatible mode. */
  isModern = false;
  readsFiles = false;
  /** Whether an instruction needs to know the current mode. */
  tracksMode = false;
  /** Whether `dyn:evaluate` or its like may compile further expressions while a transform runs. */
  evaluatesText = false;
  /** The first use of a part of XSLT 3.0 that the compiler lacks. */
  lacking: { readonly place: Place; readonly error: XsltError } | undefined = undefined;
  /** By text and place, as a file can be imported twice. */
  private readonly noted = new Map<string, XsltWarning>();

  constructor(
    file: string | undefined,
    /** The compile option. */
    readonly lenient: boolean,
  ) {
    if (file !== undefined) this.files.add(file);
  }

  get warnings(): XsltWarning[] {
    return [...this.noted.values()];
  }

  /** For a part that is compiled on its own, such as `use-when`. */
  apart<Result>(work: () => Result): Result {
    const { uses } = this;
    this.uses = noUses();
    const result = work();
    this.uses = uses;
    return result;
  }

  warn(place: Place, message: string): void {
    this.noted.set(`${place.file}:${place.offset}:${message}`, warningAt(place, message.replace(/\p{Cc}+/gu, ' ')));
  }
}
