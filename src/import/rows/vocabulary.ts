/**
 * The headers that each role goes by, the most telling first. The words of a header may come in any order, with or
 * without anything between them.
 */
const HEADERS = {
  title:
    'title, subject, name, title text, name text, title rendered, headline, titel, betreff, titre, titulo, titolo, nom, nombre, nome, naam, objet, asunto, oggetto, onderwerp, event, summary, what, veranstaltung, evenement, evento',
  date: 'start date, date, begin date, from date, first day, start day, dates, datum, fecha, data, start datum, beginnt am, date debut, fecha inicio, fecha comienzo, data inizio, begin datum',
  start_time:
    'start time, time, begin time, from time, times, start hour, uhrzeit, zeit, start zeit, beginnt um, heure, heure debut, hora, hora inicio, comienzo, ora, ora inizio, tijd, begin tijd, time utc, start time utc',
  starts_at:
    'start date time, start, date time, dt start, start utc, start timestamp, begin, when, from, beginn, von, anfang, debut, inicio',
  end_date:
    'end date, finish date, to date, until date, last day, end day, end datum, endet am, date fin, fecha fin, fecha finalizacion, data fine, eind datum',
  end_time:
    'end time, finish time, to time, until time, end hour, end zeit, endet um, heure fin, hora fin, finalizacion, ora fine, eind tijd, end time utc',
  ends_at: 'end date time, end, dt end, end utc, end timestamp, finish, until, to, ende, bis, fin',
  day: 'day',
  month: 'month',
  year: 'year',
  time_zone: 'time zone, tz, tzid, start time zone, zeitzone',
  all_day:
    'all day, whole day, full day, ganztagig, ganztagiges ereignis, journee entiere, todo el dia, giornata intera, hele dag, gebeurtenis duurt hele dag',
  location:
    'location, venue, venue name, location name, venue location, location display name, place, place name, where, room, ort, veranstaltungsort, lieu, emplacement, lugar, ubicacion, luogo, locatie',
  address: 'address, street address, street, venue address, location address, adresse',
  city: 'city, town, venue city, location city, stadt, ville, ciudad',
  region: 'state, province, region, county, venue state, location state',
  country: 'country, venue country, location country, land, pays, pais',
  description:
    'description, description text, desc, details, about, abstract, notes, note, body, body content, content, info, summary, beschreibung, descripcion, descrizione, beschrijving',
  url: 'url, homepage, website, link, web page, website url, homepage url, web, web link, web address, html link, permalink, href, webseite',
  status: 'status',
  cancelled: 'cancelled, canceled',
  tags: 'tags, tag, categories, category, keywords, labels, topics, kategorien, kategorie, categorias, categorie, categorieen',
  recurrence: 'recurrence, rrule, recurrence rule, repeat rule, repeat, repeats',
  added_dates: 'added dates',
  removed_dates: 'removed dates',
  overrides: 'overrides',
  uid: 'uid, ical uid, uuid, guid',
  private: 'private, confidential, privat, prive, privado, privato',
  public: 'public',
  visibility:
    'visibility, sensitivity, privacy, classification, class, vertraulichkeit, critere diffusion, caracter, riservatezza, gevoeligheid',
} as const;

export type Role = keyof typeof HEADERS;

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
  for (const role of Object.keys(HEADERS) as Role[]) {
    for (const [rank, header] of HEADERS[role].split(', ').entries()) {
      for (const key of orders(header.split(' '))) index.set(key, [...(index.get(key) ?? []), { role, rank }]);
    }
  }
  return index;
}

const MEANINGS = indexHeaders();

/**
 * What a header's words can mean. Every word has to be accounted for, so `cfp end date` means nothing.
 * @example meaningsOf(['event', 'date', 'start']) // [{ role: 'date', rank: 0 }]
 */
export function meaningsOf(words: readonly string[]): readonly Meaning[] {
  const telling = words.filter((word) => !NOISE.has(word)).map((word) => SAME_WORDS.get(word) ?? word);
  const key = words.length === 1 && EVENT_WORDS.has(words.join('')) ? 'event' : telling.join('');
  const found = MEANINGS.get(key) ?? MEANINGS.get(key.replace(/^event/, '').replace(/^(start|end)s(?:at|on)$/, '$1'));
  // Beside "Event name", a plain "Name" is someone's.
  const isOfEvent = words.length > 1 && words.includes('event');
  return (isOfEvent ? found?.map(({ role, rank }) => ({ role, rank: rank - 0.5 })) : found) ?? [];
}
