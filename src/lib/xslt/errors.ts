import type { XsltWarning } from './types.js';

export type XsltErrorCode =
  | 'xml-syntax'
  | 'xpath-syntax'
  | 'invalid-stylesheet'
  | 'unknown-name'
  | 'wrong-type'
  | 'invalid-result'
  | 'file-unreadable'
  | 'file-refused'
  | 'extension-failed'
  | 'engine-failed'
  | 'terminated'
  | 'time-limit'
  | 'output-limit'
  | 'depth-limit';

/** A spot in a text. The line and column are worked out only if something goes wrong there. */
export interface Place {
  readonly file: string | undefined;
  readonly text: string;
  readonly offset: number;
}

const EXCERPT_REACH = 60;

function locate({ text, offset }: Place): { line: number; column: number; excerpt: string } {
  let line = 1;
  let start = 0;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', start)) {
    line++;
    start = at + 1;
  }
  const before = text.slice(Math.max(start, offset - EXCERPT_REACH), offset);
  const [after = ''] = text.slice(offset, offset + EXCERPT_REACH).split('\n');
  const shown = (before + after).replace(/\p{Cc}/gu, ' ');
  const gutter = ' '.repeat(String(line).length);
  const excerpt = `${line} | ${shown}\n${gutter} | ${' '.repeat([...before].length)}^`;
  return { line, column: offset - start + 1, excerpt };
}

/**
 * Any fault in a stylesheet, a source or a transform. The first line of `message` is `file:line:column: reason`,
 * and the excerpt follows it.
 * @example if (error instanceof XsltError && error.code === 'time-limit') log(error.file, error.line);
 */
export class XsltError extends Error {
  override readonly name = 'XsltError';
  readonly code: XsltErrorCode;
  /** One line, without the position. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The line at fault, with a caret under the spot. */
  readonly excerpt: string | undefined;

  constructor(code: XsltErrorCode, reason: string, place?: Place, options?: ErrorOptions) {
    const oneLine = reason.slice(0, 2000).replace(/\p{Cc}+/gu, ' ');
    const at = place && locate(place);
    super(at ? `${place.file ?? '(text)'}:${at.line}:${at.column}: ${oneLine}\n${at.excerpt}` : oneLine, options);
    this.code = code;
    this.reason = oneLine;
    this.file = place?.file;
    this.line = at?.line;
    this.column = at?.column;
    this.excerpt = at?.excerpt;
  }
}

export function warningAt(place: Place, message: string): XsltWarning {
  const { line, column } = locate(place);
  return { message, file: place.file, line, column };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function raise(error: Error): never {
  throw error;
}
