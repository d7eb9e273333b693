import { memoise } from '../../lib/memoise.js';
import { isRecord } from '../../lib/validation/field.js';
import { HOLDERS, type Json } from '../producers/producer.js';
import { recordOf, textOf, textsOf } from '../producers/values.js';
import { type GuardKind, guardKindOf, guardWordsOf, isCertain } from '../rows/guard-headers.js';

/** A value about visibility that no header of its item's row speaks for. */
export interface NestedGuard {
  /** As a column would be named. */
  path: string;
  kind: GuardKind;
  text: string;
}

/** What these say of visibility is about themselves: a private venue may host a public event. */
const OTHER_THING =
  /(?:venue|location|place|address|organi[sz]er|host|creator|author|owner|user|attendee|guest|speaker|person|performer|contact|image|photo|logo|video|recording|attachment|link|ticket|offer|registration|booking|payment|rsvp|comment|reminder|override)s?$/i;
/** `{"visibility": {"value": "members"}}` is still about visibility. */
const OF_ITS_PARENT = /^(?:value|name|label|slug|text|rendered)$/i;
const MOST_KEYS = 2000;
const MOST_TICKS = 20;

const kindOrNone = memoise(MOST_KEYS, (key: string) => guardKindOf(guardWordsOf(key)) ?? 'none');

/** Away from the top of an item, a word such as `active` or `audience` says too little. */
function kindOf(key: string): GuardKind | undefined {
  const kind = kindOrNone(key);
  return kind === 'status' || (kind !== 'none' && isCertain(kind)) ? kind : undefined;
}

function collect(value: unknown, path: string, kind: GuardKind | undefined, found: NestedGuard[]): void {
  if (Array.isArray(value)) for (const each of value) collect(each, path, kind, found);
  else if (isRecord(value)) {
    // Custom fields often come as `{"name": "Private", "value": true}`.
    const label = 'value' in value ? textOf(value.key ?? value.name ?? value.label) : undefined;
    if (label) collect(value.value, path, kindOf(label), found);
    for (const [key, each] of Object.entries(value)) {
      if (typeof each !== 'object' || !OTHER_THING.test(key))
        collect(each, `${path}.${key}`, OF_ITS_PARENT.test(key) ? kind : kindOf(key), found);
    }
  } else if (kind !== undefined) found.push({ path, kind, text: textOf(value) ?? '' });
}

/** @example guardsInside({ acl: { isPublic: false } }) // [{ path: 'acl.isPublic', kind: 'shows', text: 'false' }] */
export function guardsInside(object: Json): NestedGuard[] {
  const found: NestedGuard[] = [];
  for (const key in object) {
    const value = object[key];
    if (typeof value === 'object' && value !== null && !OTHER_THING.test(key)) collect(value, key, kindOf(key), found);
  }
  return found;
}

/** A calendar that is private, or a list named `drafts`, holds back all its events. A wrapper's status is the answer's. */
export function guardsAround(wrapper: Json): NestedGuard[] {
  const found: NestedGuard[] = [];
  for (const values of [wrapper, recordOf(wrapper.calendar)]) {
    for (const path in values) {
      const [kind, text] = [kindOf(path), textOf(values[path])];
      if (kind && kind !== 'status' && text && !/^include/i.test(path)) found.push({ path, kind, text });
    }
  }
  for (const path of textsOf(wrapper[HOLDERS]))
    if (kindOf(path.replace(/s$/i, '')) === 'hides') found.push({ path, kind: 'hides', text: 'yes' });
  return found;
}

/** Airtable and many encoders leave out a key that is false. So where some items are `published`, the others are not. */
export class Ticks {
  readonly #paths = new Map<string, readonly string[]>();

  note(value: unknown, above: readonly string[] = []): void {
    if (!isRecord(value) || this.#paths.size >= MOST_TICKS) return;
    for (const key in value) {
      const each = value[key];
      if ((each === true || each === 'true') && kindOf(key) === 'shows')
        this.#paths.set([...above, key].join('.'), [...above, key]);
      else if (above.length === 0 && isRecord(each) && !OTHER_THING.test(key)) this.note(each, [key]);
    }
  }

  lackedBy(object: Json): NestedGuard[] {
    return [...this.#paths]
      .filter(([, keys]) => keys.reduce<unknown>((value, key) => recordOf(value)[key], object) === undefined)
      .map(([path]) => ({ path, kind: 'shows', text: '' }));
  }
}
