import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { quote } from '../../lib/text/quote.js';
import { type ReadOptions, spell } from '../options.js';
import type { Notice } from '../stages.js';

export interface Decoded {
  /** Valid UTF-8 with no byte-order mark. */
  utf8: Buffer;
  warning?: Notice;
}

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;
const SAMPLE = 64 * 1024;
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const UTF8_ACCENT = /\xc3[\xa0-\xbf]|\xe2\x80[\x90-\xa6]/;
const HIGH_BYTES = /[\x80-\xff]+/g;
/** The accents and signs that do meet in Western words, as in "«Été»". Other scripts soon use some other byte. */
const WESTERN_RUN = /^[@-~àâäçèéêëîïñöüßÀÄÇÈÉÊÖÜáíóúåæøÅÆØ«»„“”‘’–—…€™®©°\u00a0]+$/;
/** What Excel writes in Central Europe, and as "CSV (Macintosh)" and "CSV (MS-DOS)". */
const LOOKALIKES = ['windows-1250', 'macintosh', 'cp850'];
/** What the wrong code page makes of an accent: no character, a capital in mid-word, or a sign among letters. */
const SLIP = /\uFFFD|(?<=\p{Ll})(?![A-Z])\p{Lu}|(?<=\p{L})[‚ƒˆ‡‰¸¹]|(?<=\p{L})[£¤¥¦¨¬¯³¶¼¾¿„†‹˜│-◊](?=\p{L})/gu;

/** A byte-order mark, or the zero in every other byte that UTF-16 has without one. */
function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  if (marked !== undefined) return marked;
  if (/^(?:(?!00)..00){2}$/.test(start)) return 'utf-16le';
  return /^(?:00(?!00)..){2}$/.test(start) ? 'utf-16be' : undefined;
}

function convert(bytes: Buffer, encoding: string): Buffer {
  return Buffer.from(iconv.decode(bytes, encoding));
}

function slipsIn(bytes: Buffer, encoding: string): number {
  return iconv.decode(bytes, encoding).match(SLIP)?.length ?? 0;
}

/** The first word that is not ASCII, so that the user can see whether it came out right. */
function firstOddWord(text: string, at: number): Omit<Notice, 'kind'> {
  const line = (text.slice(0, at).match(/\r\n?|\n/g)?.length ?? 0) + 1;
  const word = `${/\w*$/.exec(text.slice(Math.max(0, at - 20), at))?.[0]}${/^[^\s,;"]*/.exec(text.slice(at, at + 20))?.[0]}`;
  return { place: `line ${line}`, cause: quote(iconv.decode(Buffer.from(word, 'latin1'), 'windows-1252')) };
}

/** UTF-8 in which an editor left some bytes of Windows-1252. */
function mendStrays(text: string, options: ReadOptions): Decoded {
  let first: number | undefined;
  const mended = text.replace(new RegExp(`${UTF8_CHARACTER.source}|[\\x80-\\xff]`, 'g'), (bytes, at: number) => {
    if (bytes.length > 1) return bytes;
    first ??= at;
    return convert(Buffer.from(bytes, 'latin1'), 'windows-1252').toString('latin1');
  });
  const { place, cause } = firstOddWord(text, first ?? 0);
  const advice = `the file is UTF-8 but for some bytes, which were read as Windows-1252, as in ${cause}; if that is wrong, use ${spell(options, 'encoding', 'NAME')}`;
  return { utf8: convert(Buffer.from(mended, 'latin1'), 'utf-8'), warning: { kind: 'warning', place, cause: advice } };
}

/** Western text has its accents one or two at a time. Other scripts come in runs, and need their code page named. */
function guess(bytes: Buffer, options: ReadOptions): Decoded {
  const text = bytes.toString('latin1');
  const at = text.search(HIGH_BYTES);
  const sample = text.slice(at, at + SAMPLE);
  const count = (pattern: RegExp): number => sample.match(pattern)?.join('').length ?? 0;
  const strays = sample.replace(HIGH_BYTES, (run) => (isUtf8(Buffer.from(run, 'latin1')) ? '.' : run));
  const inRuns = strays.match(/[\x80-\xff](?:[@-~]?[\x80-\xff]){3,}|[\x80-\xff]{3}/g);
  const { place, cause } = firstOddWord(text, at);
  const refusal = (likely: string): UnreadableFile =>
    new UnreadableFile(
      `the text at ${place} is not UTF-8 and does not look like Windows-1252 (${cause}): ` +
        `save the file as UTF-8, or name its encoding, ${options.asks === 'form' && likely === 'NAME' ? 'in' : 'perhaps with'} ${spell(options, 'encoding', likely)}`,
    );
  const runs = Buffer.from(inRuns?.join('') ?? '', 'latin1');
  if (runs.length * 3 > count(HIGH_BYTES) && !WESTERN_RUN.test(iconv.decode(runs, 'windows-1252'))) {
    const guesses = chardet
      .analyse(Buffer.from(inRuns?.join(' ') ?? '', 'latin1'))
      .map(({ name }) => name.toLowerCase());
    throw refusal(
      guesses.find((name) => !/^utf|ascii|-(?:1|1252)$/.test(name) && iconv.encodingExists(name)) ?? 'NAME',
    );
  }
  if (count(UTF8_CHARACTER) * 2 > count(HIGH_BYTES) || UTF8_ACCENT.test(text)) return mendStrays(text, options);
  const sampled = Buffer.from(text.slice(Math.max(0, at - 1), at + SAMPLE), 'latin1');
  if (slipsIn(sampled, 'windows-1252') * 3 >= count(HIGH_BYTES)) {
    throw refusal(LOOKALIKES.reduce((a, b) => (slipsIn(sampled, b) < slipsIn(sampled, a) ? b : a)));
  }
  const advice = `the file is not UTF-8, and was read as Windows-1252, as in ${cause}; if that is wrong, use ${spell(options, 'encoding', 'NAME')}`;
  return { utf8: convert(bytes, 'windows-1252'), warning: { kind: 'warning', place, cause: advice } };
}

/**
 * A file's text as UTF-8. A byte-order mark decides, then the user's option, then valid UTF-8, then the `charset` that
 * came with the file or its XML declaration.
 * @example decode(Buffer.from('fffe4100', 'hex'), options).utf8.toString() // 'A'
 */
export function decode(bytes: Buffer, options: ReadOptions, charset?: string): Decoded {
  const { encoding } = options;
  if (encoding !== undefined && (!iconv.encodingExists(encoding) || /^(?:hex|base64)$/i.test(encoding))) {
    throw new UnreadableFile(
      `${spell(options, 'encoding', encoding)} names no encoding, as windows-1250 or shift_jis would`,
    );
  }
  const isUtf8Name = (name: string): boolean => /^utf-?8$/i.test(name);
  const known = markedEncoding(bytes) ?? encoding;
  if (known !== undefined && !isUtf8Name(known)) return { utf8: convert(bytes, known) };
  const body = bytes.subarray(bytes.toString('hex', 0, 3) === MARKS[0][0] ? 3 : 0);
  if (isUtf8(body)) return { utf8: body };
  if (known !== undefined) return mendStrays(body.toString('latin1'), options);
  const declared = charset ?? /^<\?xml[^>]*encoding=["']([\w.:-]+)/.exec(body.toString('latin1', 0, 200))?.[1];
  if (declared === undefined || /^utf|ascii/i.test(declared) || !iconv.encodingExists(declared))
    return guess(body, options);
  return { utf8: convert(body, /^(?:iso-?8859-1|latin-?1)$/i.test(declared) ? 'windows-1252' : declared) };
}
