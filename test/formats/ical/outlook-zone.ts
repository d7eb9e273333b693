import assert from 'node:assert/strict';
import { WEEKDAYS } from '../../../src/lib/time/recurrence/index.js';
import { DAY, type WallTime } from '../../../src/lib/time/wall-clock.js';

/** A time zone as MS-OXCICAL 2.1.3.1.1.19 says that Outlook reads it. What the text forbids is an error here. */

export type ToInstant = (wall: WallTime) => number;

export function components(text: string, name: string): string[] {
  return text.replaceAll('\r\n ', '').match(new RegExp(`BEGIN:${name}\r\n.*?\r\nEND:${name}`, 'gs')) ?? [];
}

/** What follows the name on each line of a property: its parameters, the colon and the value. */
export function properties(component: string, name: string): string[] {
  return component.split('\r\n').flatMap((line) => (line.split(/[;:]/)[0] === name ? line.slice(name.length) : []));
}

export function value(component: string, name: string): string | undefined {
  return properties(component, name)[0]?.replace(/^.*?:/, '');
}

export function wallOf(text = ''): WallTime {
  const [year = 0, month = 1, ...rest] = (text.match(/^\d{4}|\d\d/g) ?? []).map(Number);
  return Date.UTC(year, month - 1, ...rest) / 1000;
}

/** The midnight of the nth day of a month that is one of some weekdays; -1 is the last. */
export function nthDay(year: number, month: number, weekdays: string, nth: number): WallTime {
  const days = Array.from({ length: 31 }, (_, index) => new Date(Date.UTC(year, month - 1, index + 1))).filter(
    (date) => date.getUTCMonth() === month - 1 && weekdays.includes(`${WEEKDAYS[date.getUTCDay()]}`),
  );
  return Number(days.at(nth > 0 ? nth - 1 : -1)) / 1000;
}

function offsetOf(observance: string): number {
  const [, sign, hours, minutes] = /([+-])(\d\d)(\d\d)/.exec(`${value(observance, 'TZOFFSETTO')}`) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60);
}

function onsetIn(observance: string): (year: number) => WallTime {
  const rule = `${value(observance, 'RRULE')}`;
  const [, month, nth, weekday] = /^FREQ=YEARLY;BYMONTH=(\d+);BYDAY=(-1|[1-4])(\w\w)$/.exec(rule) ?? [];
  assert(weekday, `Outlook takes no zone with the rule ${rule}`);
  const time = wallOf(value(observance, 'DTSTART')) % DAY;
  return (year) => nthDay(year, Number(month), weekday, Number(nth)) + time;
}

export function outlookZone(vtimezone: string): ToInstant {
  const [standard, daylight] = ['STANDARD', 'DAYLIGHT'].map((name) =>
    components(vtimezone, name)
      .sort((a, b) => wallOf(value(a, 'DTSTART')) - wallOf(value(b, 'DTSTART')))
      .at(-1),
  );
  assert(standard, 'a zone needs a STANDARD');
  const winter = offsetOf(standard);
  if (daylight === undefined) return (wall) => wall - winter;
  const [summer, begins, ends] = [offsetOf(daylight), onsetIn(daylight), onsetIn(standard)];
  const years = new Map<number, [WallTime, WallTime]>();
  return (wall) => {
    const year = new Date(wall * 1000).getUTCFullYear();
    const [from, to] = years.get(year) ?? [begins(year) + summer - winter, ends(year)];
    years.set(year, [from, to]);
    return wall - ((from < to ? wall >= from && wall < to : wall >= from || wall < to) ? summer : winter);
  };
}
