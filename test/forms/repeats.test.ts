import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Schedule } from '../../src/events/series/schedule.js';
import { repeatInWords } from '../../src/forms/repeat-words.js';
import { NO_REPEAT, repeatOf, ruleOf } from '../../src/forms/repeats.js';
import { DAY, formatDate, wallTime } from '../../src/lib/time/wall-clock.js';

const TUESDAY = {
  date: '2027-04-13',
  start_time: '19:00',
  end_time: null,
  end_date: null,
  time_zone: 'America/New_York',
};

test.each([
  ['FREQ=DAILY', 'Every day'],
  ['FREQ=DAILY;INTERVAL=3;COUNT=4', 'Every 3 days, 4 times'],
  ['FREQ=WEEKLY;BYDAY=TU', 'Every Tuesday'],
  ['FREQ=WEEKLY;INTERVAL=2;UNTIL=20270630', 'Every second Tuesday until 30 June 2027'],
  ['FREQ=WEEKLY;UNTIL=20270630T035959Z', 'Every Tuesday until 29 June 2027'],
  ['FREQ=WEEKLY;UNTIL=20270629T120000Z', 'Every Tuesday until 28 June 2027'],
  ['FREQ=WEEKLY;BYDAY=SU,TU,TH', 'Every Tuesday, Thursday and Sunday'],
  ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', 'Every weekday'],
  ['FREQ=WEEKLY;INTERVAL=2;BYDAY=TU,WE', 'Every 2 weeks on Tuesday and Wednesday'],
  ['FREQ=MONTHLY;BYMONTHDAY=13', 'The 13th of every month'],
  ['FREQ=MONTHLY;INTERVAL=2;BYDAY=2TU', 'The second Tuesday of every 2 months'],
  ['FREQ=YEARLY;BYMONTH=4;BYMONTHDAY=13', 'Every year on 13 April'],
  ...[
    ...['FREQ=HOURLY', 'FREQ=MONTHLY;BYDAY=TU', 'FREQ=MONTHLY;BYDAY=-1TU', 'FREQ=YEARLY;BYMONTHDAY=13'],
    ...['FREQ=WEEKLY;BYDAY=WE', 'FREQ=WEEKLY;INTERVAL=2;WKST=SU;BYDAY=SU,TU', 'FREQ=MONTHLY;BYDAY=TU;BYSETPOS=2'],
  ].map((rule) => [rule, 'By a rule of its own']),
])('%s is "%s"', (recurrence, words) => {
  expect(repeatInWords({ ...TUESDAY, recurrence })).toBe(words);
});

test.each([
  [{ repeat: 'week', repeat_days: 'MO TH' }, 'repeat_days must include Tuesday'],
  [{ repeat: 'month', repeat_on: 'last' }, 'repeat_on cannot be the last Tuesday'],
  [{ repeat: 'day', repeat_until: '2027-04-12' }, 'repeat_until must not be before'],
  [{ repeat: 'day', repeat_until: '2027-05-01', repeat_count: '2' }, 'repeat_count cannot go with'],
  [{ repeat: 'day', repeat_interval: '1;BYHOUR=3' }, 'repeat_interval must be a whole number'],
])('%j is refused', (controls, message) => {
  expect(() => ruleOf({ ...NO_REPEAT, ...controls }, TUESDAY.date)).toThrow(message);
});

function datesOf(event) {
  const schedule = new Schedule(event);
  const walls = [schedule.firstFrom(-Infinity)];
  while (walls.length < 40 && walls.at(-1) !== undefined) walls.push(schedule.firstFrom(walls.at(-1) + 1));
  return walls;
}

test('the controls of any rule give a rule with the same dates', () => {
  const maybe = (...parts) => fc.constantFrom('', '', ...parts);
  const rules = fc.tuple(
    fc.constantFrom('FREQ=DAILY', 'FREQ=WEEKLY', 'FREQ=WEEKLY', 'FREQ=MONTHLY', 'FREQ=YEARLY'),
    maybe('INTERVAL=2', 'INTERVAL=3'),
    maybe(
      'BYDAY=TU',
      'BYDAY=SU,TU',
      'BYDAY=MO,TU,SA',
      'BYDAY=2TU',
      'BYDAY=-1TU',
      'BYDAY=5TU',
      'BYMONTHDAY=13',
      'BYMONTH=3',
    ),
    maybe('WKST=SU', 'WKST=TH'),
    maybe('COUNT=5', 'UNTIL=20270608', 'UNTIL=20270608T220000Z', 'UNTIL=20270608T230000Z', 'UNTIL=20270608T190000'),
  );
  let expressed = 0;
  const check = fc.property(
    rules,
    fc.constantFrom(0, 4, 5, 6, 7, 11, 14, 21, 28),
    fc.constantFrom('19:00', null),
    (parts, days, start_time) => {
      const date = formatDate(wallTime('2027-03-02') + days * DAY);
      const event = { ...TUESDAY, date, start_time, recurrence: parts.filter(Boolean).join(';') };
      fc.pre(!/(?:DAILY|WEEKLY).*BYDAY=-?\d|WEEKLY.*BYMONTHDAY/.test(event.recurrence));
      const controls = repeatOf(event);
      if (controls.repeat !== 'rule') expressed++;
      expect(datesOf({ ...event, recurrence: ruleOf(controls, date) })).toEqual(datesOf(event));
    },
  );
  fc.assert(check, { numRuns: 1500 });
  expect(expressed).toBeGreaterThan(300);
});
