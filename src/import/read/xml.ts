import { SaxesParser } from 'saxes';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { fromXml, HttpError } from '../../lib/respond/index.js';
import { quote } from '../../lib/text/quote.js';
import type { Aside, Item } from '../stages.js';

const CHUNK = 32 * 1024;
const LARGEST_EVENT = 4 * 2 ** 20;
const DEEPEST = 100;

function itemIn(source: string, place: string, share: number): Item | Aside {
  if (source.length > LARGEST_EVENT) return { kind: 'skipped', place, cause: 'it is far too large for an event' };
  try {
    const [value] = Object.values(fromXml(source, { keepWrongValues: true }));
    return { kind: 'item', place, value, share };
  } catch (error) {
    if (error instanceof HttpError) return { kind: 'skipped', place, cause: error.message };
    throw error;
  }
}

/**
 * The `<event>` elements of a document, one at a time, so that a large file is never a tree in memory.
 * @example [...xmlItems(Buffer.from('<events><event><title>A</title></event></events>'))] // one item, at 'line 1'
 */
export function* xmlItems(bytes: Buffer): Generator<Item | Aside> {
  const text = bytes.toString();
  const parser = new SaxesParser();
  const found: (Item | Aside)[] = [];
  /** The open elements outside any event, with the number of events before each. */
  const outer: { name: string; before: number }[] = [];
  let event: { start: number; line: number; depth: number } | undefined;
  let count = 0;
  let depth = 0;

  function refuse(cause: string): never {
    throw new UnreadableFile(`the XML is malformed at line ${parser.line}: ${cause}`);
  }
  parser.on('error', (error) => refuse(error.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)));
  parser.on('doctype', () => refuse('a DOCTYPE is not allowed'));
  parser.on('opentag', ({ name }) => {
    if (++depth > DEEPEST) refuse(`elements are nested deeper than the limit of ${DEEPEST}`);
    if (event !== undefined) return;
    if (name.toLowerCase() === 'event')
      event = { start: text.lastIndexOf('<', parser.position - 1), line: parser.line, depth };
    else outer.push({ name, before: count });
  });
  parser.on('closetag', ({ name }) => {
    if (event?.depth === depth--) {
      const place = `item ${++count} (line ${event.line})`;
      found.push(itemIn(text.slice(event.start, parser.position), place, parser.position / text.length));
      event = undefined;
    } else if (event === undefined && outer.pop()?.before === count) {
      if (outer.length === 0 && name !== 'events')
        throw new UnreadableFile(`the XML has no <event> elements in its ${quote(name)}, as Handbill's own XML does`);
      if (outer.length === 1 || outer.at(-1)?.name === 'events') {
        found.push({
          kind: 'warning',
          place: `line ${parser.line}`,
          cause: `the element ${quote(name)} is not an <event>, and was not used`,
        });
      }
    }
  });
  for (let at = Math.max(0, text.search(/\S/)); at < text.length; at += CHUNK) {
    parser.write(text.slice(at, at + CHUNK));
    yield* found.splice(0);
    yield { kind: 'progress', share: at / text.length };
  }
  parser.close();
}
