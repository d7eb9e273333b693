import fc from 'fast-check';
import { Series } from '../../../src/events/series/series.js';
import { DAY, formatDate, wallTime } from '../../../src/lib/time/wall-clock.js';
import type { ArchivedEvent } from '../../../src/model/event.js';
import { archived } from './support.js';

type Fields = Record<string, unknown>;

/** Occurrences are compared up to this instant. */
export const UNTIL = wallTime('2030-01-01');

export const FRIDAY = { date: '2027-04-23', start_time: '19:00', end_time: '21:00', time_zone: 'Europe/Berlin' };

export function label({ start, title }: { start: number; title: string }): string {
  return `${new Date(start * 1000).toISOString()} ${title}`;
}

function wallsOf({ schedule }: Series): number[] {
  const walls: number[] = [];
  for (let wall = schedule.firstFrom(0); wall !== undefined && wall < UNTIL + 400 * DAY; ) {
    walls.push(wall);
    wall = schedule.firstFrom(wall + 1);
  }
  return walls;
}

/** The start and title of each occurrence, as the service itself lists them. */
export function occurrencesOf(event: ArchivedEvent): string[] {
  const series = new Series(event);
  return wallsOf(series)
    .map((wall) => series.occurrenceAt(wall))
    .map(({ starts_at, date, title }) => ({ start: Date.parse(`${starts_at ?? date}`) / 1000, title }))
    .filter(({ start }) => start < UNTIL)
    .map(label)
    .sort();
}

const rule = (recurrence: string, date = FRIDAY.date): Fields => ({ ...FRIDAY, date, recurrence });
const weeklyIn = (time_zone: string, date: string): Fields => ({ ...rule('FREQ=WEEKLY', date), time_zone });

/** Each kind of series, with the RRULEs that it is written as. */
export const KINDS: [name: string, fields: Fields, rules: string[] | number][] = [
  ['a play on three dates', { ...FRIDAY, added_dates: ['2027-04-23T14:00', '2027-04-01'] }, ['FREQ=DAILY;COUNT=1']],
  [
    'a play whose first night is removed',
    { ...FRIDAY, added_dates: ['2027-04-24'], removed_dates: ['2027-04-23'] },
    ['FREQ=DAILY;COUNT=1'],
  ],
  ['an extra date', { ...rule('FREQ=WEEKLY'), added_dates: ['2027-04-25'] }, ['FREQ=WEEKLY']],
  [
    'dates that add and remove nothing',
    { ...rule('FREQ=WEEKLY'), added_dates: ['2027-04-30'], removed_dates: ['2027-05-01', '2027-05-07T10:00'] },
    ['FREQ=WEEKLY'],
  ],
  [
    'a move past the next occurrence',
    { ...rule('FREQ=WEEKLY'), overrides: [{ original_date: '2027-04-30', date: '2027-05-09', title: 'Concert' }] },
    ['FREQ=WEEKLY'],
  ],
  ['a start that is off its rule', rule('FREQ=WEEKLY;BYDAY=MO'), ['FREQ=DAILY;COUNT=1', 'FREQ=WEEKLY;BYDAY=MO']],
  ['an end before the start', rule('FREQ=WEEKLY;UNTIL=20270101'), ['FREQ=DAILY;COUNT=1']],
  ['a COUNT of four digits', rule('FREQ=DAILY;COUNT=1000'), ['FREQ=DAILY;UNTIL=20300116T180000Z']],
  ['every other weekend', rule('FREQ=WEEKLY;INTERVAL=2;BYDAY=FR,SU'), ['FREQ=WEEKLY;INTERVAL=2;BYDAY=FR,SU;WKST=MO']],
  ['working days', rule('FREQ=DAILY;BYDAY=MO,TU,WE,TH,FR'), ['FREQ=WEEKLY;BYDAY=FR,MO,TU,WE,TH']],
  ['every Friday of every month', rule('FREQ=MONTHLY;BYDAY=FR'), ['FREQ=WEEKLY;BYDAY=FR']],
  [
    'two times a day, with a day removed',
    { ...rule('FREQ=WEEKLY;BYHOUR=15,19'), removed_dates: ['2027-04-30'] },
    ['FREQ=WEEKLY;BYDAY=FR', 'FREQ=WEEKLY;BYDAY=FR'],
  ],
  ['every 36 hours', rule('FREQ=HOURLY;INTERVAL=36'), ['FREQ=DAILY;INTERVAL=3', 'FREQ=DAILY;INTERVAL=3']],
  ['a day of the month', rule('FREQ=MONTHLY;COUNT=5;BYMONTHDAY=23'), ['FREQ=MONTHLY;COUNT=5;BYMONTHDAY=23']],
  [
    'two days of the month, with a COUNT',
    rule('FREQ=MONTHLY;BYMONTHDAY=1,23;COUNT=5'),
    ['FREQ=MONTHLY;BYMONTHDAY=23;COUNT=3', 'FREQ=MONTHLY;BYMONTHDAY=1;COUNT=2'],
  ],
  ['the last day of the month', rule('FREQ=MONTHLY;BYMONTHDAY=-1', '2027-04-30'), ['FREQ=MONTHLY;BYMONTHDAY=-1']],
  ['the 31st', rule('FREQ=MONTHLY', '2027-01-31'), 7],
  ['29 February', rule('FREQ=YEARLY', '2024-02-29'), ['FREQ=YEARLY;INTERVAL=4;BYMONTH=2;BYMONTHDAY=29']],
  ['the fourth Friday', rule('FREQ=MONTHLY;BYDAY=4FR;COUNT=9'), ['FREQ=MONTHLY;BYDAY=FR;BYSETPOS=4;COUNT=9']],
  [
    'the Friday of a week of dates',
    rule('FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=22,23,24,25,26,27,28'),
    ['FREQ=MONTHLY;BYDAY=FR;BYSETPOS=4'],
  ],
  [
    'two Fridays a month',
    rule('FREQ=MONTHLY;BYDAY=2FR,4FR'),
    ['FREQ=MONTHLY;BYDAY=FR;BYSETPOS=4', 'FREQ=MONTHLY;BYDAY=FR;BYSETPOS=2'],
  ],
  [
    'two months a year',
    rule('FREQ=YEARLY;BYMONTH=4,10;BYDAY=4FR'),
    ['FREQ=YEARLY;BYMONTH=4;BYDAY=FR;BYSETPOS=4', 'FREQ=YEARLY;BYMONTH=10;BYDAY=FR;BYSETPOS=4'],
  ],
  ['five Fridays the 13th', rule('FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13;COUNT=5', '2027-08-13'), ['FREQ=DAILY;COUNT=1']],
  ['weeks across the end of summer time in Mexico', weeklyIn('America/Mexico_City', '2021-07-02'), ['FREQ=WEEKLY']],
  ["weeks across Israel's late spring of 2024", weeklyIn('Asia/Jerusalem', '2024-01-05'), ['FREQ=WEEKLY']],
  ['weeks through Ramadan in Morocco', weeklyIn('Africa/Casablanca', '2027-01-01'), ['FREQ=WEEKLY']],
  [
    'weeks that end in Ramadan',
    { ...rule('FREQ=WEEKLY;UNTIL=20270218', '2027-01-01'), start_time: '00:30', time_zone: 'Africa/Casablanca' },
    ['FREQ=WEEKLY;COUNT=7'],
  ],
];

const PATTERNS = [
  ...['DAILY;BYDAY=MO,SA', 'DAILY;BYHOUR=9,19;BYDAY=WE', 'WEEKLY', 'WEEKLY;BYDAY=SU,TH', 'WEEKLY;BYDAY=SA,TU;WKST=TH'],
  ...['WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=2', 'MONTHLY', 'MONTHLY;BYMONTHDAY=1,15,-1', 'MONTHLY;BYMONTHDAY=29,30'],
  ...['MONTHLY;BYDAY=1TU,-1SU', 'MONTHLY;BYDAY=SA,SU;BYSETPOS=1,-1', 'MONTHLY;BYMONTH=2,7;BYDAY=3WE;BYHOUR=10,15'],
  ...['YEARLY', 'YEARLY;BYMONTHDAY=31', 'YEARLY;BYMONTH=3,10;BYDAY=-1SU', 'YEARLY;BYMONTH=5;BYDAY=MO;BYSETPOS=2'],
];
/** These have no simple form, so Outlook shows them whole only if they end soon. */
const ODD_PATTERNS = ['WEEKLY;BYMONTH=6,7', 'MONTHLY;BYDAY=5SA', 'MONTHLY;BYDAY=4FR,-1FR', 'YEARLY;BYYEARDAY=100,-3'];
const ZONES = ['Europe/Berlin', 'UTC', 'America/Santiago', 'Africa/Cairo', 'Asia/Jerusalem', 'Australia/Lord_Howe'];

const anyDate = fc.noBias(fc.nat(700)).map((days) => formatDate(wallTime('2026-06-01') + days * DAY));
const count = fc.integer({ min: 1, max: 30 }).map((times) => `;COUNT=${times}`);
const until = anyDate.map((date) => `;UNTIL=${date.replaceAll('-', '')}`);
const anyRule = fc
  .tuple(
    fc.oneof(
      { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...PATTERNS), fc.oneof(fc.constant(''), count, until)) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom(...ODD_PATTERNS), count) },
    ),
    fc.constantFrom(1, 1, 2, 3, 5),
  )
  .map(([[pattern, end], interval]) => `FREQ=${pattern};INTERVAL=${interval}${end}`);

/** Series that Outlook can show in full, with added, removed, edited and moved occurrences. */
export const anySeries: fc.Arbitrary<Fields> = fc
  .record({
    recurrence: fc.option(anyRule, { freq: 8 }),
    date: anyDate,
    time_zone: fc.constantFrom(...ZONES),
    isAllDay: fc.boolean(),
    added: fc.uniqueArray(anyDate, { maxLength: 2 }),
    removed: fc.array(fc.nat(5), { maxLength: 2 }),
    edits: fc.array(fc.tuple(fc.nat(5), fc.integer({ min: -9, max: 9 })), { maxLength: 3 }),
  })
  .map(({ isAllDay, added, removed, edits, ...own }) => {
    const times = isAllDay && !own.recurrence?.includes('BYHOUR') ? { start_time: null, end_time: null } : {};
    const fields = { ...FRIDAY, ...own, ...times, added_dates: own.recurrence ? added : ['2027-12-24', ...added] };
    const series = new Series(archived(fields));
    const walls = wallsOf(series);
    const keyOf = (wall: number): string => series.schedule.keyOf(wall);
    const overrides = [...new Map(edits)].flatMap(([index, days]) => {
      const wall = removed.includes(index) ? undefined : walls[index];
      return wall === undefined
        ? []
        : { original_date: keyOf(wall), title: 'Concert', date: formatDate(wall + days * DAY) };
    });
    return { ...fields, removed_dates: removed.flatMap((index) => walls[index] ?? []).map(keyOf), overrides };
  });
