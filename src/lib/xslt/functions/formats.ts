import { BoundedMap } from '../../bounded-map.js';
import { fault } from '../errors.js';
import { checkFormatLength } from '../runtime/digits.js';
import { integerFormat } from '../runtime/numerals.js';
import { fn, type StandardLibrary } from './standard.js';

type Formatter = (value: bigint) => string;

const MODIFIER = /^(?:[co](?:\(.+\))?)?[at]?$/;
const LONGEST_LANGUAGE = 35;
const prepared = new BoundedMap<string, Formatter>(100);

function prepare(picture: string, language: string): Formatter {
  checkFormatLength(picture);
  const cut = picture.lastIndexOf(';');
  const [token, modifier] = cut === -1 ? [picture, ''] : [picture.slice(0, cut), picture.slice(cut + 1)];
  if (token === '' || !MODIFIER.test(modifier)) fault('FODF1310', `"${picture}" is not a format for an integer`);
  return integerFormat(token, { language, ordinal: modifier.startsWith('o'), alphabetic: modifier.endsWith('a') });
}

function formatInteger(value: bigint | null, picture: string, given?: string | null): string {
  const language = given?.slice(0, LONGEST_LANGUAGE) ?? '';
  const key = `${language}\0${picture}`;
  const format = prepared.get(key) ?? prepare(picture, language);
  prepared.set(key, format);
  return value === null ? '' : format(value);
}

export const FORMATS: StandardLibrary = {
  'format-integer': fn('string', 'integer? string string?=', formatInteger),
};
