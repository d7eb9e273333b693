export type FieldErrors = Readonly<Record<string, readonly string[]>>;

export interface HttpErrorOptions extends ErrorOptions {
  /** Messages by field, as for a 422. */
  readonly errors?: FieldErrors;
  /** More members for the problem document. */
  readonly members?: Readonly<Record<string, unknown>>;
  /** To be sent with the answer, such as `Allow` or `Retry-After`. */
  readonly headers?: Readonly<Record<string, string>>;
}

/**
 * A request that cannot be answered as asked. Its detail is written for the client to read.
 * @example throw new HttpError(422, 'The event is not valid', { errors: { title: ['is required'] } });
 */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly status: number;
  readonly errors: FieldErrors | undefined;
  readonly members: Readonly<Record<string, unknown>> | undefined;
  readonly headers: Readonly<Record<string, string>>;

  constructor(status: number, detail: string, options: HttpErrorOptions = {}) {
    super(detail, options);
    this.status = status;
    this.errors = options.errors;
    this.members = options.members;
    this.headers = options.headers ?? {};
  }

  get detail(): string {
    return this.message;
  }

  /** The name under which Fastify looks for the status. */
  get statusCode(): number {
    return this.status;
  }
}

/** @example placeIn('a\nbc', 3) // 'line 2, column 2' */
export function placeIn(text: string, offset: number): string {
  let line = 1;
  let start = 0;
  for (const { index } of text.slice(0, offset).matchAll(/\n/g)) [line, start] = [line + 1, index + 1];
  return `line ${line}, column ${offset - start + 1}`;
}
