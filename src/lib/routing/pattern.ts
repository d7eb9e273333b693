import { RoutingError } from './route.js';

export type Token =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'param' | 'glob'; readonly name: string }
  | { readonly kind: 'group'; readonly tokens: readonly Token[] };

export interface Pattern {
  readonly tokens: readonly Token[];
  /** Every parameter, in the order that positional arguments fill them. */
  readonly params: readonly string[];
  /** The parameters outside optional groups. */
  readonly required: readonly string[];
}

/** Each optional group can double the work of matching a path. */
const MOST_GROUPS = 12;
const PIECE = /([:*])([A-Za-z_]\w*)?|[()?#]|(?:\\.|[^:*()?#])+/gs;

/**
 * Reads a Rails path pattern: `:param`, `*glob`, `(optional)`, and `\` before a character that is meant literally.
 * @example parsePattern('/calendar/:year(/:month)').required // ['year']
 */
export function parsePattern(source: string): Pattern {
  const outermost: Token[] = [];
  const open: Token[][] = [];
  const params: string[] = [];
  let tokens = outermost;
  let groups = 0;
  let hasGlob = false;
  let afterParam = false;
  for (const { 0: piece, 1: sigil, 2: name, index } of source.matchAll(PIECE)) {
    const refuse = (cause: string): RoutingError => badPattern(source, index, cause);
    if (sigil !== undefined) {
      if (name === undefined) throw refuse(`"${sigil}" needs a name after it`);
      if (params.includes(name)) throw refuse(`the parameter "${name}" is used twice`);
      if (afterParam) throw refuse('two parameters need text between them');
      if (sigil === '*' && hasGlob) throw refuse('a pattern can have only one glob');
      hasGlob ||= sigil === '*';
      afterParam = true;
      params.push(name);
      tokens.push({ kind: sigil === '*' ? 'glob' : 'param', name });
    } else if (piece === '(') {
      if (++groups > MOST_GROUPS) throw refuse(`a pattern can have at most ${MOST_GROUPS} optional groups`);
      const inner: Token[] = [];
      tokens.push({ kind: 'group', tokens: inner });
      open.push(tokens);
      tokens = inner;
    } else if (piece === ')') {
      const outer = open.pop();
      if (outer === undefined) throw refuse('")" closes nothing');
      tokens = outer;
    } else if (piece === '?' || piece === '#') {
      throw refuse(`"${piece}" cannot be part of a path`);
    } else {
      afterParam = false;
      tokens.push({ kind: 'text', text: piece.replace(/\\(.)/gs, '$1') });
    }
  }
  if (open.length > 0) throw badPattern(source, source.length, '"(" is never closed');
  return { tokens: outermost, params, required: outermost.flatMap((token) => ('name' in token ? token.name : [])) };
}

function badPattern(source: string, index: number, cause: string): RoutingError {
  return new RoutingError(`Bad route pattern "${source}" at column ${index + 1}: ${cause}`);
}
