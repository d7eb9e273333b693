/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN_LETTERS = new Map(
  Object.entries({
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    đ: 'd',
    ð: 'd',
    þ: 'th',
    ł: 'l',
    ħ: 'h',
    ı: 'i',
    ς: 'σ',
    '’': "'",
  }),
);
const NOT_PLAIN = new RegExp(`[${[...PLAIN_LETTERS.keys()].join('')}]`, 'g');
/** Accents of European scripts, Hebrew and Arabic vowel points, and what has no shape. Other marks spell words. */
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\p{Default_Ignorable_Code_Point}/gu;
const PLAIN_ASCII = /^[ -~]*$/;

/**
 * Text without its case and accents.
 * @example fold('Café ZÜRICH') // 'cafe zurich'
 */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(NOT_PLAIN, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    .normalize('NFC');
}
