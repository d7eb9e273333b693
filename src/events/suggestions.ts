import type { Asker } from '../model/asker.js';
import type { Filter } from '../store/events/filter.js';
import { describePlaces, type KnownPlace, likelyPlaces, newestTagged } from '../store/events/suggestions.js';
import type { Catalogue } from './catalogue.js';
import { filterOf } from './query.js';
import { fold } from './search/fold.js';
import { commonTags } from './tags.js';

export interface Suggestions {
  places: KnownPlace[];
  tags: string[];
}

const MOST_PLACES = 200;
const MOST_TAGS = 100;
const EVENTS_FOR_TAGS = 200;

/** Nobody has vouched for what is pending, and what was withdrawn may have been wrong. */
function trustedBy(asker: Asker): Filter {
  return filterOf({ visibility: ['public', 'draft'] }, asker);
}

/** What an event's form offers: earlier places, the most recently used first, and tags, the most used lately first. */
export async function suggestionsFor({ database, documents }: Catalogue, asker: Asker): Promise<Suggestions> {
  const filter = trustedBy(asker);
  const places = await describePlaces(database, filter, await likelyPlaces(database, filter, MOST_PLACES));
  const tagged = await newestTagged(database, filter, EVENTS_FOR_TAGS);
  return { places, tags: commonTags(tagged.map((document) => documents.read(document))).slice(0, MOST_TAGS) };
}

/** The address of the latest event, by its date, that has one at exactly this place, case and accents aside. */
export async function addressOf({ database }: Catalogue, asker: Asker, place: string): Promise<string | null> {
  // A location is stored with any spaces around it, and is suggested with them.
  const spellings = new Set([fold(place), fold(place).trim()]);
  const known = await describePlaces(database, trustedBy(asker), [...spellings]);
  return known.find(({ address }) => address !== null)?.address ?? null;
}
