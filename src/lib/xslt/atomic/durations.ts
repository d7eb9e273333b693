import { fault } from '../errors.js';
import { DAY, fractionText, HOUR, MINUTE, parseFraction, SECOND } from './calendar.js';
import { Duration, type DurationType } from './types.js';

/** Room for the distance between any two dates. */
const MOST_MONTHS = 24e9;
const MOST_NANOSECONDS = 10n ** 12n * BigInt(DAY);

const FORM =
  /^[ \t\r\n]*(-)?P(?=[\dT])(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?[ \t\r\n]*$/;

export function durationOverflow(): never {
  return fault('FODT0002', 'a duration cannot be longer than two billion years');
}

export function checkedDuration(type: DurationType, months: number, nanoseconds: bigint): Duration {
  const fits = Math.abs(months) <= MOST_MONTHS && nanoseconds <= MOST_NANOSECONDS && nanoseconds >= -MOST_NANOSECONDS;
  return fits ? new Duration(type, months || 0, nanoseconds) : durationOverflow();
}

function nanosecondsIn(digits: string | undefined, unit: number): bigint {
  if (digits === undefined) return 0n;
  // Reading a bigint from millions of digits would outlast the time limit.
  return Number(digits) < 1e30 ? BigInt(digits.slice(-30)) * BigInt(unit) : durationOverflow();
}

/** Undefined for text that is no such value. White space around it is ignored. */
export function parseDuration(text: string, type: DurationType): Duration | undefined {
  const parts = FORM.exec(text);
  if (parts === null) return undefined;
  const [, minus, years, months, days, time, hours, minutes, seconds, fraction] = parts;
  if (type === 'yearMonthDuration' && (days ?? time) !== undefined) return undefined;
  if (type === 'dayTimeDuration' && (years ?? months) !== undefined) return undefined;
  const allMonths = Number(years ?? 0) * 12 + Number(months ?? 0);
  const nanoseconds =
    nanosecondsIn(days, DAY) +
    nanosecondsIn(hours, HOUR) +
    nanosecondsIn(minutes, MINUTE) +
    nanosecondsIn(seconds, SECOND) +
    BigInt(parseFraction(fraction));
  return minus ? checkedDuration(type, -allMonths, -nanoseconds) : checkedDuration(type, allMonths, nanoseconds);
}

/** The whole days of a duration and the nanoseconds that are left, both with its sign. */
export function daysAndRest({ nanoseconds }: Duration): [days: number, rest: number] {
  return [Number(nanoseconds / BigInt(DAY)), Number(nanoseconds % BigInt(DAY))];
}

const part = (count: number, unit: string): string => (count < 1 ? '' : `${Math.floor(count)}${unit}`);

export function durationText(duration: Duration): string {
  const months = Math.abs(duration.months);
  const [days = 0, rest = 0] = daysAndRest(duration).map(Math.abs);
  const seconds = rest % MINUTE === 0 ? '' : `${Math.floor(rest / SECOND) % 60}${fractionText(rest)}S`;
  const time = rest === 0 ? '' : `T${part(rest / HOUR, 'H')}${part((rest % HOUR) / MINUTE, 'M')}${seconds}`;
  const parts = part(months / 12, 'Y') + part(months % 12, 'M') + part(days, 'D') + time;
  if (parts === '') return duration.type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  return `${duration.months < 0 || duration.nanoseconds < 0n ? '-' : ''}P${parts}`;
}

export function castDuration({ months, nanoseconds }: Duration, type: DurationType): Duration {
  return new Duration(type, type === 'dayTimeDuration' ? 0 : months, type === 'yearMonthDuration' ? 0n : nanoseconds);
}
