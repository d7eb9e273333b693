import { ORIGINAL_START, PART, SEAL } from '../extensions.js';
import { SEALED_PROPERTIES, sealOf, seriesUid } from '../seal.js';
import { type Component, parseComponent } from './component.js';
import type { EventContext } from './moments.js';
import type { Block } from './outline.js';
import { sequenceOf } from './revisions.js';

type UidGroup = [Block, ...Block[]];

/** What may differ between the repeating parts of a series, beside their dates. */
const OWN_TO_A_PART = new Set([...SEALED_PROPERTIES, SEAL, PART, 'UID', 'SEQUENCE', 'DTSTAMP', 'LAST-MODIFIED']);

/** Groups of one UID, with the parts of each sealed series moved into the group of that series. */
export function joinParts(groups: Iterable<UidGroup>, text: string): Iterable<UidGroup> {
  const parse = (block: Block): Component => parseComponent(text, block.name, block);
  const joined = new Set(groups);
  const parts = new Map<string, UidGroup[]>();
  for (const group of joined) {
    const uid = seriesUid(uidOf(group))?.trim();
    if (uid === undefined || !group.every((block) => parse(block).first(PART))) continue;
    if (parts.get(uid)?.push(group) === undefined) parts.set(uid, [group]);
  }
  for (const group of parts.size > 0 ? joined : []) {
    const own = parts.get(uidOf(group));
    if (own === undefined) continue;
    // Exports that were joined into one file hold several versions, and the parts of an older one must go with it.
    const newest = group
      .map((block) => ({ calendar: block.calendar, sequence: sequenceOf(parse(block)) }))
      .reduce((a, b) => (b.sequence < a.sequence ? a : b));
    const isCurrent = ({ calendar }: Block): boolean => calendar === newest.calendar;
    const current = [group, ...own].flat().filter(isCurrent);
    const isOutdated = own.flat().every((block) => !isCurrent(block) && sequenceOf(parse(block)) < newest.sequence);
    if (!isOutdated && !isIntact(current.map(parse))) continue;
    for (const part of own) joined.delete(part);
    group.length = 0;
    for (const block of current) group.push(block);
  }
  return joined;
}

/** The VEVENTs of a sealed series as one series with its edited occurrences. Any others are given back as they are. */
export function unseal(contexts: EventContext[]): EventContext[] {
  const sealed = contexts.find(({ event }) => event.first(SEAL));
  if (sealed === undefined) return contexts;
  if (!isIntact(contexts.map(({ event }) => event))) {
    const cause = 'the series was changed after Handbill wrote it, so each of its parts is read by itself';
    sealed.notices.warn(sealed.event.line, cause);
    return contexts;
  }
  for (const { event } of contexts) {
    const original = event.first(ORIGINAL_START);
    if (original !== undefined) event.add({ ...original, name: 'RECURRENCE-ID' });
  }
  return [{ ...sealed, isSealed: true }, ...contexts.filter(({ event }) => event.first('RECURRENCE-ID'))];
}

function uidOf([{ uid = '' }]: UidGroup): string {
  return uid.trim();
}

function wordsOf({ properties }: Component): string {
  const lines = properties.filter(({ name }) => !OWN_TO_A_PART.has(name)).map(({ name, value }) => `${name}:${value}`);
  return lines.sort().join('\n');
}

/** An occurrence may have been given other words, but a series has no way to hold those of a whole repeating part. */
function isIntact(events: Component[]): boolean {
  const seal = sealOf(events.flatMap(({ properties }) => properties));
  const repeating = events.filter((event) => event.first('RRULE'));
  return events.some((event) => event.first(SEAL)?.value === seal) && new Set(repeating.map(wordsOf)).size === 1;
}
