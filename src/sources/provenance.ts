import type { Catalogue } from '../events/catalogue.js';
import { changedPaths, fieldsAt, imprintOf } from '../events/imprint.js';
import type { EventRecord } from '../model/event.js';
import { originsOf } from '../store/events/origins.js';
import type { OriginRow } from '../store/tables.js';
import { type Source, sourceOf } from './source.js';

/** Where a followed event comes from. */
export interface Provenance {
  source: Source;
  presence: OriginRow['presence'];
  /** The fields that differ from what the source last gave. */
  changed: string[];
  /** It was split here from a followed series, so the source's changes no longer reach it. */
  isPart: boolean;
}

/** Undefined for an event that no sync has brought. */
export async function provenanceOf({ database }: Catalogue, event: EventRecord): Promise<Provenance | undefined> {
  const originOf = async (id: number): Promise<OriginRow | undefined> =>
    (await originsOf(database.read, [{ ...event, id }])).get(id);
  const own = await originOf(event.id);
  const followed = own?.part_of ? await originOf(own.part_of) : own;
  if (own === undefined || followed?.came_by !== 'sync') return undefined;
  const isPart = own !== followed;
  const changed = isPart || !own.imprint ? [] : fieldsAt(changedPaths(JSON.parse(own.imprint), imprintOf(event)));
  return { source: await sourceOf(database.read, followed.calendar), presence: own.presence, changed, isPart };
}
