import { daysInMonth } from '../../time/wall-clock.js';
import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import type { Arithmetic } from '../xpath/ast.js';
import { checkedYear, dayNumber, modulo, momentAt } from './calendar.js';
import { divideDecimals, roundDecimal, toDecimal } from './decimal.js';
import { checkedDuration, daysAndRest, durationOverflow } from './durations.js';
import { instantOf, narrowed } from './moments.js';
import { type Numeric, numericOf } from './numbers.js';
import { type Atomic, type Decimal, Duration, Moment } from './types.js';

/** The months come first, and a day that the new month lacks becomes its last. */
export function addDuration(moment: Moment, duration: Duration): Moment {
  const months = moment.month - 1 + duration.months;
  const year = checkedYear(moment.year + Math.floor(months / 12));
  const month = modulo(months, 12) + 1;
  const day = Math.min(moment.day, daysInMonth(year, month));
  const [days, rest] = daysAndRest(duration);
  return momentAt(moment.type, dayNumber(year, month, day) + days, moment.nanoseconds + rest, moment.offset);
}

function negated({ type, months, nanoseconds }: Duration): Duration {
  return new Duration(type, 0 - months, -nanoseconds);
}

function shifted(moment: Moment, duration: Duration): Moment | undefined {
  if (moment.type !== 'time') return narrowed(addDuration(moment, duration), moment.type);
  if (duration.type !== 'dayTimeDuration') return undefined;
  return narrowed(momentAt('time', 0, moment.nanoseconds + daysAndRest(duration)[1], moment.offset), 'time');
}

function sum(a: Atomic, b: Duration): Atomic | undefined {
  if (a instanceof Moment) return shifted(a, b);
  if (!(a instanceof Duration) || a.type !== b.type) return undefined;
  return checkedDuration(a.type, a.months + b.months, a.nanoseconds + b.nanoseconds);
}

function between(run: Run, a: Moment, b: Moment): Duration {
  const implicit = (a.offset === undefined) === (b.offset === undefined) ? 0 : run.clock.offset();
  return new Duration('dayTimeDuration', 0, instantOf(a, a.offset ?? implicit) - instantOf(b, b.offset ?? implicit));
}

/** Months round to the nearest, and a half upwards. What is finer than a nanosecond is dropped. */
function scaled(duration: Duration, operator: '*' | 'div', factor: Numeric | undefined): Duration | undefined {
  if (factor === undefined) return undefined;
  if (Number.isNaN(factor)) fault('FOCA0005', 'a duration cannot be multiplied or divided by NaN');
  if (typeof factor === 'number' && !Number.isFinite(factor)) {
    return operator === '*' ? durationOverflow() : new Duration(duration.type, 0, 0n);
  }
  const { units, scale } = toDecimal(factor);
  const [times, over] = operator === '*' ? [units, 10n ** BigInt(scale)] : [10n ** BigInt(scale), units];
  if (over === 0n) fault('FODT0002', 'a duration cannot be divided by zero');
  const months = roundDecimal(divideDecimals(BigInt(duration.months) * times, over), 0, 'half-up');
  return checkedDuration(duration.type, Number(months.units), (duration.nanoseconds * times) / over);
}

function ratio(a: Duration, b: Duration): Decimal {
  const sizeOf = ({ months, nanoseconds }: Duration): bigint => BigInt(months) + nanoseconds;
  if (sizeOf(b) === 0n) fault('FOAR0001', 'a duration cannot be divided by one of no length');
  return divideDecimals(sizeOf(a), sizeOf(b));
}

/** Neither xs:duration nor the types whose names begin with `g` have any arithmetic. */
function isInert(value: Atomic): boolean {
  return typeof value === 'object' && (value.type === 'duration' || value.type.startsWith('g'));
}

/** Undefined where the operator is not defined for these types. */
export function calculateDates(run: Run, operator: Arithmetic, a: Atomic, b: Atomic): Atomic | undefined {
  if (isInert(a) || isInert(b)) return undefined;
  switch (operator) {
    case '+':
      if (b instanceof Duration) return sum(a, b);
      return a instanceof Duration ? sum(b, a) : undefined;
    case '-':
      if (b instanceof Duration) return sum(a, negated(b));
      return a instanceof Moment && b instanceof Moment && a.type === b.type ? between(run, a, b) : undefined;
    case '*':
      if (a instanceof Duration) return scaled(a, operator, numericOf(b));
      return b instanceof Duration ? scaled(b, operator, numericOf(a)) : undefined;
    case 'div':
      if (!(a instanceof Duration)) return undefined;
      return b instanceof Duration && a.type === b.type ? ratio(a, b) : scaled(a, operator, numericOf(b));
    default:
      return undefined;
  }
}
