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

/** The code that the specifications of XSLT 2.0 and XPath 2.0 give an error, such as `XPTY0004`. */
export type W3cCode = `${'XP' | 'XT' | 'FO' | 'SE'}${string}`;

const KINDS: readonly (readonly [RegExp, XsltErrorCode])[] = [
  [/^(XPST0003|XTSE03[4-7]0)/, 'xpath-syntax'],
  [/^(XPST|XTSE(0280|0650|0710|0808|0812|1430)|XTDE(0830|0860|1260|1280|1390|14[0-5]))/, 'unknown-name'],
  [/^(XPTY|XTTE|FOTY|FORG0006|XPDY0050)/, 'wrong-type'],
  [/^(XTSE0165|FODC0002|FOUT)/, 'file-unreadable'],
  [/^(XTSE|XTDE(0030|0560|0640))/, 'invalid-stylesheet'],
  [/^(XTMM|FOER)/, 'terminated'],
];

function isW3cCode(code: string): code is W3cCode {
  return /^[A-Z]{4}\d/.test(code);
}

export interface XsltErrorOptions extends ErrorOptions {
  /** Needed only where the kind of error does not follow from it. */
  readonly w3cCode?: string | undefined;
}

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
  /** Such as `XPTY0004`, or the name that was given to `error()`. A limit or a refused file has none. */
  readonly w3cCode: string | undefined;
  /** One line, without the position. */
  readonly reason: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** The line at fault, with a caret under the spot. */
  readonly excerpt: string | undefined;
  readonly #place: Place | undefined;

  constructor(code: XsltErrorCode | W3cCode, reason: string, place?: Place, options?: XsltErrorOptions) {
    const oneLine = reason.slice(0, 2000).replace(/\p{Cc}+/gu, ' ');
    const at = place && locate(place);
    super(at ? `${place.file ?? '(text)'}:${at.line}:${at.column}: ${oneLine}\n${at.excerpt}` : oneLine, options);
    this.code = isW3cCode(code) ? (KINDS.find(([codes]) => codes.test(code))?.[1] ?? 'invalid-result') : code;
    this.w3cCode = isW3cCode(code) ? code : options?.w3cCode;
    this.reason = oneLine;
    this.file = place?.file;
    this.line = at?.line;
    this.column = at?.column;
    this.excerpt = at?.excerpt;
    this.#place = place;
  }

  /** The same error, with more said about it. */
  extended(advice: string): XsltError {
    return new XsltError(this.code, this.reason + advice, this.#place, { w3cCode: this.w3cCode, cause: this.cause });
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

/** Fails inside the runtime, which knows no places. The generated code adds that of the expression, with `placed`. */
export function fault(code: XsltErrorCode | W3cCode, reason: string): never {
  throw new XsltError(code, reason);
}

export function placed(error: unknown, place: Place): unknown {
  if (!(error instanceof XsltError) || error.line !== undefined) return error;
  return new XsltError(error.code, error.reason, place, { w3cCode: error.w3cCode, cause: error.cause });
}

/** Puts the W3C's code at the end of the message's first line. XSLT 1.0 has no codes, so its messages go without. */
export function withW3cCode(error: unknown): unknown {
  if (!(error instanceof XsltError) || error.w3cCode === undefined) return error;
  const [first = '', ...excerpt] = error.message.split('\n');
  const label = ` [${error.w3cCode}]`;
  if (!first.endsWith(label)) error.message = [first + label, ...excerpt].join('\n');
  return error;
}
