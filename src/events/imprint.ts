import type { EventRecord } from '../model/event.js';
import { namesIn } from '../model/fields.js';
import { sha256 } from '../model/uid.js';
import type { Body } from './validator.js';

/**
 * An event in the smallest pieces that can be edited apart, by paths such as `title`, `extras/speaker`,
 * `removed_dates/2027-05-12` and `overrides/2027-05-19/status`. Its identity, calendar and visibility are not among them.
 */
export type Pieces = Map<string, unknown>;

/** Enough of an event's pieces to tell later which have changed, and to know the event again. */
export type Imprint = Record<string, string>;

const WHOLE_NAMES = [...namesIn('wording', 'timing', 'instant'), 'recurrence' as const].filter(
  (name) => name !== 'extras',
);
const DATE_LISTS = ['added_dates', 'removed_dates'] as const;
const DERIVED = new Set<string>(namesIn('instant'));
/** An event is known by these, so they stay readable. Other values are kept as digests, unless they are as short. */
const READABLE = new Set(['title', 'location']);
const DIGEST_LENGTH = 16;

export function piecesOf(event: EventRecord): Pieces {
  const pieces: Pieces = new Map(WHOLE_NAMES.map((name) => [name, event[name]]));
  for (const [name, value] of Object.entries(event.extras)) pieces.set(`extras/${name}`, value);
  for (const list of DATE_LISTS) for (const key of event[list] ?? []) pieces.set(`${list}/${key}`, true);
  for (const { original_date, ...own } of event.overrides ?? []) {
    for (const [name, value] of Object.entries(own)) pieces.set(`overrides/${original_date}/${name}`, value);
  }
  return pieces;
}

/** The body of the event that has these pieces. */
export function assemble(pieces: Pieces): Body {
  const body: Body = {};
  const extras: Body = {};
  const lists = { added_dates: [] as string[], removed_dates: [] as string[] };
  const overrides = new Map<string, Body>();
  for (const [path, value] of pieces) {
    const [name = '', key = '', field = ''] = path.split('/');
    if (name === 'extras') extras[key] = value;
    else if (name === 'overrides') overrides.set(key, { original_date: key, ...overrides.get(key), [field]: value });
    else if (name === 'added_dates' || name === 'removed_dates') lists[name].push(key);
    else body[name] = value;
  }
  return { ...body, extras, ...lists, overrides: [...overrides.values()] };
}

/** Defaults are left out, so a field that a later release adds is no change. In an override, even a null says something. */
function isDefault(path: string, value: unknown): boolean {
  if (path.includes('/')) return false;
  return !value || (Array.isArray(value) && value.length === 0) || (path === 'status' && value === 'confirmed');
}

/** @example imprintOf(event) // { title: 'Choir', date: '2027-05-05', description: '9f86d081884c7d65', … } */
export function imprintOf(event: EventRecord): Imprint {
  const imprint: Imprint = {};
  for (const [path, value] of piecesOf(event)) {
    if (isDefault(path, value)) continue;
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    imprint[path] = text.length <= DIGEST_LENGTH || READABLE.has(path) ? text : sha256(text).slice(0, DIGEST_LENGTH);
  }
  return imprint;
}

export function changedPaths(before: Imprint, after: Imprint): string[] {
  return Object.keys({ ...before, ...after }).filter((path) => before[path] !== after[path]);
}

/** The fields that paths lie in, as a person would name them. */
export function fieldsAt(paths: readonly string[]): string[] {
  return [...new Set(paths.map((path) => path.replace(/\/.*/, '')))].filter((name) => !DERIVED.has(name));
}

/** An imprint's JSON after a file has changed its event, so that only what was edited here still differs from it. */
export function rebased(imprint: string | null, before: EventRecord, after: EventRecord): string | null {
  if (imprint === null) return null;
  const now = imprintOf(after);
  const changed = changedPaths(imprintOf(before), now).map((path) => [path, now[path]]);
  return JSON.stringify({ ...JSON.parse(imprint), ...Object.fromEntries(changed) });
}
