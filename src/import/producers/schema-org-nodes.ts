import { isRecord } from '../../lib/validation/field.js';
import { wordSet } from '../rows/header-words.js';
import type { Notice } from '../stages.js';
import type { Entry, Json, Source } from './producer.js';
import { listOf, recordOf, textOf, textsOf } from './values.js';

const PREFIX = /^(?:https?:\/\/(?:www\.)?schema\.org\/|schema:)/;
const EVENT_TYPE = /^(?:\w*Event|EventSeries|Festival|Hackathon|CourseInstance)$/;
/** The properties under which a page, a list, a place or an event holds events. */
const HOLDERS = [
  ...wordSet(`@graph mainEntity about itemListElement dataFeedElement item hasPart event events performerIn
    hasCourseInstance subEvent subEvents`),
];
/** Enough for an event's place, and that place's address and country. */
const DEEPEST_REFERENCE = 3;
const DEEPEST_EVENT = 20;
const NO_EVENT = 'the JSON-LD has no schema.org Event: import that of the page which lists the events, or a feed';

/** @example term('https://schema.org/EventCancelled') // 'EventCancelled' */
export function term(value: unknown): string {
  return (textOf(recordOf(value)['@id'] ?? value) ?? '').replace(PREFIX, '');
}

export function typesOf(node: Json): string[] {
  return textsOf(node['@type'] ?? node.type).map(term);
}

export function isEvent(node: Json): boolean {
  return typesOf(node).some((type) => EVENT_TYPE.test(type));
}

/** JSON-LD may write a property's name in full, and a value as an object. */
function compact(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(compact);
  if (!isRecord(value)) return value;
  const wrapped = value['@value'] ?? value['@list'] ?? value['@set'];
  if (wrapped !== undefined) return compact(wrapped);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key.replace(PREFIX, ''), compact(each)]));
}

function isReference(node: Json): boolean {
  return '@id' in node && Object.keys(node).every((key) => key.startsWith('@') && key !== '@graph');
}

/** The nodes of one file, which refer to each other by `@id`. */
export class Nodes {
  readonly #byId = new Map<unknown, () => Json>();
  /** The event that each `subEvent` is a part of. */
  readonly #wholes = new Map<unknown, () => Json>();
  readonly #visited = new Set<string>();

  constructor(
    readonly sources: readonly Source[],
    /** An event with what it takes from the one that it is a part of, as none, one or several. */
    readonly complete: (event: Json, whole: Json) => Json[],
  ) {
    for (const source of sources) {
      const open = (): Json => recordOf(compact(source.open()));
      this.#index(open(), open);
    }
  }

  *events(): Generator<Entry | Notice> {
    let count = 0;
    for (const source of this.sources) {
      let own = 0;
      for (const [written, event] of this.#eventsIn(recordOf(compact(source.open())), undefined, 0)) {
        const place = ++own === 1 ? source.place : `${source.place}, event ${own}`;
        yield { place, wrapper: source.wrapper, written, open: () => event };
      }
      count += own;
    }
    if (count === 0) yield { kind: 'skipped', place: 'file', cause: NO_EVENT, weight: 'urgent', extent: 'part' };
  }

  #index(value: unknown, open = (): Json => recordOf(value)): void {
    if (typeof value !== 'object' || value === null) return;
    const node = recordOf(value);
    if ('@id' in node && !isReference(node) && !this.#byId.has(node['@id'])) this.#byId.set(node['@id'], open);
    for (const part of listOf(node.subEvent).map(recordOf)) if ('@id' in part) this.#wholes.set(part['@id'], open);
    for (const each of Object.values(value)) this.#index(each);
  }

  #resolve(value: unknown, depth = 0): unknown {
    if (Array.isArray(value)) return value.map((each) => this.#resolve(each, depth));
    if (!isRecord(value) || depth > DEEPEST_REFERENCE) return value;
    const node = isReference(value) ? (this.#byId.get(value['@id'])?.() ?? value) : value;
    // Following the links between events could visit the whole file for each.
    const isFollowed = (key: string): boolean =>
      /^(?:location|address\w*|image|organizer|offers|eventSchedule)$/.test(key);
    return Object.fromEntries(
      Object.entries(node).map(([key, each]) => [key, isFollowed(key) ? this.#resolve(each, depth + 1) : each]),
    );
  }

  *#eventsIn(written: Json, holder: Json | undefined, depth: number): Generator<[Json, Json]> {
    const node = recordOf(this.#resolve(written));
    const key = JSON.stringify([node['@id'], node.name, node.startDate]);
    if (depth > DEEPEST_EVENT || this.#visited.has(key) || isReference(node)) return;
    if ('@id' in node) this.#visited.add(key);
    const whole = holder ?? recordOf(this.#resolve(this.#wholes.get(node['@id'])?.() ?? listOf(node.superEvent)[0]));
    if (isEvent(node)) for (const event of this.complete(node, whole)) yield [written, event];
    const passedOn = isEvent(node) ? { ...whole, ...node } : wholeFor(node);
    // What an event is about may be another event, which is not its part.
    const holders = isEvent(node) ? HOLDERS.filter((name) => name !== 'about') : HOLDERS;
    for (const child of holders.flatMap((name) => listOf(node[name])).filter(isRecord))
      yield* this.#eventsIn(child, passedOn, depth + 1);
  }
}

/** A course names its instances, and a place is where its events are. */
function wholeFor(node: Json): Json | undefined {
  if (typesOf(node).includes('Course'))
    return { '@type': 'EventSeries', name: node.name, description: node.description };
  return typesOf(node).some((type) => /^(?:Place|\w*Venue|\w*Theater)$/.test(type)) ? { location: node } : undefined;
}
