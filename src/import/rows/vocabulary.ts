import { FIELDS, type NameWhere, namesWith } from '../../model/fields.js';
import { UNITS } from '../spellings/durations.js';

/** The headers of columns that are no field of an event, but help to fill one. Those of the fields are in the model. */
const OTHER_HEADERS = {
  day: 'day',
  month: 'month',
  year: 'year',
  all_day:
    'all day, whole day, full day, ganztagig, ganztagiges ereignis, journee entiere, todo el dia, giornata intera, hele dag, gebeurtenis duurt hele dag',
  /** An address that stands in for a missing location. Derived uids depend on it, so this list must not change. */
  street: 'address, street address, street, venue address, location address, adresse',
  city: 'city, town, venue city, location city, stadt, ville, ciudad',
  region: 'state, province, region, county, venue state, location state',
  postcode:
    'postcode, postal code, zip, zip code, venue zip, venue postcode, plz, postleitzahl, code postal, codigo postal',
  country: 'country, venue country, location country, land, pays, pais',
  cancelled: 'cancelled, canceled',
  duration: 'duration, length, running time, run time, dauer, duree, duracion, durata, duur, tijdsduur',
  repeat_until: `repeat until, repeats until, repeat until date, repeat end, repeat end date, repeat till, repeat through,
    recurrence until, recurrence end, recurrence end date, recur until, recurs until, recurring until, recurring end,
    recurring end date, end recur, series end, series end date, last occurrence, repeat to,
    last date, final date, wiederholen bis, wiederholung bis,
    serienende, repeter jusqu au, fin recurrence, fin repetition, repetir hasta, fin repeticion, ripeti fino al,
    ripeti fino a, fine ripetizione, herhalen tot, herhaal tot, einde herhaling`,
  /** These head other things too, so they are the rule only where the row has an end for its series. */
  frequency: `frequency, repeat frequency, recurs, recurring, how often, wiederholung, wiederholen, repetition, repeter,
    repeticion, repetir, ripetizione, ripeti, herhaling, herhalen`,
} as const;

/** Other programs mean other things by these words, so they head a field only in our own files. */
export const OWN_ROLES = ['calendar', 'visibility', 'extras'] as const;

/**
 * What a column holds. Only a map gives `private`, as guard-headers.ts knows such columns. `place_name` is a name beside
 * a location that may be an id, and `former_title` is what release 1 took for the title.
 */
export type Role =
  | NameWhere<{ headers: string }>
  | (typeof OWN_ROLES)[number]
  | keyof typeof OTHER_HEADERS
  | 'private'
  | 'place_name'
  | 'former_title';

export const START_ROLES = ['date', 'starts_at', 'start_time'] as const;
export const END_ROLES = ['end_date', 'ends_at', 'end_time'] as const;
export const PLACE_ROLES = ['street', 'city', 'region', 'country'] as const;
export const DAY_ROLES = ['year', 'month', 'day'] as const;

export interface Meaning {
  role: Role;
  /** Of two columns for one role, the one with the lower rank is used. */
  rank: number;
}

/** Alone, one of these heads the titles. Beside other words, it says nothing about what a column holds. */
const EVENT_WORDS = new Set(
  'event events activity conference session meeting meetup appointment talk course workshop show gig concert'.split(
    ' ',
  ),
);
const NOISE = new Set([
  ...EVENT_WORDS,
  ...'program programme performance lecture seminar webinar exhibition festival'.split(' '),
  ...'evt ev conf calendar cal entry item local scheduled the of is at on and de'.split(' '),
]);
const SAME_WORDS = new Map([
  ...['starts', 'starting'].map((word) => [word, 'start'] as const),
  ...['begins', 'beginning'].map((word) => [word, 'begin'] as const),
  ...['ends', 'ending', 'finishes'].map((word) => [word, 'end'] as const),
]);

function orders(words: readonly string[]): string[] {
  if (words.length <= 1) return [...words];
  return words.flatMap((word, index) => orders(words.toSpliced(index, 1)).map((rest) => word + rest));
}

function indexHeaders(): ReadonlyMap<string, readonly Meaning[]> {
  const index = new Map<string, Meaning[]>();
  const ofFields = namesWith('headers').map((name) => [name, FIELDS[name].headers]);
  for (const [role, headers] of [...ofFields, ...Object.entries(OTHER_HEADERS)] as [Role, string][]) {
    for (const [rank, header] of headers.split(/,\s+/).entries()) {
      for (const key of orders(header.split(' '))) index.set(key, [...(index.get(key) ?? []), { role, rank }]);
    }
  }
  return index;
}

const MEANINGS = indexHeaders();

/** As in "Duration in minutes". */
function durationWithUnit(words: readonly string[]): readonly Meaning[] {
  const rest = words.filter((word) => !UNITS.has(word) && word !== 'in' && word !== 'en');
  return MEANINGS.get(rest.join(''))?.filter(({ role }) => role === 'duration') ?? [];
}

/**
 * What a header's words can mean. Every word has to be accounted for, so `cfp end date` means nothing.
 * @example meaningsOf(['event', 'date', 'start']) // [{ role: 'date', rank: 0 }]
 */
export function meaningsOf(words: readonly string[]): readonly Meaning[] {
  const telling = words.filter((word) => !NOISE.has(word)).map((word) => SAME_WORDS.get(word) ?? word);
  const key = words.length === 1 && EVENT_WORDS.has(words.join('')) ? 'event' : telling.join('');
  const found = MEANINGS.get(key) ?? MEANINGS.get(key.replace(/^event/, '').replace(/^(start|end)s(?:at|on)$/, '$1'));
  if (found === undefined) return durationWithUnit(telling);
  // Beside "Event name", a plain "Name" is someone's.
  const isOfEvent = words.length > 1 && words.includes('event');
  return isOfEvent ? found.map(({ role, rank }) => ({ role, rank: rank - 0.5 })) : found;
}
