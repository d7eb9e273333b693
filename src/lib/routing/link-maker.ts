import { type Base, originOf } from './base-url.js';
import { constraintSources, whole } from './constraints.js';
import { escapeFragment, escapePath, escapeSegment } from './escape.js';
import { isPlain, toParam, toQuery } from './param.js';
import { type Pattern, parsePattern, type Token } from './pattern.js';
import { type Route, RoutingError } from './route.js';

type Options = Readonly<Record<string, unknown>>;

const NO_OPTIONS: Options = Object.freeze({});
const URL_OPTIONS = ['anchor', 'host', 'port', 'protocol', 'params'];
const RESERVED = new Set([...URL_OPTIONS, 'script_name', 'scriptName', 'trailing_slash', 'trailingSlash']);

/** Makes the links of one route. `fixed` holds the parameters that an alias has already filled in. */
export class LinkMaker {
  readonly #route: Route;
  readonly #pattern: Pattern;
  readonly #fixed: ReadonlyMap<string, string>;
  readonly #defaults: ReadonlyMap<string, string>;
  readonly #constraints: ReadonlyMap<string, RegExp>;
  readonly #open: readonly string[];
  readonly #required: readonly string[];

  constructor(route: Route, fixed: Readonly<Record<string, string>> = {}) {
    this.#route = route;
    this.#pattern = parsePattern(route.path);
    this.#fixed = new Map(Object.entries(fixed));
    this.#defaults = new Map(Object.entries(route.defaults));
    const sources = [...constraintSources(route, this.#pattern)];
    this.#constraints = new Map(sources.map(([name, source]) => [name, whole(route, source)]));
    this.#open = this.#pattern.params.filter((name) => !this.#fixed.has(name));
    this.#required = this.#pattern.required.filter((name) => !this.#fixed.has(name));
  }

  /** Whether these arguments give every required parameter. */
  takes(args: readonly unknown[]): boolean {
    const options = this.#optionsIn(args);
    const positional = args.length - (options === NO_OPTIONS ? 0 : 1);
    return this.#required.filter((name) => !Object.hasOwn(options, name)).length <= positional;
  }

  link(args: readonly unknown[], base: Base, absolute: boolean): string {
    const options = this.#optionsIn(args);
    // Leaving out optional groups can leave no slash at the start, or two, which would name a host.
    const path = this.#write(this.#pattern.tokens, this.#values(args, options), true).replace(/^\/*/, '/');
    if (options === NO_OPTIONS) return (absolute ? originOf(base) : '') + base.path + path;

    const option = (name: string): string | undefined => toParam(options[name], name);
    const origin = absolute ? originOf(base, option('host'), option('protocol'), option('port')) : '';
    const mount = (option('script_name') ?? option('scriptName'))?.replace(/\/$/, '') ?? base.path;
    const slash = (options.trailing_slash ?? options.trailingSlash) && !path.endsWith('/') ? '/' : '';
    const query = this.#query(options);
    const anchor = option('anchor');
    const fragment = anchor === undefined ? '' : `#${escapeFragment(anchor)}`;
    return origin + mount + path + slash + (query === '' ? '' : `?${query}`) + fragment;
  }

  /**
   * A last plain object holds options, unless it is a record: it has an id, it stands where the last required
   * parameter belongs, and it has a field that is neither a parameter nor an option.
   */
  #optionsIn(args: readonly unknown[]): Options {
    const last = args.at(-1);
    if (!isPlain(last)) return NO_OPTIONS;
    if (args.length !== this.#required.length || !('id' in last)) return last;
    const known = (key: string): boolean => RESERVED.has(key) || this.#open.includes(key);
    const isRecord = !this.#open.includes('id') || !Object.keys(last).every(known);
    return isRecord ? NO_OPTIONS : last;
  }

  #values(args: readonly unknown[], options: Options): Map<string, string> {
    const positional = args.length - (options === NO_OPTIONS ? 0 : 1);
    const values = new Map(this.#fixed);
    // Required parameters are filled first, so that `(/:locale)/events/:id` takes a lone argument as the id.
    let spare = positional - this.#required.filter((name) => !Object.hasOwn(options, name)).length;
    let next = 0;
    for (const name of this.#open) {
      const byName = Object.hasOwn(options, name);
      const byPlace = !byName && next < positional && (this.#required.includes(name) || spare-- > 0);
      const value = toParam(byName ? options[name] : byPlace ? args[next++] : undefined, name);
      if (value === undefined || value === '') continue;
      const constraint = this.#constraints.get(name);
      if (constraint?.test(value) === false) {
        throw this.#refuse(`"${name}" must match ${this.#route.constraints[name]}, and "${value}" does not`);
      }
      values.set(name, value);
    }
    if (args.slice(next, positional).some((extra) => extra !== undefined)) throw this.#refuse('too many arguments');
    return values;
  }

  /** An optional group is left out when a parameter of its own is missing, or when it only repeats defaults. */
  #write(tokens: readonly Token[], values: ReadonlyMap<string, string>, required: boolean): string {
    let path = '';
    let needed = required;
    for (const token of tokens) {
      if (token.kind === 'text') {
        path += escapePath(token.text);
      } else if (token.kind === 'group') {
        const inner = this.#write(token.tokens, values, false);
        needed ||= inner !== '';
        path += inner;
      } else {
        const fallback = this.#defaults.get(token.name);
        const value = values.get(token.name) ?? fallback;
        if (value === undefined && required) throw this.#refuse(`the parameter "${token.name}" is missing`);
        if (value === undefined) return '';
        // A browser would resolve such a link to another path, or to another host.
        if ((token.kind === 'glob' ? /^\/|(^|\/)\.\.?(\/|$)/ : /^\.\.?$/).test(value)) {
          throw this.#refuse(`"${token.name}" cannot be "${value}", which leads out of the route`);
        }
        needed ||= value !== fallback;
        path += token.kind === 'glob' ? escapePath(value) : escapeSegment(value);
      }
    }
    return needed ? path : '';
  }

  #query(options: Options): string {
    const isDefault = (key: string, value: unknown): boolean =>
      this.#defaults.has(key) && this.#defaults.get(key) === toParam(value, key);
    const extra = Object.entries(options).filter(
      ([key, value]) => !RESERVED.has(key) && !this.#pattern.params.includes(key) && !isDefault(key, value),
    );
    const { params } = options;
    if (params instanceof URLSearchParams) return [toQuery(extra), String(params)].filter(Boolean).join('&');
    return toQuery(new Map([...Object.entries(params ?? {}), ...extra]));
  }

  #refuse(cause: string): RoutingError {
    return new RoutingError(`Cannot link to ${this.#route.name} (${this.#route.path}): ${cause}`);
  }
}
