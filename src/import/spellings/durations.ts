import { type Duration, parseDuration } from '../../formats/ical/read/values.js';
import { DAY, HOUR, MINUTE } from '../../lib/time/wall-clock.js';
import { fold } from './names.js';

export type { Duration };
/** The seconds in a minute, an hour and so on. */
export type Unit = number;

const UNIT_NAMES: [Unit, string][] = [
  [0.001, 'ms millis milliseconds'],
  [1, 's sec secs second seconds sekunden secondes segundos secondi seconden'],
  [MINUTE, 'm mn min mins minute minutes minuten minuto minutos minuti minuut'],
  [HOUR, 'h hr hrs hour hours std stunde stunden heure heures hora horas ora ore u uur uren'],
  [DAY, 'd day days tag tage tagen j jour jours dia dias giorno giorni dag dagen'],
  [7 * DAY, 'w wk wks week weeks woche wochen semaine semaines semana semanas settimana settimane weken'],
];
export const UNITS: ReadonlyMap<string, Unit> = new Map(
  UNIT_NAMES.flatMap(([unit, names]) => names.split(' ').map((name) => [name, unit] as const)),
);
const LONGEST = 60;
const NUMBER = /^\d{1,9}(?:[.,]\d\d?)?$/;
const CLOCK = /^(\d\d?):([0-5]\d)(?::([0-5]\d))?(?: ?(?:h|hrs?|hours?|std))?$/;
/** "1.30 h" may be an hour and a half. */
const CLOCK_OR_DECIMAL = /[.,](?!25|50|00)[0-5]\d$/;
const ASIDES = /^(?:about|approx|ca|~)\.? ?|\b(?:and|und|et|y|e|en)\b|, |\.(?!\d)/g;

/** @example unitNamed('durationInMinutes') // 60 */
export function unitNamed(header: string): Unit | undefined {
  const words = fold(header.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')).match(/[a-z]+/g) ?? [];
  return header.includes(':m') ? undefined : words.map((word) => UNITS.get(word)).findLast(Boolean);
}

function amount(digits: string, unit: Unit): Duration | undefined {
  const number = Number(digits.replace(',', '.'));
  if (!NUMBER.test(digits) || CLOCK_OR_DECIMAL.test(digits)) return undefined;
  if (unit < DAY) return { days: 0, seconds: Math.round(number * unit) };
  // Half a day may be four hours or twelve.
  return Number.isInteger(number) ? { days: (number * unit) / DAY, seconds: 0 } : undefined;
}

/** With no unit, 90 is minutes. 2 and 24 may be hours or days, and 3600 seconds. */
function isMinutes(number: number): boolean {
  return Number.isInteger(number) && number >= 10 && number <= 720 && (number % 5 === 0 || number > 48);
}

function sumOfParts(text: string): Duration | undefined {
  const parts = text.replace(ASIDES, ' ').match(/[\d.,]+|[a-z]+|\S/g) ?? [];
  const sum = { days: 0, seconds: 0 };
  for (let at = 0, before = Infinity; at < parts.length; at += 2) {
    const [digits = '', name] = parts.slice(at);
    const unit = name === undefined && before === HOUR && /^[0-5]\d$/.test(digits) ? MINUTE : UNITS.get(name ?? '');
    const part = unit !== undefined && unit < before ? amount(digits, unit) : undefined;
    if (unit === undefined || part === undefined) return undefined;
    [sum.days, sum.seconds, before] = [sum.days + part.days, sum.seconds + part.seconds, unit];
  }
  return parts.length === 0 ? undefined : sum;
}

/**
 * Reads how long something lasts. `unit` is that of the column. Undefined means that it would take a guess.
 * @example readDuration('1h30') // { days: 0, seconds: 5400 }
 */
export function readDuration(cell: string, unit?: Unit): Duration | undefined {
  const text = cell.length > LONGEST ? '' : fold(cell);
  if (text === '0') return { days: 0, seconds: 0 };
  if (NUMBER.test(text))
    return unit !== undefined || isMinutes(Number(text)) ? amount(text, unit ?? MINUTE) : undefined;
  if (text.startsWith('p')) return parseDuration(text);
  const [, hours, minutes, seconds] = CLOCK.exec(text) ?? [];
  if (hours === undefined) return sumOfParts(text);
  // "45:00" may be minutes and seconds.
  if (seconds === undefined && (Number(hours) > 24 || (unit ?? HOUR) !== HOUR)) return undefined;
  return { days: 0, seconds: Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds ?? 0) };
}
