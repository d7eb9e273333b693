/** A fetch that gave no file. The message has the cause and the remedy, and nothing of the URL, which is a secret. */
export class SourceFailed extends Error {
  override readonly name = 'SourceFailed';
  /** How many seconds the source asked us to wait. */
  retryAfter?: number;
}

/** The `code` of one of Node's or undici's errors. Their messages quote the host, so only this may be passed on. */
export function codeOf(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? error.code : undefined;
  return typeof code === 'string' && /^\w+$/.test(code) ? code : '';
}
