/** A character that XML 1.0 cannot carry, not even as a reference. */
export const NOT_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const FORBIDDEN = new RegExp(NOT_XML, 'gu');

/** Text with U+FFFD for each character that XML cannot hold. */
export function xmlText(text: string): string {
  return text.replace(FORBIDDEN, '\uFFFD');
}
