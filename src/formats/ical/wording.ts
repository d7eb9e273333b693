import { quote } from '../../lib/text/quote.js';
import { toUri } from '../../lib/text/url.js';
import { STATUSES, type Status, setField, type Wording } from '../../model/event.js';
import { FIELDS, type NameWhere } from '../../model/fields.js';
import { IMPLIED } from './extensions.js';
import { DESCRIPTION, DESCRIPTION_HTML } from './mappings/description.js';
import { EXTRAS } from './mappings/extras.js';
import { IMAGE } from './mappings/image.js';
import { linkProperty, type Mapping, textProperty, withFallback } from './mappings/mapping.js';
import { ORGANIZER } from './mappings/organizer.js';
import { ADDRESS, LOCATION } from './mappings/place.js';
import type { EventContext } from './read/moments.js';
import { splitList, unescapeText } from './read/property.js';
import { tidyPlainText } from './read/text.js';
import { line, textValue } from './write/values.js';

const NO_TITLE = '(no title)';
const SOLD_OUT = 'X-HANDBILL-SOLD-OUT';

const BY_FORM = {
  line: (name: string) => textProperty(name, 'title'),
  prose: (name: string) => textProperty(name, 'description'),
  link: linkProperty,
};

/** The fields that need no more than the name of a property. */
type PlainName = Exclude<NameWhere<{ group: 'wording'; kind: { form: keyof typeof BY_FORM } }>, 'title'>;

const SUMMARY = BY_FORM.line('SUMMARY');
const LINK = BY_FORM.link('URL');

function readTitle(context: EventContext, series?: Wording): string {
  const summary = SUMMARY.read(context);
  const title = summary?.trim() ? summary : series?.title;
  if (title === undefined)
    context.notices.warn(context.event.line, `the event has no SUMMARY, so its title is "${NO_TITLE}"`);
  return title ?? NO_TITLE;
}

function readTags(context: EventContext): string[] {
  const { event, limits, notices } = context;
  const tags = new Set<string>();
  for (const property of event.all('CATEGORIES')) {
    for (const item of splitList(property.value)) {
      const tag = tidyPlainText(unescapeText(item), property, limits.title, context);
      if (tag?.trim()) tags.add(tag);
    }
  }
  if (tags.size > limits.tags) notices.warn(event.line, `only the first ${limits.tags} CATEGORIES were kept`);
  return [...tags].slice(0, limits.tags);
}

function readStatus({ event, calendar, notices }: EventContext): Status {
  if (calendar.isCancellation) return 'cancelled';
  const property = event.first('STATUS');
  if (property === undefined) return 'confirmed';
  const word = property.value.trim().toLowerCase().replace('canceled', 'cancelled');
  const status = STATUSES.find((name) => name === word);
  if (status === undefined) notices.warn(property.line, `the STATUS ${quote(property.value)} was read as confirmed`);
  return status ?? 'confirmed';
}

/** Every field of the group `wording`, in the order in which they are written. Leaving one out does not compile. */
const MAPPINGS: { [Name in keyof Wording]: Mapping<Wording[Name]> | (Name extends PlainName ? string : never) } = {
  title: { read: readTitle, write: SUMMARY.write },
  location: LOCATION,
  description: DESCRIPTION,
  url: {
    read: LINK.read,
    write: (url, wording, page) =>
      url === null && page ? line(`URL;${IMPLIED}=TRUE`, toUri(page)) : LINK.write(url, wording),
  },
  tags: {
    read: readTags,
    write: (tags) => (tags.length === 0 ? '' : line('CATEGORIES', tags.map(textValue).join(','))),
  },
  status: { read: readStatus, write: (status) => line('STATUS', status.toUpperCase()) },
  description_html: DESCRIPTION_HTML,
  address: ADDRESS,
  organizer: ORGANIZER,
  image_url: IMAGE,
  image_alt: 'X-HANDBILL-IMAGE-ALT',
  ticket_url: withFallback(BY_FORM.link('X-HANDBILL-TICKET-URL'), BY_FORM.link('X-TICKETS-URL')),
  price: withFallback(BY_FORM.line('X-HANDBILL-PRICE'), BY_FORM.line('X-COST')),
  sold_out: {
    read: ({ event }) => event.keyword(SOLD_OUT) === 'TRUE',
    write: (isSoldOut) => (isSoldOut ? line(SOLD_OUT, 'TRUE') : ''),
  },
  extras: EXTRAS,
};

const RESOLVED = Object.entries(MAPPINGS).map(([name, mapping]): [keyof Wording, Mapping<unknown>] => [
  name as keyof Wording,
  typeof mapping === 'string' ? BY_FORM[FIELDS[name as PlainName].kind.form](mapping) : mapping,
]);

/** Filling a copy of this is much quicker than growing an object key by key. */
const SHAPE: Partial<Record<keyof Wording, unknown>> = Object.fromEntries(RESOLVED.map(([name]) => [name, null]));

/** An occurrence with no SUMMARY keeps the title of its series. */
export function readWording(context: EventContext, series?: Wording): Wording {
  const wording = { ...SHAPE };
  for (const [name, { read }] of RESOLVED) setField(wording, name, read(context, series));
  return wording as Wording;
}

export function wordingLines(wording: Wording, page: string | undefined): string {
  return RESOLVED.map(([name, { write }]) => write(wording[name], wording, page)).join('');
}
