import { unicodeEscapes } from './escapes.js';

const LONGEST_QUOTE = 60;
/** What `JSON.stringify` leaves as it is, though a terminal would obey it or XML cannot carry it. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\ufffe\uffff]/gu;

/**
 * Someone's text, made short and kept on one line, for use in a message.
 * @example quote('12abc') // '"12abc"'
 */
export function quote(text: string): string {
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE).replace(/\p{Cs}$/u, '')}…` : text;
  return JSON.stringify(short).replace(UNPRINTABLE, unicodeEscapes);
}
