import { BoundedMap } from '../../bounded-map.js';
import { quote } from '../../text/quote.js';
import { NOT_XML } from '../../text/xml-characters.js';
import { atomicText } from '../atomic/cast.js';
import { type Collation, withFewMarks } from '../atomic/collation.js';
import type { Atomic } from '../atomic/types.js';
import { fault } from '../errors.js';
import { OutputBuffer } from '../output/buffer.js';
import { percentEncode } from '../output/escape.js';
import type { Run } from '../runtime/run.js';
import { endsWith, firstMatch, type Span, startsWith } from './collated-search.js';
import { fn, type StandardFunction, type StandardLibrary } from './standard.js';
import { inPieces, normalizeSpace, stringLength, substring, translator } from './strings.js';

const LAST_CODE_POINT = 0x10ffff;
const SHORT = 1000;

function fromCodePoints(run: Run, codes: readonly bigint[]): string {
  const result = new OutputBuffer(run);
  for (const code of codes) {
    const character = code > 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(Number(code)) : '\0';
    if (NOT_XML.test(character)) fault('FOCH0001', `XML has no character with the code ${code}`);
    result.write(character);
  }
  return result.contents;
}

function toCodePoints(run: Run, text: string): bigint[] {
  run.allowItems(text.length);
  const codes: bigint[] = [];
  for (const character of text) {
    run.tick();
    codes.push(BigInt(character.codePointAt(0) ?? 0));
  }
  return codes;
}

function join(run: Run, values: readonly Atomic[], separator = ''): string {
  const result = new OutputBuffer(run);
  for (const [at, value] of values.entries())
    result.write(at === 0 ? atomicText(value) : separator + atomicText(value));
  return result.contents;
}

function normalizeUnicode(run: Run, text: string, given = 'NFC'): string {
  const form = normalizeSpace(given).toUpperCase();
  if (form === '') return text;
  if (!/^NFK?[CD]$/.test(form)) fault('FOCH0003', `the form must be NFC, NFD, NFKC or NFKD, not ${quote(given)}`);
  // One character can become 18, so a long text grows in pieces. The second pass mends their seams.
  const grown = text.length > SHORT ? inPieces(run, withFewMarks(text), (piece) => piece.normalize(form)) : text;
  return run.fit(grown.normalize(form));
}

const translators = new BoundedMap<string, ReturnType<typeof translator>>(100);

function translate(run: Run, text: string, from: string, to: string): string {
  run.allowItems(from.length + to.length);
  if (from.length + to.length > SHORT) return translator(run.fit(from), run.fit(to))(run, text);
  const key = `${from}\0${to}`;
  const prepared = translators.get(key) ?? translator(from, to);
  translators.set(key, prepared);
  return prepared(run, text);
}

function escaping(unsafe: RegExp): StandardFunction {
  return fn('string', 'run text', (run: Run, text: string) =>
    inPieces(run, text, (piece) => piece.replace(unsafe, percentEncode)),
  );
}

function searching(result: string, answer: (text: string, match: Span | undefined) => unknown): StandardFunction {
  return fn(result, 'run text text collation', (run: Run, text: string, sought: string, collation: Collation) =>
    answer(text, firstMatch(run, text, sought, collation)),
  );
}

function containsToken(run: Run, texts: readonly string[], token: string, { compare }: Collation): boolean {
  const sought = normalizeSpace(token);
  for (const text of texts) {
    for (const [word] of text.matchAll(/[^ \t\r\n]+/g)) {
      run.tick();
      if (compare(word, sought) === 0) return sought !== '';
    }
  }
  return false;
}

export const TEXT: StandardLibrary = {
  'codepoints-to-string': fn('string', 'run integer*', fromCodePoints),
  'string-to-codepoints': fn('integer*', 'run text', toCodePoints),
  compare: fn('integer?', 'string? string? collation', (a: string | null, b: string | null, collation: Collation) =>
    a === null || b === null ? null : BigInt(Math.sign(collation.compare(a, b))),
  ),
  'codepoint-equal': fn('boolean?', 'string? string?', (a: string | null, b: string | null) =>
    a === null || b === null ? null : a === b,
  ),
  'string-join': fn('string', 'run anyAtomicType* string=', join),
  substring: fn('string', 'text double double=', substring),
  'string-length': fn('count', 'text.', stringLength),
  'normalize-space': fn('string', 'text.', normalizeSpace),
  'normalize-unicode': fn('string', 'run text string=', normalizeUnicode),
  'upper-case': fn('string', 'run text', (run: Run, text: string) => run.fit(text.toUpperCase())),
  'lower-case': fn('string', 'run text', (run: Run, text: string) => run.fit(text.toLowerCase())),
  translate: fn('string', 'run text string string', translate),
  'encode-for-uri': escaping(/[^\w\-.~]+/g),
  'iri-to-uri': escaping(/[^\w\-.~!#$%&'()*+,/:;=?@[\]]+/g),
  'escape-html-uri': escaping(/[^ -~]+/g),
  contains: searching('boolean', (_, match) => match !== undefined),
  'starts-with': fn('boolean', 'run text text collation', startsWith),
  'ends-with': fn('boolean', 'run text text collation', endsWith),
  'substring-before': searching('string', (text, match) => (match ? text.slice(0, match[0]) : '')),
  'substring-after': searching('string', (text, match) => (match ? text.slice(match[1]) : '')),
  'contains-token': fn('boolean', 'run string* string collation', containsToken),
};
