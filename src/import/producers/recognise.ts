import { isRecord } from '../../lib/validation/field.js';
import { isExported } from '../read/origin.js';
import type { Aside } from '../stages.js';
import { EVENTS_CALENDAR } from './events-calendar.js';
import { FRAB } from './frab.js';
import { FULLCALENDAR } from './fullcalendar.js';
import { GOOGLE } from './google.js';
import { GRAPH } from './graph.js';
import type { Producer, WrappedItem } from './producer.js';
import { SCHEMA_ORG } from './schema-org.js';

export interface Recognised extends WrappedItem {
  producer: Producer | undefined;
}

/** Those with the most telling marks come first. */
const PRODUCERS = [GOOGLE, GRAPH, SCHEMA_ORG, FRAB, EVENTS_CALENDAR, FULLCALENDAR];
/** So many items wait for a mark on a later one. */
const MOST_SURVEYED = 500;

/** Rails wraps each object in the name of its model. */
export function unwrap(value: unknown): unknown {
  return isRecord(value) && isRecord(value.event) && Object.keys(value).length === 1 ? value.event : value;
}

/** Gives each item its producer. A product marks only some of its items, and the others in the file go with those. */
export function* recognise(items: Iterable<WrappedItem | Aside>): Generator<Recognised | Aside> {
  const surveyed: (Recognised | Aside)[] = [];
  let usual: Producer | undefined;
  let isSettled = false;
  function settled(item: Recognised | Aside): Recognised | Aside {
    if (item.kind === 'item' && isRecord(item.value) && usual?.fits(item.value) && !isExported(item.value))
      item.producer ??= usual;
    return item;
  }
  for (const item of items) {
    if (item.kind === 'item') {
      const { kind, place, share, wrapper = {}, reread } = item;
      const value = unwrap(item.value);
      const isForeign = isRecord(value) && !isExported(value);
      const producer = isForeign ? PRODUCERS.find((each) => each.isMarked(value, wrapper)) : undefined;
      usual = producer ?? usual;
      surveyed.push({ kind, place, share, wrapper, reread, value, producer });
    } else if (item.kind === 'progress') yield item;
    else surveyed.push(item);
    isSettled ||= usual !== undefined || surveyed.length > MOST_SURVEYED;
    if (!isSettled) yield { kind: 'progress', share: undefined };
    else for (const each of surveyed.splice(0)) yield settled(each);
  }
  yield* surveyed;
}
