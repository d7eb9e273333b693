import { constraintSources, whole } from './constraints.js';
import type { Pattern, Token } from './pattern.js';
import type { Route } from './route.js';

export type Params = Record<string, string>;

/** Tells whether a path, as `pathOf` gives it, belongs to one route, and with which parameters. */
export class Matcher {
  readonly route: Route;
  /** No parameter but the format: such a route owns its path for every method. */
  readonly isLiteral: boolean;
  readonly hasGlob: boolean;
  readonly #groups: readonly (readonly [param: string, group: number])[];
  readonly #regexp: RegExp;
  /** The character after the first slash, if it is fixed. It rules out most routes, for far less than an expression. */
  readonly #initial: string | undefined;

  constructor(route: Route, pattern: Pattern) {
    this.route = route;
    this.isLiteral = pattern.params.every((name) => name === 'format');
    this.hasGlob = pattern.tokens.some(hasGlob);
    const constraints = constraintSources(route, pattern);
    this.#regexp = whole(route, sourceOf(pattern.tokens, constraints));
    this.#groups = groupNumbers(route, pattern.params, constraints);
    const [first] = pattern.tokens;
    this.#initial = first?.kind === 'text' ? first.text[1] : undefined;
  }

  match(path: string): Params | undefined {
    if (this.#initial !== undefined && path[1] !== this.#initial) return undefined;
    const found = this.#regexp.exec(path);
    if (found === null) return undefined;
    const params: Params = { ...this.route.defaults };
    for (const [name, group] of this.#groups) {
      const value = found[group];
      if (value !== undefined) params[name] = value.includes('%') ? value.replace(KEPT, decodeURIComponent) : value;
    }
    return params;
  }
}

/** These stay encoded while matching, so that `%2F` does not part segments and nothing is decoded twice. */
const KEPT = /%2[F5]/gi;

/**
 * The path of a request target, decoded for matching and with no trailing slash; undefined when it is malformed.
 * @example pathOf('/caf%C3%A9/?page=2') // '/café'
 */
export function pathOf(url: string): string | undefined {
  const query = url.indexOf('?');
  let path = query === -1 ? url : url.slice(0, query);
  if (!path.startsWith('/')) path = path.replace(/^https?:\/\/[^/]*\/?/i, '/');
  if (path.length > 1 && path.endsWith('/')) path = path.slice(0, -1);
  if (!path.includes('%')) return path;
  try {
    return decodeURIComponent(path.replace(KEPT, encodeURIComponent));
  } catch {
    return undefined;
  }
}

/** Groups are numbered, as named ones cost each match an object. A constraint's own groups take numbers too. */
function groupNumbers(
  route: Route,
  params: readonly string[],
  constraints: ReadonlyMap<string, string>,
): [string, number][] {
  let next = 1;
  return params.map((param) => {
    const group = next;
    next += whole(route, `(?:${constraints.get(param) ?? ''}|)`).exec('')?.length ?? 1;
    return [param, group];
  });
}

function hasGlob(token: Token): boolean {
  return token.kind === 'group' ? token.tokens.some(hasGlob) : token.kind === 'glob';
}

/**
 * A parameter that follows another in its segment cannot hold the character before it. That gives the format
 * what is after the last dot, and keeps `:a-:b-:c` from trying every split of a long path.
 */
function sourceOf(all: readonly Token[], constraints: ReadonlyMap<string, string>): string {
  let followsParam = false;
  let separator = '';
  const source = (token: Token): string => {
    if (token.kind === 'group') return `(?:${token.tokens.map(source).join('')})?`;
    if (token.kind === 'text') {
      followsParam &&= !token.text.includes('/');
      separator = followsParam || token.text === '.' ? literal([...token.text].at(-1) ?? '') : '';
      return literal(token.text.replaceAll('%', '%25'));
    }
    followsParam = true;
    return `(${constraints.get(token.name) ?? (token.kind === 'glob' ? '.+?' : `[^/${separator}]+?`)})`;
  };
  const body = all.map(source).join('');
  // With every part optional, as in `(/:locale)`, what is left is the root.
  return all.every((token) => token.kind === 'group') ? `(?:/|${body})` : body;
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
