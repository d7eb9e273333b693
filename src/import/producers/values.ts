import { fromText } from '../../formats/markup/description.js';
import { decodeEntities } from '../../lib/text/html.js';
import { parseWebUrl } from '../../lib/text/url.js';
import { isRecord } from '../../lib/validation/field.js';
import { deriveUid } from '../../model/uid.js';
import type { ReadOptions } from '../options.js';
import { flagOf } from '../rows/values.js';
import type { Json, Rewritten } from './producer.js';

const LONGEST_LINE = 10_000;
/** An id of this length is taken to be random, and so to be no other site's. */
const UNIQUE_LENGTH = 16;

/** A plain value as text. Null is empty, and a missing value, a list or an object is undefined. */
export function textOf(value: unknown): string | undefined {
  if (value === null) return '';
  return value === undefined || typeof value === 'object' ? undefined : String(value).trim();
}

export function recordOf(value: unknown): Json {
  return isRecord(value) ? value : {};
}

/** A value that may be given once or several times. */
export function listOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter((each) => each !== undefined && each !== null);
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((each) => textOf(each) || []);
}

/** PHP and XML write `true` in several ways. */
export function isTrue(value: unknown): boolean {
  return flagOf(textOf(value) ?? '') === true;
}

/** The distinct parts that are not empty. Undefined if none is even there. */
export function joined(parts: readonly unknown[], between = ', '): string | undefined {
  return parts.every((part) => part === undefined) ? undefined : [...new Set(textsOf(parts))].join(between);
}

export function hasAny(object: Json, keys: Iterable<string>): boolean {
  for (const key of keys) if (Object.hasOwn(object, key)) return true;
  return false;
}

/** An object without some keys, and without annotations such as `@odata.etag`. */
export function without(object: Json, keys: ReadonlySet<string>): Json {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.has(key) && !key.includes('@')));
}

/** @example plainLine('Rock &#038; Roll') // 'Rock & Roll' */
export function plainLine(value: unknown): string | undefined {
  const text = textOf(value);
  return text?.includes('</') ? fromText(text, LONGEST_LINE).text : text && decodeEntities(text);
}

/** A description that may be written in HTML. */
export function described(text: string | undefined, { limits }: ReadOptions): Rewritten {
  if (!text) return { description: text };
  const found = fromText(text, limits.description);
  if (found.isTooLarge) return { description_html: text };
  return found.html === null ? { description: found.text } : { description_html: found.html };
}

/** A record's number, or a node's address, where a name should be. */
export function isId(text: string | undefined): boolean {
  return /^(?:\d+|(?:#|_:|urn:|https?:\/\/)\S+)$/.test(text ?? '');
}

export function hostOf(...urls: unknown[]): string | undefined {
  return textsOf(urls).flatMap((url) => parseWebUrl(url)?.host ?? [])[0];
}

/** Every site has an event 1. Where the site is not known, the title has to tell them apart. */
export function uniqueId(id: unknown, site: string | undefined, title: unknown): string | undefined {
  const text = textOf(id);
  if (!text) return undefined;
  if (site) return `${text}@${site}`;
  return text.length >= UNIQUE_LENGTH ? text : deriveUid(textOf(title) ?? '', `id ${text}`, '');
}
