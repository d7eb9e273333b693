const PLAIN = /^[\w.~-]*$/;

/** Percent-encodes all but the characters that `unsafe` leaves out. Half a surrogate pair becomes U+FFFD. */
function escaper(unsafe: RegExp): (text: string) => string {
  const encode = (run: string): string => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&');
  return (text) => (PLAIN.test(text) ? text : text.replace(unsafe, encode));
}

export const escapeSegment = escaper(/[^\w.~!$&'()*+,;=:@-]+/g);
export const escapePath = escaper(/[^\w.~!$&'()*+,;=:@/-]+/g);
export const escapeFragment = escaper(/[^\w.~!$&'()*+,;=:@/?-]+/g);
const escapeAllButSpaces = escaper(/[^\w.~ -]+/g);

/** @example escapeQuery('a b&c') // 'a+b%26c' */
export function escapeQuery(text: string): string {
  return escapeAllButSpaces(text).replaceAll(' ', '+');
}
