import { type CamelCase, camelCase, type SnakeCase, snakeCase } from '../respond/inflect.js';
import { didYouMean } from '../text/nearest.js';
import { RoutingError } from './route.js';

/** Takes the route's parameters in order (an id, a record, or anything with `toParam()`), and then options. */
export type Helper = (...args: readonly unknown[]) => string;

type HelperName<Name extends string> = `${CamelCase<Name>}${'Path' | 'Url'}` | `${SnakeCase<Name>}${'_path' | '_url'}`;

export type Helpers<Name extends string> = { readonly [Key in HelperName<Name>]: Helper };

/**
 * Gives `owner` the four helpers of each name, as its only own properties.
 * @example defineHelpers(routes, ['event'], (name, absolute) => (...args) => link(name, args, absolute))
 */
export function defineHelpers(
  owner: object,
  names: readonly string[],
  helperFor: (name: string, absolute: boolean) => Helper,
): void {
  for (const old of Object.keys(owner)) Reflect.deleteProperty(owner, old);
  for (const name of names) {
    const [path, url] = [helperFor(name, false), helperFor(name, true)];
    const [camel, snake] = [camelCase(name), snakeCase(name)];
    const helpers = { [`${camel}Path`]: path, [`${camel}Url`]: url, [`${snake}_path`]: path, [`${snake}_url`]: url };
    Object.defineProperties(owner, Object.getOwnPropertyDescriptors(helpers));
  }
}

/**
 * An object that inherits `members`, and throws when it is asked for a helper that it lacks. The Proxy is last among
 * its prototypes, so that a helper or a member is an ordinary property, and only a miss pays for the trap.
 * @example withHelperMissing({ table }).evnetPath // throws: did you mean "eventPath"?
 */
export function withHelperMissing<Members extends object>(members: Members): Members {
  const missing = new Proxy(
    {},
    {
      get(known, name, owner: object) {
        if (typeof name === 'symbol' || name in known) return Reflect.get(known, name);
        const hint = didYouMean(name, Object.keys(owner));
        if (hint === '' && !/(Path|Url|_path|_url)$/.test(name)) return undefined;
        throw new RoutingError(`There is no route helper "${name}"${hint}`);
      },
    },
  );
  return Object.create(Object.setPrototypeOf(members, missing));
}
