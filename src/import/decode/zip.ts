import { gunzipSync } from 'node:zlib';
import { UnreadableFile } from '../../formats/unreadable-file.js';

/** A few kilobytes can unpack to gigabytes. 100,000 rows of ten columns take about half of this. */
export const MOST_UNPACKED = 100 * 2 ** 20;

const END = Buffer.from('504b0506', 'hex');
const [ENTRY, ZIP64_LOCATOR, ZIP64_EXTRA, IN_ZIP64] = [0x02014b50, 0x07064b50, 1, 0xffffffff];
const [STORED, DEFLATED] = [0, 8];
const GZIP_HEADER = Buffer.from('1f8b0800000000000000', 'hex');

export function tooLarge(): UnreadableFile {
  const limit = `${MOST_UNPACKED / 2 ** 20} MB`;
  return new UnreadableFile(`unpacked, the workbook is over the limit of ${limit}: split it, or save the sheet as CSV`);
}

export function damaged(cause?: unknown): UnreadableFile {
  return new UnreadableFile('the workbook or ZIP archive is cut off or damaged: save or download it again', { cause });
}

/** An entry's unpacked size, packed size and offset, each of which ZIP64 may keep in an extra field. */
function measuresOf(entry: Buffer): number[] {
  const measures = [24, 20, 42].map((at) => entry.readUInt32LE(at));
  if (!measures.includes(IN_ZIP64)) return measures;
  let at = 46 + entry.readUInt16LE(28);
  while (entry.readUInt16LE(at) !== ZIP64_EXTRA) at += 4 + entry.readUInt16LE(at + 2);
  let count = 0;
  return measures.map((measure) =>
    measure === IN_ZIP64 ? Number(entry.readBigUInt64LE(at + 4 + 8 * count++)) : measure,
  );
}

/** The files in a ZIP archive, by their names in lower case. What is unpacked is counted, whatever the headers say. */
export class Zip {
  readonly #bytes: Buffer;
  readonly #entries = new Map<string, number>();
  #room = MOST_UNPACKED;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
    try {
      const end = bytes.lastIndexOf(END);
      let at =
        end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR
          ? Number(bytes.readBigUInt64LE(Number(bytes.readBigUInt64LE(end - 12)) + 48))
          : bytes.subarray(end).readUInt32LE(16);
      while (bytes.readUInt32LE(at) === ENTRY) {
        const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
        this.#entries.set(
          bytes
            .toString('utf8', at + 46, nameEnd)
            .replaceAll('\\', '/')
            .toLowerCase(),
          at,
        );
        at = nameEnd + bytes.readUInt16LE(at + 30) + bytes.readUInt16LE(at + 32);
      }
      if (this.#entries.size === 0 && end > 0) throw new RangeError('no directory');
    } catch (error) {
      throw damaged(error);
    }
  }

  get names(): string[] {
    return [...this.#entries.keys()];
  }

  read(name: string): Buffer | undefined {
    const at = this.#entries.get(name.toLowerCase());
    if (at === undefined) return undefined;
    const entry = this.#bytes.subarray(at);
    if (entry.readUInt16LE(8) & 1) throw new UnreadableFile('the archive has a password: save it without one');
    let content: Buffer;
    try {
      content = this.#unpack(entry);
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : damaged(error);
    }
    this.#room -= content.length;
    if (this.#room < 0) throw tooLarge();
    return content;
  }

  #unpack(entry: Buffer): Buffer {
    const [size = 0, packedSize = 0, offset = 0] = measuresOf(entry);
    const start = offset + 30 + this.#bytes.readUInt16LE(offset + 26) + this.#bytes.readUInt16LE(offset + 28);
    const packed = this.#bytes.subarray(start, start + packedSize);
    const method = entry.readUInt16LE(10);
    if (method === STORED) return packed;
    if (method !== DEFLATED) throw new RangeError(`compression method ${method}`);
    // Framed as gzip, the data has its checksum and its size checked by zlib.
    const trailer = Buffer.concat([entry.subarray(16, 20)], 8);
    trailer.writeUInt32LE(size % 2 ** 32, 4);
    return gunzipSync(Buffer.concat([GZIP_HEADER, packed, trailer]), { maxOutputLength: this.#room + 1 });
  }
}
