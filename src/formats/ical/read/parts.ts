import { ORIGINAL_START, SEAL } from '../extensions.js';
import { SEALED_PROPERTIES, sealOf, seriesUid } from '../seal.js';
import { type Component, parseComponent } from './component.js';
import type { EventContext } from './moments.js';
import type { Block } from './outline.js';

type UidGroup = [Block, ...Block[]];

/** Groups of one UID, with the parts of each sealed series moved into the group of that series. */
export function joinParts(groups: Iterable<UidGroup>, text: string): Iterable<UidGroup> {
  const joined = new Set(groups);
  const parts = new Map<string, UidGroup[]>();
  for (const group of joined) {
    const uid = seriesUid(uidOf(group))?.trim();
    if (uid !== undefined && parts.get(uid)?.push(group) === undefined) parts.set(uid, [group]);
  }
  for (const group of parts.size > 0 ? joined : []) {
    const own = parts.get(uidOf(group));
    if (own === undefined) continue;
    const blocks = [group, ...own].flat();
    if (!isIntact(blocks.map((block) => parseComponent(text, block.name, block)))) continue;
    for (const part of own) {
      joined.delete(part);
      for (const block of part) group.push(block);
    }
  }
  return joined;
}

/** The VEVENTs of a sealed series as one series with its edited occurrences. Any others are given back as they are. */
export function unseal(contexts: EventContext[]): EventContext[] {
  const sealed = contexts.find(({ event }) => event.first(SEAL));
  if (sealed === undefined) return contexts;
  if (!isIntact(contexts.map(({ event }) => event))) {
    const cause =
      'the dates of the series were changed after Handbill wrote it, so each of its parts is read by itself';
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

function isIntact(events: Component[]): boolean {
  const seal = sealOf(events.flatMap((event) => SEALED_PROPERTIES.flatMap((name) => event.all(name))));
  return events.some((event) => event.first(SEAL)?.value === seal);
}
