/** A way to write whole numbers without digits. It gives undefined for a number that it does not reach. */
export type Numbering = (number: number) => string | undefined;

export const LATIN = 'abcdefghijklmnopqrstuvwxyz';
export const GREEK = 'αβγδεζηθικλμνξοπρστυφχψω';
export const CYRILLIC = 'абвгдежзиклмнопрстуфхцчшщыэюя';

const ROMAN = Object.entries({
  M: 1000,
  CM: 900,
  D: 500,
  CD: 400,
  C: 100,
  XC: 90,
  L: 50,
  XL: 40,
  X: 10,
  IX: 9,
  V: 5,
  IV: 4,
  I: 1,
});
const HIGHEST_ROMAN = 5000;

const ALPHABETS = [
  // The W3C's cases count the final sigma, which has no capital.
  GREEK.replace('σ', 'ςσ'),
  GREEK.toUpperCase(),
  CYRILLIC,
  CYRILLIC.toUpperCase(),
  'אבגדהוזחטיכלמנסעפצקרשת',
  'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわをん',
  'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン',
  'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
  'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
];

/** Numbers that are one character each, such as ①: the zero, and then the ranges that follow from one. */
const SYMBOLS: readonly (readonly [zero: string | undefined, ...ranges: (readonly [first: number, last: number])[]])[] =
  [
    ['⓪', [0x2460, 0x2473], [0x3251, 0x325f], [0x32b1, 0x32bf]],
    [undefined, [0x2474, 0x2487]],
    ['🄀', [0x2488, 0x249b]],
    [undefined, [0x24f5, 0x24fe]],
    ['⓿', [0x2776, 0x277f], [0x24eb, 0x24f4]],
    ['🄋', [0x2780, 0x2789]],
    ['🄌', [0x278a, 0x2793]],
    [undefined, [0x3220, 0x3229]],
    [undefined, [0x3280, 0x3289]],
    [undefined, [0x10107, 0x10110]],
    [undefined, [0x102e1, 0x102ea]],
    [undefined, [0x10e60, 0x10e69]],
    [undefined, [0x11052, 0x1105b]],
    [undefined, [0x111e1, 0x111ea]],
    [undefined, [0x1d360, 0x1d368]],
    [undefined, [0x1e8c7, 0x1e8cf]],
    ['🄁', [0x1f102, 0x1f10a]],
  ];

function roman(number: number): string | undefined {
  if (number < 1 || number > HIGHEST_ROMAN) return undefined;
  let text = '';
  let left = number;
  for (const [letters, worth] of ROMAN) for (; left >= worth; left -= worth) text += letters;
  return text;
}

export function romanNumbering(token: string): Numbering | undefined {
  if (token === 'i') return (number) => roman(number)?.toLowerCase();
  return token === 'I' ? roman : undefined;
}

/** Counts in the one of these alphabets that starts with the token. */
export function letterNumbering(token: string, alphabets: readonly string[]): Numbering | undefined {
  const letters = alphabets.find((alphabet) => alphabet[0] === token);
  if (letters === undefined) return undefined;
  return (number) => {
    let text = '';
    for (let left = number; left > 0; left = Math.floor((left - 1) / letters.length)) {
      text = letters.charAt((left - 1) % letters.length) + text;
    }
    return text || undefined;
  };
}

function kanji(number: number): string | undefined {
  if (number === 0) return '〇';
  if (number > 9999) return undefined;
  const places = [...`${number}`.padStart(4, '0')].map((digit, at) => {
    const unit = '千百十'.charAt(at);
    if (digit === '0') return '';
    return digit === '1' && unit !== '' ? unit : '一二三四五六七八九'.charAt(Number(digit) - 1) + unit;
  });
  return places.join('');
}

function symbolNumbering(token: string): Numbering | undefined {
  const found = SYMBOLS.find(([, range]) => range && String.fromCodePoint(range[0]) === token);
  if (found === undefined) return undefined;
  const [zero, ...ranges] = found;
  const symbols = [zero];
  for (const [first, last] of ranges)
    for (let code = first; code <= last; code++) symbols.push(String.fromCodePoint(code));
  return (number) => symbols[number];
}

/** The letters or symbols that start with the token. */
export function numberingFrom(token: string): Numbering | undefined {
  if (token === '一') return kanji;
  const latin = /[a-z]/.test(token) ? LATIN : LATIN.toUpperCase();
  // From "z" on there would be one letter only, and a number's text would be as long as the number is large.
  const rest = /^[a-y]$/i.test(token) ? latin.slice(latin.indexOf(token)) : latin;
  return letterNumbering(token, [rest, ...ALPHABETS]) ?? symbolNumbering(token);
}
