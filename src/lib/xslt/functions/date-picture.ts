import {
  dayOfYear,
  hourOf,
  minuteOf,
  SECOND,
  secondOf,
  thursdayOf,
  weekdayOf,
  weekOfYear,
} from '../atomic/calendar.js';
import type { Moment } from '../atomic/types.js';
import { fault } from '../errors.js';
import {
  badMarker,
  digitCount,
  fittedName,
  fractionWriter,
  isNameToken,
  type Marker,
  numberWriter,
  parseMarker,
} from './date-markers.js';
import type { DateNames, Spellings } from './date-names.js';
import { zoneWriter } from './date-zones.js';

type Writer = (moment: Moment, place: string) => string;

export interface Picture {
  /** A component that only a value with a date has, and one that only a value with a time has, if it uses any. */
  readonly ofDate: string | undefined;
  readonly ofTime: string | undefined;
  readonly parts: readonly (string | Writer)[];
}

interface Component {
  /** The default presentation. A component whose default is a name has no number, but for the weekday. */
  readonly token: string;
  /** Counted from 1 where it has names. */
  readonly value: (moment: Moment) => number;
  readonly names?: (names: DateNames, hasDay: boolean) => readonly Spellings[];
}

/** A picture is prepared in one step, which the time limit cannot interrupt. */
const LONGEST_PICTURE = 1000;
const PIECES = /\[\[|\]\]|\[[^\]]*\]|[[\]]|[^[\]]+/g;

const COMPONENTS: Readonly<Record<string, Component>> = {
  Y: { token: '1', value: ({ year }) => Math.abs(year) },
  M: { token: '1', value: ({ month }) => month, names: (all, hasDay) => (hasDay ? all.monthsInDates : all.months) },
  D: { token: '1', value: ({ day }) => day },
  d: { token: '1', value: ({ year, month, day }) => dayOfYear(year, month, day) },
  F: { token: 'Nn', value: weekdayOf, names: ({ weekdays }) => weekdays },
  W: { token: '1', value: weekOfYear },
  w: { token: '1', value: (moment) => Math.ceil(thursdayOf(moment).day / 7) },
  H: { token: '1', value: hourOf },
  h: { token: '1', value: (moment) => hourOf(moment) % 12 || 12 },
  P: { token: 'n', value: (moment) => (hourOf(moment) < 12 ? 1 : 2), names: ({ halfDays }) => halfDays },
  m: { token: '01', value: minuteOf },
  s: { token: '01', value: secondOf },
  C: { token: 'Nn', value: () => 1, names: () => [['Gregorian']] },
  E: { token: 'Nn', value: ({ year }) => (year > 0 ? 2 : 1), names: ({ eras }) => eras },
};

function writerOf(marker: Marker, names: DateNames, hasDay: boolean): Writer {
  const { component: letter } = marker;
  if (letter === 'Z' || letter === 'z') return zoneWriter(marker);
  if (letter === 'f') {
    const write = fractionWriter(marker);
    return ({ nanoseconds }) => write(nanoseconds % SECOND);
  }
  const component = COMPONENTS[letter] ?? badMarker(letter, 'a component is one of Y M D d F W w H h P m s f Z z C E');
  const { value } = component;
  const isPossible = isNameToken(marker.token) ? component.names !== undefined : !'PCE'.includes(letter);
  const settled = marker.token !== '' && isPossible ? marker : { ...marker, token: component.token };
  if (isNameToken(settled.token)) {
    const texts = component.names?.(names, hasDay).map((each) => fittedName(each, settled, names.language));
    return (moment) => texts?.[value(moment) - 1] ?? '';
  }
  const write = numberWriter(settled, names.language);
  if (letter !== 'Y') {
    const texts: string[] = [];
    return (moment) => {
      const number = value(moment);
      texts[number] ??= write(number);
      return texts[number];
    };
  }
  // Only a year loses its leading digits: `[Y01]` is the year in its century.
  const places = digitCount(settled.token);
  const cycle = 10 ** (marker.most === Infinity && places > 1 ? places : marker.most);
  return (moment) => write(cycle === Infinity ? value(moment) : value(moment) % cycle);
}

function parsePiece(piece: string): string | Marker {
  if (piece === '[[' || piece === ']]') return piece.charAt(0);
  if (piece === '[') fault('FOFD1340', 'a "[" in a date picture is never closed; write "[[" for the bracket itself');
  if (piece === ']') fault('FOFD1340', 'a "]" in a date picture closes nothing; write "]]" for the bracket itself');
  return piece.startsWith('[') ? parseMarker(piece.slice(1, -1)) : piece;
}

export function compilePicture(text: string, names: DateNames): Picture {
  if (text.length > LONGEST_PICTURE) fault('FOFD1340', `a date picture may have at most ${LONGEST_PICTURE} characters`);
  const pieces = (text.match(PIECES) ?? []).map(parsePiece);
  const letters = pieces.flatMap((piece) => (typeof piece === 'string' ? [] : piece.component));
  return {
    ofDate: letters.find((letter) => 'YMDdFWwE'.includes(letter)),
    ofTime: letters.find((letter) => 'HhPmsf'.includes(letter)),
    parts: pieces.map((piece) => (typeof piece === 'string' ? piece : writerOf(piece, names, letters.includes('D')))),
  };
}
