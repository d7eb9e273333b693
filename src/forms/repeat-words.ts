import type { EventRecord } from '../model/event.js';
import { formatRange } from '../widgets/functions/dates.js';
import { factsOf, type Repeat, repeatOf, weekdayName } from './repeats.js';

const WEEK = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];
const NTH = ['first', 'second', 'third', 'fourth', 'last'];
const AND = new Intl.ListFormat('en-GB');

function numbered(day: number): string {
  return day + ((Math.floor(day / 10) !== 1 && ['', 'st', 'nd', 'rd'][day % 10]) || 'th');
}

/** The days of a month on which a series that begins on `date` can fall, by the values of `repeat_on`. */
export function monthDaysInWords(date: string): Record<'date' | 'weekday' | 'last', string> {
  const { day, nth, weekday } = factsOf(date);
  const name = weekdayName(weekday);
  return { date: `the ${numbered(day)}`, weekday: `the ${NTH[nth - 1]} ${name}`, last: `the last ${name}` };
}

function patternOf({ repeat: unit, repeat_interval: interval, repeat_days, repeat_on }: Repeat, date: string): string {
  const every = interval === '1' ? `every ${unit}` : `every ${interval} ${unit}s`;
  if (unit === 'day') return every;
  if (unit === 'year') return `${every} on ${formatRange(date, '', 'MMMMd', '')}`;
  if (unit === 'month') return `${new Map(Object.entries(monthDaysInWords(date))).get(repeat_on)} of ${every}`;
  const days = WEEK.filter((day) => (repeat_days || factsOf(date).weekday).includes(day));
  const names = days.join() === WEEK.slice(0, 5).join() ? 'weekday' : AND.format(days.map(weekdayName));
  if (interval === '1') return `every ${names}`;
  return interval === '2' && days.length === 1
    ? `every second ${names}`
    : `${every} on ${names.replace(/^w.*/, '$&s')}`;
}

/**
 * How a series repeats. It is empty for an event that does not.
 * @example repeatInWords(event) // 'Every second Tuesday until 29 June 2027'
 */
export function repeatInWords(event: EventRecord): string {
  const controls = repeatOf(event);
  const { repeat, repeat_until: until, repeat_count: count } = controls;
  if (repeat === '' || event.date === null) return '';
  if (repeat === 'rule') return event.recurrence === null ? 'On chosen dates' : 'By a rule of its own';
  const times = count === '1' ? ', once' : count && `, ${count} times`;
  const words = patternOf(controls, event.date) + (until ? ` until ${formatRange(until, '', 'yMMMMd', '')}` : times);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
