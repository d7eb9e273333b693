/** V8 prepares only this much of what is sought. Past it, one search can take the product of the two lengths. */
const LONGEST_NATIVE = 250;

/** The method of Knuth, Morris and Pratt, which takes linear time. */
function findLong(text: string, sought: string, from: number): number {
  const borders = new Int32Array(sought.length);
  const extended = (matched: number, code: number): number => {
    let length = matched;
    while (length > 0 && sought.charCodeAt(length) !== code) length = borders[length - 1] ?? 0;
    return sought.charCodeAt(length) === code ? length + 1 : 0;
  };
  for (let at = 1; at < sought.length; at++) borders[at] = extended(borders[at - 1] ?? 0, sought.charCodeAt(at));
  for (let at = from, matched = 0; at < text.length; at++) {
    matched = extended(matched, text.charCodeAt(at));
    if (matched === sought.length) return at + 1 - matched;
  }
  return -1;
}

/** `indexOf`, but never so slow that it overruns the time limit, which is checked only between steps. */
export function find(text: string, sought: string, from = 0): number {
  return sought.length <= LONGEST_NATIVE ? text.indexOf(sought, from) : findLong(text, sought, from);
}
