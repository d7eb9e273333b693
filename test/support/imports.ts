import { exportEvents } from '../../src/formats/export-events.js';
import { readCandidates } from '../../src/import/read/file.js';
import { NOW } from './clock.js';

const LIMITS = { title: 1000, description: 100_000, tags: 100, extras: 50, extraLength: 1000 };

/** The candidates and notices of a file, with no database. */
export function entriesOf(content, options = {}) {
  const all = readCandidates(
    { bytes: Buffer.from(content) },
    { timeZone: 'Europe/Berlin', limits: LIMITS, now: Date.parse(NOW) / 1000, ...options },
  );
  return [...all].filter(({ kind }) => kind !== 'progress');
}

/** What the readers find in a file: `{ events, skipped, warnings }`. Notices are one line each. */
export function read(content, options = {}) {
  const found = entriesOf(content, options);
  const notices = (wanted) =>
    found
      .map((item) => (item.warning ? { kind: 'warning', place: item.place, cause: item.warning } : item))
      .filter(({ kind }) => kind === wanted)
      .map(({ place, cause }) => `${place}: ${cause}`);
  return {
    events: found.filter((item) => 'fields' in item).map(({ fields }) => fields),
    skipped: notices('skipped'),
    warnings: notices('warning'),
  };
}

/** An event's timing in a few words, such as `2027-04-23 19:00 to 21:00`. */
export function when({ date, start_time, end_date, end_time }) {
  const [start, end] = [
    [date, start_time],
    [end_date, end_time],
  ].map((parts) => parts.filter(Boolean).join(' '));
  return end === '' ? start : `${start} to ${end}`;
}

export function lines(...rows) {
  return `${rows.join('\r\n')}\r\n`;
}

/** The text that an export of these events has. */
export async function exported(events, format) {
  async function* source() {
    if (events.length > 0) yield events;
  }
  let text = '';
  for await (const chunk of exportEvents(source, format, 'Events')) text += chunk;
  return text;
}

/** A place, and every field of the wording that release 1 did not have. */
export const RICH_WORDING = {
  location: 'Harbour Hall',
  description_html:
    '<p>Fish &amp; <b>chips</b>; <a href="https://example.org/?a=1&amp;b">menu</a></p><ul><li>Tea</li></ul>',
  address: '1 Quay St\nExton',
  organizer: 'The "Larks", altos',
  image_url: 'https://example.org/Groß.png',
  image_alt: '=A lantern',
  ticket_url: 'https://example.org/t?a=1,2',
  price: '-10%: £8 / £5',
  sold_out: true,
  extras: { age_limit: '018', note: '', speaker: ' "Jo", \\n\n' },
};

/** Events with every kind of value that is easy to lose on the way. */
export const AWKWARD_EVENTS = [
  { title: '007', location: '', description: '  indented\r\nand <b>bold</b><br> & ]]> \t', tags: ['a, b', ' c', '1'] },
  { title: '=HYPERLINK("x")', location: '@home', description: "'=1", date: '2027-04-23', end_date: '2027-04-25' },
  { title: 'Second half past two', time_zone: 'Europe/Berlin', starts_at: '2027-10-31T02:30:00+01:00' },
  { title: 'Night 🏮', date: '2027-04-23', start_time: '22:00:30', end_date: '2027-04-24', end_time: '01:00' },
  { title: 'Midnight', date: '0987-01-02', start_time: '00:00', time_zone: 'EST', url: 'https://example.org/?a=1&b' },
  {
    title: 'Choir',
    date: '2027-03-02',
    start_time: '19:00',
    end_time: '21:00',
    time_zone: 'Australia/Sydney',
    status: 'tentative',
    recurrence: 'FREQ=WEEKLY;BYDAY=TU',
    added_dates: ['2027-03-04T10:00'],
    removed_dates: ['2027-03-09'],
    overrides: [
      { original_date: '2027-03-16', date: '2027-03-17', location: 'Annexe', tags: ['moved'] },
      { original_date: '2027-03-23', status: 'cancelled' },
    ],
  },
];
