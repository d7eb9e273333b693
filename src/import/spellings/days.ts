import { DAY, midnightOn, type WallTime } from '../../lib/time/wall-clock.js';
import { DATE_ORDERS, type DateOrder } from '../options.js';
import { monthNamed, weekdaysNamed } from './names.js';

/** A date whose meaning depends on the order of its numbers: the day that it is in each order that gives one. */
export interface OpenDay {
  readings: ReadonlyMap<DateOrder, WallTime>;
  /** Those orders, less any that nobody would assume, which only an option chooses. */
  usual: readonly DateOrder[];
}

export type Day = WallTime | OpenDay;

/** Spreadsheets count days from 1899-12-30. */
const SERIAL_OF_1970 = 25_569;
/** The years 2000 to 2099: any other number is more likely something else. */
const SERIALS = { first: 36_526, last: 73_050 };
const FILLERS = /(?<=\d)(?:st|nd|rd|th|er|o)\b|\b(?:of|the|de|del|den|le)\b/g;
const PUNCTUATION = /^[\d\sa-z,./'’()年月日-]+$/;

function yearOf(digits: string): number {
  if (digits.length === 2) return Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
  return digits.length === 4 ? Number(digits) : 0;
}

function dayOn(year: string, month: string | number, day: string): WallTime | undefined {
  return day.length > 2 || `${month}`.length > 2 ? undefined : midnightOn(yearOf(year), Number(month), Number(day));
}

function openDay(readings: ReadonlyMap<DateOrder, WallTime>, isUsual: (order: DateOrder) => boolean): OpenDay {
  return { readings, usual: [...readings.keys()].filter((order) => readings.size === 1 || isUsual(order)) };
}

function open(first: string, second: string, third: string, unusual?: DateOrder): OpenDay {
  const days = [dayOn(third, second, first), dayOn(third, first, second), dayOn(first, second, third)];
  const readings = new Map<DateOrder, WallTime>();
  for (const [index, order] of DATE_ORDERS.entries()) {
    const day = days[index];
    if (day !== undefined) readings.set(order, day);
  }
  return openDay(readings, (order) => order !== unusual);
}

function compactDay(digits: string): Day | undefined {
  const [first, second, rest] = [digits.slice(0, 2), digits.slice(2, 4), digits.slice(4)];
  if (digits.length === 6) return open(first, second, rest);
  if (digits.length !== 8) return undefined;
  if (/^(?:19|20)/.test(rest)) return open(first, second, rest);
  return /^(?:19|2[01])/.test(digits) ? dayOn(first + second, rest.slice(0, 2), rest.slice(2)) : undefined;
}

function dayOfParts(parts: readonly string[]): Day | undefined {
  const [first = '', second = '', third = ''] = parts;
  if (parts.length === 1) return /^\d+$/.test(first) ? compactDay(first) : undefined;
  if (parts.length !== 3 || !/^\d/.test(third)) return undefined;
  const month = monthNamed(first) ?? monthNamed(second);
  if (month === undefined) {
    if (!/^\d+$/.test(first + second)) return undefined;
    return first.length === 4 ? dayOn(first, second, third) : open(first, second, third, 'ymd');
  }
  const number = /^\d/.test(first) ? first : second;
  if (!/^\d/.test(number)) return undefined;
  return number.length === 4 ? dayOn(number, month, third) : dayOn(third, month, number);
}

function onWeekdays(day: Day | undefined, weekdays: readonly number[]): Day | undefined {
  const fits = (wall: WallTime): boolean => weekdays.includes(new Date(wall * 1000).getUTCDay());
  if (typeof day === 'object')
    return openDay(new Map([...day.readings].filter(([, wall]) => fits(wall))), (order) => day.usual.includes(order));
  return day !== undefined && fits(day) ? day : undefined;
}

function dayWithWeekday(parts: readonly string[]): Day | undefined {
  if (parts.length !== 4) return dayOfParts(parts);
  const leading = weekdaysNamed(parts[0] ?? '');
  const trailing = weekdaysNamed(parts[3] ?? '');
  if (trailing !== undefined) return onWeekdays(dayOfParts(parts.slice(0, 3)), trailing);
  return leading === undefined ? undefined : onWeekdays(dayOfParts(parts.slice(1)), leading);
}

export function hasFullYear(text: string): boolean {
  return /\d{4}/.test(text);
}

/** In "April 23-25" and "3.-5.04." the last number is no year. Where it is one, the separators are alike. */
function mayLackYear(text: string): boolean {
  if (text.endsWith('-')) return true;
  const [, first, second] = /\d([^\da-z]+)\d+([^\da-z]+)\d/.exec(text) ?? [];
  if (first !== undefined) return first.trim() !== second?.trim();
  const [, month, day] = /[a-z]([^\da-z]*)\d+([^\da-z]+)\d+\D*$/.exec(text) ?? [];
  return day !== undefined && !/['’]/.test(day) && (month !== day || day === ' ');
}

/**
 * Reads a folded date that has a year. A weekday must agree with it.
 * @example readDay('fri 2nd jan 1970') // 86400
 */
export function readDay(text: string): Day | undefined {
  if (!PUNCTUATION.test(text)) return undefined;
  const parts = text.replace(FILLERS, ' ').match(/\d+|[a-z]+/g) ?? [];
  // "19.00-21" is three numbers too, so a date in numbers has to keep to one separator.
  if (/\d([./-])\d+(?!\1)[./-]\d/.test(text)) return undefined;
  if (!hasFullYear(text) && mayLackYear(text.replace(FILLERS, ''))) return undefined;
  const day = dayWithWeekday(parts);
  return typeof day === 'object' && day.readings.size === 0 ? undefined : day;
}

/**
 * Reads a spreadsheet's serial number, whose fraction is the time of day.
 * @example readSerial('46480.5') // noon on 2027-04-03
 */
export function readSerial(text: string): WallTime | undefined {
  if (!/^\d{5}(?:[.,]\d+)?$/.test(text)) return undefined;
  const serial = Number(text.replace(',', '.'));
  if (serial < SERIALS.first || serial >= SERIALS.last + 1) return undefined;
  return (Math.floor(serial) - SERIAL_OF_1970) * DAY + secondsOfFraction(serial % 1);
}

/** To the minute, because spreadsheets save too few digits for the seconds to be right. */
export function secondsOfFraction(fraction: number): number {
  return Math.round((fraction * DAY) / 60) * 60;
}
