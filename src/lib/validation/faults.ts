/** Input with wrong fields. */
export class InvalidFields extends Error {
  override readonly name = 'InvalidFields';

  constructor(readonly errors: Record<string, string[]>) {
    const sentences = Object.entries(errors).flatMap(([field, messages]) => messages.map((text) => `${field} ${text}`));
    super(sentences.join('. ').replaceAll('?. ', '? '));
  }
}

/** Enough to mend a request by, and a bound on the answer to one that is all junk. */
const MOST_FIELDS = 100;
const LONGEST_FIELD = 100;

/** Collects what is wrong with some input, so that one answer can name every field. */
export class Faults {
  #errors: Map<string, string[]> | undefined;

  get isEmpty(): boolean {
    return this.#errors === undefined;
  }

  get isFull(): boolean {
    return (this.#errors?.size ?? 0) >= MOST_FIELDS;
  }

  has(field: string): boolean {
    return this.#errors?.has(field) ?? false;
  }

  add(field: string, message: string): void {
    if (this.isFull) return;
    const name = field.slice(0, LONGEST_FIELD);
    this.#errors ??= new Map();
    const messages = this.#errors.get(name) ?? [];
    if (messages.length < MOST_FIELDS && !messages.includes(message)) this.#errors.set(name, [...messages, message]);
  }

  toError(): InvalidFields {
    return new InvalidFields(Object.fromEntries(this.#errors ?? []));
  }

  throwIfAny(): void {
    if (this.#errors !== undefined) throw this.toError();
  }
}
