import { camelCase, snakeCase } from '../respond/inflect.js';
import { didYouMean } from '../text/nearest.js';
import { escapeSegment } from './escape.js';
import { LinkMaker } from './link-maker.js';
import { type Route, RoutingError } from './route.js';

/** A name for routes that are already drawn, with some of their parameters filled in. */
export interface Alias {
  /** Any text: what cannot be part of a helper's name becomes `_`. */
  readonly name: string;
  /** Route names. A call links to the first whose parameters it gives; the last is the one shown in the table. */
  readonly routes: readonly string[];
  readonly params: Readonly<Record<string, string>>;
}

export interface Named {
  readonly route: Route;
  readonly maker: LinkMaker;
  /** The routes that an alias prefers when a call gives their parameters. */
  readonly preferred: readonly LinkMaker[];
}

/** The names of a route table: those that were drawn, and aliases, which come and go. */
export class NameTable {
  readonly #drawn = new Map<string, Named>();
  readonly #aliases = new Map<string, Named>();
  /** Every name as drawn, in camelCase and in snake_case. */
  readonly #spellings = new Map<string, Named>();

  get entries(): [string, Named][] {
    return [...this.#drawn, ...this.#aliases];
  }

  get aliasRoutes(): Route[] {
    return [...this.#aliases.values()].map(({ route }) => route);
  }

  /** One name may stand for several methods of one path, and for nothing else. */
  refuseClash(route: Route): void {
    const spellings = route.name === undefined ? [] : spellingsOf(route.name);
    for (const [name, { route: other }] of this.#drawn) {
      if (name === route.name && other.path === route.path) continue;
      if (spellingsOf(name).some((spelling) => spellings.includes(spelling))) {
        throw new RoutingError(`The route name "${route.name}" is already in use, for ${other.path}`);
      }
    }
  }

  add(route: Route): void {
    if (route.name === undefined || this.#drawn.has(route.name)) return;
    this.#drawn.set(route.name, { route, maker: new LinkMaker(route), preferred: [] });
  }

  /** Replaces the aliases. One whose name is taken is left out. */
  index(aliases: readonly Alias[]): void {
    this.#aliases.clear();
    this.#spellings.clear();
    for (const [name, named] of this.#drawn) this.#spell(name, named);
    for (const { name: text, routes, params } of aliases) {
      const name = text.replace(/[^\p{L}\p{N}]+/gu, '_');
      const targets = routes.map((target) => this.get(target).route);
      const shown = targets.pop();
      if (shown === undefined || spellingsOf(name).some((spelling) => this.#spellings.has(spelling))) continue;
      const filled = new Map(Object.entries(params).map(([key, value]) => [`:${key}`, escapeSegment(value)]));
      const route = { ...shown, name, path: shown.path.replace(/:\w+/g, (param) => filled.get(param) ?? param) };
      const preferred = targets.map((target) => new LinkMaker(target, params));
      const named = { route, maker: new LinkMaker(shown, params), preferred };
      this.#aliases.set(name, named);
      this.#spell(name, named);
    }
  }

  get(name: string): Named {
    const named = this.#spellings.get(name);
    if (named !== undefined) return named;
    throw new RoutingError(`No route is named "${name}"${didYouMean(name, this.#spellings.keys())}`);
  }

  #spell(name: string, named: Named): void {
    for (const spelling of spellingsOf(name)) this.#spellings.set(spelling, named);
  }
}

function spellingsOf(name: string): string[] {
  return [name, camelCase(name), snakeCase(name)];
}
