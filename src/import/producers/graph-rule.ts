import { quote } from '../../lib/text/quote.js';
import { BadRow } from '../rows/row.js';
import type { Json } from './producer.js';
import { ruleOf, weekdayCode } from './rules.js';
import { recordOf, textOf, textsOf } from './values.js';

const POSITIONS = new Map(Object.entries({ first: 1, second: 2, third: 3, fourth: 4, last: -1 }));
const LATE_DAYS = [28, 29, 30, 31];

/** In a month that is too short, Outlook takes the last day, where an RRULE would leave the month out. */
function onDay({ dayOfMonth }: Json): Json {
  const days = LATE_DAYS.filter((day) => day <= Number(dayOfMonth));
  return days.length > 1 ? { BYMONTHDAY: days, BYSETPOS: -1 } : { BYMONTHDAY: dayOfMonth };
}

function weekdays({ daysOfWeek }: Json): string[] {
  return textsOf(daysOfWeek).map(weekdayCode);
}

function onWeekday(pattern: Json): Json {
  const [days, index] = [weekdays(pattern), textOf(pattern.index) || 'first'];
  const position = POSITIONS.get(index.toLowerCase()) ?? index;
  return days.length === 1 ? { BYDAY: `${position}${days}` } : { BYDAY: days, BYSETPOS: position };
}

/** Graph fills the values that a type does not use with defaults, so the type alone says which count. */
function partsOf(pattern: Json): Json {
  const [type, INTERVAL] = [textOf(pattern.type) ?? '', pattern.interval];
  switch (type.toLowerCase()) {
    case 'daily':
      return { FREQ: 'DAILY', INTERVAL };
    case 'weekly': {
      const WKST = Number(INTERVAL) > 1 ? weekdayCode(textOf(pattern.firstDayOfWeek) || 'sunday') : undefined;
      return { FREQ: 'WEEKLY', INTERVAL, BYDAY: weekdays(pattern), WKST };
    }
    case 'absolutemonthly':
      return { FREQ: 'MONTHLY', INTERVAL, ...onDay(pattern) };
    case 'relativemonthly':
      return { FREQ: 'MONTHLY', INTERVAL, ...onWeekday(pattern) };
    case 'absoluteyearly':
      return { FREQ: 'YEARLY', INTERVAL, BYMONTH: pattern.month, ...onDay(pattern) };
    case 'relativeyearly':
      return { FREQ: 'YEARLY', INTERVAL, BYMONTH: pattern.month, ...onWeekday(pattern) };
    default:
      throw new BadRow(`its recurrence has the pattern ${quote(type)}, which is not known`);
  }
}

/** @example graphRule({ pattern: { type: 'daily' }, range: { type: 'numbered', numberOfOccurrences: 3 } }) // 'FREQ=DAILY;COUNT=3' */
export function graphRule({ pattern, range }: Json): string {
  const { type, endDate, numberOfOccurrences } = recordOf(range);
  const ending = textOf(type)?.toLowerCase();
  return ruleOf({
    ...partsOf(recordOf(pattern)),
    UNTIL: ending === 'enddate' ? textOf(endDate)?.slice(0, 10).replaceAll('-', '') : undefined,
    COUNT: ending === 'numbered' ? numberOfOccurrences : undefined,
  });
}
