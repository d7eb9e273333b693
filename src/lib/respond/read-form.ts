import { quote } from '../text/quote.js';
import { decodeExactly } from './decode.js';
import { HttpError } from './http-error.js';

/** Maps hold the fields until the end, so that no name from a form ever picks a property. */
type Fields = Map<string, Value>;
type Value = string | Value[] | Fields;

/**
 * Reads a URL-encoded form, with Rails' brackets: `event[title]=`, `tags[]=`, `tags[0]=`. A repeated name holds a list.
 * @example readForm(Buffer.from('event[tags][]=a+b'), 'utf-8', 100) // { event: { tags: ['a b'] } }
 */
export function readForm(bytes: Uint8Array, charset: string, maxDepth: number): Record<string, unknown> {
  const fields: Fields = new Map();
  const body = Buffer.from(bytes).toString('latin1');
  for (const [index, pair] of body.split('&').entries()) {
    if (pair === '') continue;
    const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
    const name = decode(pair.slice(0, split), charset, `the name of field ${index + 1}`);
    const path = pathOf(name);
    if (path.length > maxDepth) throw refusal(quote(name), `it is nested deeper than the limit of ${maxDepth}`);
    if (!store(fields, path, decode(pair.slice(split + 1), charset, quote(name)))) {
      throw refusal(quote(name), 'it is given both as a value and as a group of fields');
    }
  }
  return objectOf(fields);
}

function refusal(place: string, cause: string): HttpError {
  return new HttpError(400, `The form cannot be read at ${place}: ${cause}`);
}

function decode(encoded: string, charset: string, place: string): string {
  const binary = encoded
    .replaceAll('+', ' ')
    .replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  if (/^[ -~]*$/.test(binary)) return binary;
  try {
    return decodeExactly(Buffer.from(binary, 'latin1'), charset);
  } catch (error) {
    throw error instanceof HttpError && error.status === 400
      ? refusal(place, `it is not valid ${charset.toUpperCase()}`)
      : error;
  }
}

/** `a[b][]` is ['a', 'b', '']. A name whose brackets do not pair up is taken whole. */
function pathOf(name: string): string[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  const inner = name.slice(open + 1, -1).split('][');
  return inner.some((part) => /[[\]]/.test(part)) ? [name] : [name.slice(0, open), ...inner];
}

/** False when the path does not fit what is there already. */
function store(fields: Fields, [key = '', ...rest]: readonly string[], text: string): boolean {
  const present = fields.get(key);
  if (rest.length > 0 && rest[0] !== '') {
    const group = present ?? new Map();
    fields.set(key, group);
    return group instanceof Map && store(group, rest, text);
  }
  if (present instanceof Map) return false;
  const list = typeof present === 'string' ? [present] : (present ?? []);
  fields.set(key, present === undefined && rest.length === 0 ? text : list);
  const inItem = rest.slice(1);
  if (inItem.length === 0) return list.push(text) > 0;
  // As in Rack, `a[][x]` adds to the last item until that has an `x`.
  const last = list.at(-1);
  const item = last instanceof Map && !holds(last, inItem) ? last : new Map();
  if (item !== last) list.push(item);
  return store(item, inItem, text);
}

function holds(value: Value | undefined, [key, ...rest]: readonly string[]): boolean {
  return key === undefined ? value !== undefined : value instanceof Map && holds(value.get(key), rest);
}

function objectOf(fields: Fields): Record<string, unknown> {
  return Object.fromEntries([...fields].map(([key, value]) => [key, plain(value)]));
}

function plain(value: Value): unknown {
  if (typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(plain);
  const object = objectOf(value);
  return Object.keys(object).every((key, index) => key === String(index)) ? Object.values(object) : object;
}
