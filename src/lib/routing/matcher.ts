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
  readonly #names: readonly (readonly [name: string, group: string])[];
  readonly #regexp: RegExp;
  /** The text before the first parameter. Most routes are ruled out by it, for far less than their expression costs. */
  readonly #start: string;

  constructor(route: Route, pattern: Pattern) {
    this.route = route;
    this.isLiteral = pattern.params.every((name) => name === 'format');
    this.hasGlob = pattern.tokens.some(hasGlob);
    this.#names = pattern.params.map((name) => [name, `$${name}`]);
    this.#regexp = whole(route, sourceOf(pattern.tokens, constraintSources(route, pattern)));
    const [first] = pattern.tokens;
    this.#start = first?.kind === 'text' ? first.text.replaceAll('%', '%25') : '';
  }

  match(path: string): Params | undefined {
    const found = path.startsWith(this.#start) ? this.#regexp.exec(path) : null;
    if (found === null) return undefined;
    const params: Params = { ...this.route.defaults };
    for (const [name, group] of this.#names) {
      const value = found.groups?.[group];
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
    return `(?<$${token.name}>${constraints.get(token.name) ?? (token.kind === 'glob' ? '.+?' : `[^/${separator}]+?`)})`;
  };
  const body = all.map(source).join('');
  // With every part optional, as in `(/:locale)`, what is left is the root.
  return all.every((token) => token.kind === 'group') ? `(?:/|${body})` : body;
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
