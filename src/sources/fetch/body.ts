import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { codeOf, SourceFailed } from './errors.js';
import type { Answer } from './request.js';

type Chunks = AsyncIterable<Buffer>;
/** Chooses by the first two bytes. */
type Unpacker = (start: Buffer) => Transform | undefined;

export const ACCEPTED_CODINGS = 'gzip, deflate, br';
const MOST_CODINGS = 3;
/** Some servers leave zlib's header off `deflate`. */
const hasZlibHeader = (start: Buffer) =>
  start.length > 1 && start.readUInt8() % 16 === 8 && start.readUInt16BE() % 31 === 0;
const UNPACKERS = new Map<string, Unpacker>([
  ['gzip', () => createGunzip()],
  ['x-gzip', () => createGunzip()],
  ['deflate', (start) => (hasZlibHeader(start) ? createInflate() : createInflateRaw())],
  ['br', () => createBrotliDecompress()],
]);
/** For a file such as `events.ics.gz`, which no header announces. */
const gzipFile: Unpacker = (start) => (start[0] === 0x1f && start[1] === 0x8b ? createGunzip() : undefined);

async function* unpack(chunks: Chunks, unpacker: Unpacker): AsyncGenerator<Buffer> {
  const iterator = chunks[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < 2) {
    const next = await iterator.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  const stream = unpacker(start);
  // An error of either stream reaches whoever reads the last.
  yield* stream === undefined ? all() : pipeline(Readable.from(all(), { objectMode: false }), stream, () => {});
}

function unpackersOf({ codings }: Answer): Unpacker[] {
  if (codings.length > MOST_CODINGS || codings.some((coding) => /^(?:zstd|(?:x-)?compress)$/.test(coding))) {
    throw new SourceFailed(
      "the source's answer is compressed in a way that was not asked for: have it sent as gzip, or plain",
    );
  }
  // Servers also put words such as `none` and `UTF-8` here, which browsers pass over.
  return [...codings.toReversed().flatMap((coding) => UNPACKERS.get(coding) ?? []), gzipFile];
}

/** The unpacked body, or undefined if it has more than `maxBytes`. Nothing is read or unpacked beyond those. */
export async function readBody(answer: Answer, maxBytes: number): Promise<Buffer | undefined> {
  const unpackers = unpackersOf(answer);
  if (unpackers.length === 1 && Number(answer.header('content-length')) > maxBytes) return undefined;
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of unpackers.reduce<Chunks>(unpack, answer.body)) {
      length += chunk.length;
      if (length > maxBytes) return undefined;
      chunks.push(chunk);
    }
  } catch (error) {
    const isDamaged = /^(?:Z_DATA_ERROR|Z_NEED_DICT|ERR__?(?:BROTLI|ERROR))/.test(codeOf(error));
    const cause = isDamaged ? 'is damaged, and cannot be unpacked' : 'was cut off before its end';
    throw new SourceFailed(`the source's answer ${cause}: try again later`);
  }
  return Buffer.concat(chunks, length);
}
