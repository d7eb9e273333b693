import { DAY, formatDate, formatTime, HOUR, LAST_DAY, MINUTE, startOfDay } from '../../lib/time/wall-clock.js';

/** Writes a cell's number as the text that it stands for. */
export type NumberFormat = (value: number) => string;

/** Day 0 of the two date systems. Excel counts a 29 February 1900, so the first holds from March on. */
const [EPOCH_1900, EPOCH_1904] = [-25_569 * DAY, -24_107 * DAY];
/** A smaller number is a time that ran past midnight, or no date at all. */
const FIRST_DATE = 367;
/** A time that was kept with four decimals is up to this many seconds off. */
const SLACK = 5;
const LONGEST_CODE = 255;
const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[(?![hms]+\])[^\]]*\]|[_*]./gi;
/** The formats that a workbook names only by number (ECMA-376, part 1, 18.8.30), as far as they matter here. */
const BUILT_IN: readonly [string, (id: number) => boolean][] = [
  ['0.00', (id) => [2, 4, 7, 8, 39, 40, 43, 44].includes(id)],
  ['0%', (id) => id === 9 || id === 10],
  ['mmm-yy', (id) => id === 17],
  ['h:mm', (id) => [18, 20, 32, 75].includes(id)],
  ['h:mm:ss', (id) => [19, 21, 33, 45, 47, 76, 78, 80].includes(id)],
  ['[h]:mm:ss', (id) => id === 46 || id === 79],
  ['d/m/y h:mm', (id) => id === 22 || id === 77],
  [
    'd/m/y',
    (id) => (id >= 14 && id <= 16) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81),
  ],
];

export function builtInFormat(id: number): string {
  return BUILT_IN.find(([, has]) => has(id))?.[0] ?? 'General';
}

/** A spreadsheet keeps 15 digits, and what lies beyond them is the noise of binary fractions. */
export function plainNumber(value: number): string {
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
}

/** Always with seconds, since "45:00" could be minutes. */
function elapsed(seconds: number): string {
  const parts = [Math.floor(seconds / HOUR), Math.floor(seconds / MINUTE) % 60, seconds % MINUTE];
  return parts.map((part) => String(part).padStart(2, '0')).join(':');
}

function dateFormat(code: string, epoch: number): NumberFormat {
  const [hasTime, hasDate, isElapsed] = [/[hs]/.test(code), /[dy]|mmm/.test(code), /\[[hms]/.test(code)];
  const isMonth = /y/.test(code) && !/[dh]/.test(code);
  return (value) => {
    const exact = Math.round(value * DAY);
    const minute = Math.round(exact / MINUTE) * MINUTE;
    const seconds = !code.includes('s') && Math.abs(exact - minute) < SLACK ? minute : exact;
    const wall = epoch + seconds;
    if (value < 0 || wall > LAST_DAY) return plainNumber(value);
    if (value < FIRST_DATE) {
      if (isElapsed) return elapsed(seconds);
      return hasTime || (value > 0 && value < 1) ? formatTime(seconds) : plainNumber(value);
    }
    const date = formatDate(wall);
    if (wall !== startOfDay(wall) || (hasTime && hasDate) || isElapsed) return `${date} ${formatTime(wall)}`;
    // "April 2027" is kept as the first of April, which nobody said.
    return isMonth && date.endsWith('-01') ? date.slice(0, -3) : date;
  };
}

/** The zeros, the currency and the unit that a format adds. Only money is rounded. */
function decimalFormat(section: string, code: string): NumberFormat {
  const literals = (text: string): string => text.replace(LITERAL, '$1$2$3');
  const masked = section.replace(LITERAL, (found) => ' '.repeat(found.length));
  const digits = /^([^0#?]*)[#,]*(0*)(?:\.(0*)#*)?([^0#?]*)$/.exec(masked);
  if (digits === null || /general|@/.test(code)) return plainNumber;
  const [, start = '', zeros = '', decimals = '', end = ''] = digits;
  const [before, after] = [section.slice(0, start.length), section.slice(section.length - end.length)].map(literals);
  const isMoney = /\p{Sc}|[A-Z]{3}/u.test(`${before}${after}`);
  return (value) => {
    const scaled = Math.abs(code.includes('%') ? value * 100 : value);
    const text = isMoney && decimals !== '' ? scaled.toFixed(Math.min(decimals.length, 15)) : plainNumber(scaled);
    const [whole = '', own = ''] = text.split('.');
    const fraction = own.padEnd(decimals.length, '0');
    return `${value < 0 ? '-' : ''}${before}${whole.padStart(zeros.length, '0')}${fraction && `.${fraction}`}${after}`.trim();
  };
}

/**
 * Dates and times come out as ISO has them, whatever their format shows, and on no zone's clock.
 * @example numberFormat('m/d/yy h:mm', false)(46500.75) // '2027-04-23 18:00'
 */
export function numberFormat(formatCode: string, is1904: boolean): NumberFormat {
  const section = /^(?:"[^"]*"|\\.|[^;])*/.exec(formatCode.slice(0, LONGEST_CODE))?.[0] ?? '';
  const code = section.replace(LITERAL, '').toLowerCase();
  return /[dmyhs]/.test(code) && !/[#?]|^[^hs]*0/.test(code) && !code.includes('standard')
    ? dateFormat(code, is1904 ? EPOCH_1904 : EPOCH_1900)
    : decimalFormat(section, code);
}
