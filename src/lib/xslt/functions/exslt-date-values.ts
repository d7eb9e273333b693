import { durationText, parseDuration } from '../atomic/durations.js';
import { momentText, parseMoment } from '../atomic/moments.js';
import { type Duration, Moment, type MomentType } from '../atomic/types.js';
import { XsltError } from '../errors.js';

// EXSLT writes dates as the first edition of XML Schema did: there is no year 0, no 24:00:00, and May is `--05--`.

const ZONE = /(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/;
const SHAPES: readonly (readonly [MomentType, RegExp])[] = [
  ['date', /^-?\d{4,9}-\d\d-\d\d$/],
  ['dateTime', /^-?\d{4,9}-\d\d-\d\dT(?!24)[\d:.]+$/],
  ['time', /^(?!24)\d\d:[\d:.]+$/],
  ['gYearMonth', /^-?\d{4,9}-\d\d$/],
  ['gYear', /^-?\d{4,9}$/],
  ['gMonthDay', /^--\d\d-\d\d$/],
  ['gMonth', /^--\d\d--$/],
  ['gDay', /^---\d\d$/],
];

export const WITH_DATE: readonly MomentType[] = ['dateTime', 'date'];
export const WITH_TIME: readonly MomentType[] = ['dateTime', 'time'];
export const WITH_YEAR: readonly MomentType[] = [...WITH_DATE, 'gYearMonth', 'gYear'];
export const WITH_MONTH: readonly MomentType[] = [...WITH_DATE, 'gYearMonth', 'gMonthDay', 'gMonth'];
export const WITH_DAY: readonly MomentType[] = [...WITH_DATE, 'gMonthDay', 'gDay'];

/** EXSLT has no errors: a value that is out of range is just not one. */
export function inRange<Value>(make: () => Value): Value | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof XsltError && error.w3cCode?.startsWith('FODT')) return undefined;
    throw error;
  }
}

export function changed(moment: Moment, parts: Partial<Moment>): Moment {
  const { type, year, month, day, nanoseconds, offset } = { ...moment, ...parts };
  return new Moment(type, year, month, day, nanoseconds, offset);
}

export function readDate(text: string): Moment | undefined {
  const [zone = '', sign, hours = 0, minutes = 0] = ZONE.exec(text.slice(-6)) ?? [];
  const local = text.slice(0, text.length - zone.length);
  const [type] = SHAPES.find(([, shape]) => shape.test(local)) ?? [];
  if (type === undefined || /^-?0(?:000|\d{4})/.test(local)) return undefined;
  const modern = local.replace(/--$/, '').replace(/^-(\d+)/, (_, year) => `-${`${year - 1}`.padStart(4, '0')}`);
  const moment = parseMoment(modern, type);
  if (moment === undefined || zone === '') return moment;
  const size = Number(hours) * 60 + Number(minutes);
  return changed(moment, { offset: sign === '-' ? 0 - size : size });
}

export const writtenYear = ({ year }: Moment): number => (year > 0 ? year : year - 1);

/** As in libexslt, a date with a time always has a zone. */
export function writeDate(moment: Moment): string {
  const offset = moment.offset ?? (moment.type === 'dateTime' ? 0 : undefined);
  return momentText(changed(moment, { year: writtenYear(moment), offset }));
}

/** Seconds may lack the digits on one side of their point. */
export function readDuration(text: string): Duration | undefined {
  if (/\s/.test(text)) return undefined;
  return inRange(() => parseDuration(text.replace(/(?<=\d)\.S$/, 'S').replace(/(?<=[THM])\./, '0.'), 'duration'));
}

export function writeDuration(duration: Duration | undefined): string {
  if (duration === undefined) return '';
  return duration.months === 0 && duration.nanoseconds === 0n ? 'P0D' : durationText(duration);
}
