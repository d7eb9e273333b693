import { type Place, XsltError } from '../errors.js';
import { ASCII_ZERO, checkFormatLength, evenGrouping, writeDigits } from './digits.js';
import { numberText } from './values.js';

/** By the attribute names of `xsl:decimal-format`. */
export const DEFAULT_DECIMAL_FORMAT = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  'exponent-separator': 'e',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
};
export type DecimalFormat = Readonly<typeof DEFAULT_DECIMAL_FORMAT>;

/** One character can be two symbols, as "," is where a format sets only its decimal separator. The first one wins. */
const IN_WHOLE = ['decimal-separator', 'digit', 'zero-digit', 'grouping-separator'] as const;
const IN_FRACTION = ['zero-digit', 'digit', 'grouping-separator', 'decimal-separator'] as const;

interface Picture {
  prefix: string;
  /** The middle, in the default symbols. */
  digits: string;
  suffix: string;
  scale: number;
}

function notPattern(pattern: string, why: string, place: Place): XsltError {
  return new XsltError('invalid-result', `"${pattern}" is not a number pattern: ${why}`, place);
}

/** The positive pattern and perhaps a negative one, in the notation of JDK 1.1's DecimalFormat. */
function parsePictures(pattern: string, format: DecimalFormat, place: Place): Picture[] {
  let picture: Picture = { prefix: '', digits: '', suffix: '', scale: 1 };
  const pictures = [picture];
  for (const { 0: piece, 1: quoted } of pattern.matchAll(/'([^']*)'|./gsu)) {
    const inFraction = picture.digits.includes('.');
    const symbol = (inFraction ? IN_FRACTION : IN_WHOLE).find((name) => format[name] === piece);
    if (piece === format['pattern-separator'] && (inFraction || symbol !== 'decimal-separator')) {
      picture = { prefix: '', digits: '', suffix: '', scale: 1 };
      pictures.push(picture);
    } else if (symbol !== undefined && picture.suffix === '') picture.digits += DEFAULT_DECIMAL_FORMAT[symbol];
    else if (symbol === 'digit' || symbol === 'zero-digit') {
      throw notPattern(pattern, `"${picture.suffix}" stands among its digits`, place);
    } else {
      if (piece === format.percent) picture.scale = 100;
      else if (piece === format['per-mille']) picture.scale = 1000;
      picture[picture.digits === '' ? 'prefix' : 'suffix'] += quoted === '' ? "'" : (quoted ?? piece);
    }
  }
  return pictures;
}

/** Rounds half up, after scaling in floating point as libxslt does. */
function roundedDigits(number: number, places: number): [whole: string, fraction: string] {
  const scaled = Math.round(number * 10 ** places);
  if (scaled <= Number.MAX_SAFE_INTEGER) {
    const digits = `${scaled}`.padStart(places + 1, '0');
    return [digits.slice(0, digits.length - places), digits.slice(digits.length - places)];
  }
  const [whole = '', fraction = ''] = numberText(number).split('.');
  return [whole, fraction.slice(0, places)];
}

/** Prepares a pattern of `format-number()`. */
export function numberFormat(pattern: string, format: DecimalFormat, place: Place): (number: number) => string {
  checkFormatLength(pattern, place);
  const [positive, negative, extra] = parsePictures(pattern, format, place);
  const [whole = '', fraction = '', more] = positive?.digits.split('.') ?? [];
  if (positive === undefined || extra !== undefined || more !== undefined) {
    throw notPattern(pattern, 'it has a separator too many', place);
  }
  if (format['decimal-separator'] === format['grouping-separator'] && /#,?0/.test(fraction)) {
    // As in `#.##0`, where the format sets only its grouping separator: there can be no decimals.
    if (format['grouping-separator'] === '.' && !fraction.includes(','))
      return numberFormat(pattern, { ...format, 'decimal-separator': '' }, place);
    throw notPattern(pattern, `"${format['decimal-separator']}" is both the decimal and the grouping separator`, place);
  }
  const leastWhole = whole.replace(/[#,]/g, '').length;
  const groupSize = whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0;
  const places = fraction.replaceAll(',', '');
  const leastPlaces = places.lastIndexOf('0') + 1;
  const zero = format['zero-digit'].codePointAt(0) ?? ASCII_ZERO;
  const grouping = evenGrouping(format['grouping-separator'], groupSize);
  const hasOwnSign = negative && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  const signed =
    hasOwnSign && negative.prefix + negative.suffix !== ''
      ? negative
      : { ...positive, prefix: format['minus-sign'] + positive.prefix };
  return (number) => {
    if (Number.isNaN(number)) return format.NaN;
    const { prefix, suffix } = number < 0 ? signed : positive;
    const size = Math.abs(number) * (number < 0 ? Math.max(signed.scale, positive.scale) : positive.scale);
    if (size === Infinity) return prefix + format.infinity + suffix;
    const digits = roundedDigits(size, places.length);
    const after = digits[1].replace(/0+$/, '').padEnd(leastPlaces, '0');
    const before = (digits[0] === '0' && after !== '' && (leastPlaces > 0 || whole === '') ? '' : digits[0]).padStart(
      leastWhole,
      '0',
    );
    const point = after !== '' || positive.digits.endsWith('.') ? format['decimal-separator'] : '';
    return prefix + writeDigits(before, zero, grouping) + point + writeDigits(after, zero) + suffix;
  };
}
