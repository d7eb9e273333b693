import { didYouMean } from '../text/nearest.js';
import type { Pattern } from './pattern.js';
import { type Route, RoutingError } from './route.js';

/**
 * The constraints of a route by parameter, each as regular expression source that can be set inside a larger one.
 * @example constraintSources(route, pattern).get('year') // '(?:\\d{4})'
 */
export function constraintSources(route: Route, pattern: Pattern): Map<string, string> {
  const sources = new Map<string, string>();
  for (const [name, constraint] of Object.entries(route.constraints)) {
    const subject = `The constraint on "${name}" in ${route.path}`;
    if (!pattern.params.includes(name)) {
      throw new RoutingError(`${subject} names no parameter${didYouMean(name, pattern.params)}`);
    }
    if (!(constraint instanceof RegExp) || !['', 'u'].includes(constraint.flags)) {
      throw new RoutingError(`${subject} must be a regular expression with no flag but "u"`);
    }
    sources.set(name, `(?:${constraint.source.replace(/^\^|(?<!\\)\$$/g, '')})`);
  }
  return sources;
}

/**
 * A regular expression for the whole of a text, with the flags that the route's constraints need.
 * @example whole(route, '\\d{4}').test('2027') // true
 */
export function whole(route: Route, source: string): RegExp {
  const unicode = Object.values(route.constraints).some((constraint) => constraint.unicode);
  try {
    return new RegExp(`^${source}$`, unicode ? 'su' : 's');
  } catch (cause) {
    throw new RoutingError(`The constraints of ${route.path} do not fit together: ${String(cause)}`, { cause });
  }
}
