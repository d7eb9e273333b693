import { escapeQuery } from './escape.js';
import { RoutingError } from './route.js';

/** Whether a value is an object literal that does not speak for itself through `toParam()`. */
export function isPlain(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null || hasToParam(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Node's query string parsers make objects whose prototype is an empty object with no prototype of its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function hasToParam(value: object): value is { toParam(): unknown } {
  return 'toParam' in value && typeof value.toParam === 'function';
}

/**
 * The text that stands for a value in a URL. A record gives its `toParam()`, else its field `name`, else its `id`.
 * @example toParam({ id: 7, title: 'Lantern Night' }, 'event_id') // '7'
 */
export function toParam(value: unknown, name: string): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'function') throw new RoutingError(`The value for "${name}" is a function`);
  if (Number.isNaN(value)) throw new RoutingError(`The value for "${name}" is NaN`);
  if (typeof value !== 'object') return String(value);
  if (hasToParam(value)) return toParam(value.toParam(), name);
  if (Array.isArray(value)) return value.map((part) => toParam(part, name)).join('/');
  if (value instanceof Date) return value.toISOString();
  if (Object.hasOwn(value, name)) return toParam(Reflect.get(value, name), name);
  if ('id' in value) return toParam(value.id, name);
  throw new RoutingError(`The value for "${name}" is an object with neither toParam() nor an id`);
}

/**
 * A query string as Rails writes it: sorted, with brackets for lists and nested objects, and without null values.
 * @example toQuery([['tags', ['a']], ['page', 2]]) // 'page=2&tags%5B%5D=a'
 */
export function toQuery(entries: Iterable<readonly [string, unknown]>): string {
  const given = [...entries].filter(([, value]) => value !== undefined && value !== null);
  return join(given.map(([key, value]) => pairs(key, value)).sort());
}

function pairs(key: string, value: unknown): string {
  if (Array.isArray(value)) return join(value.map((item) => pairs(`${key}[]`, item)));
  if (!isPlain(value)) return `${escapeQuery(key)}=${escapeQuery(toParam(value, key) ?? '')}`;
  const inner = Object.entries(value).map(([name, item]) => pairs(`${key}[${name}]`, item));
  // Inside a list, the order of the keys is what tells one item from the next.
  return join(key.includes('[]') ? inner : inner.sort());
}

function join(parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('&');
}
