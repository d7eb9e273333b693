import { SaxesParser } from 'saxes';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { fromXml, HttpError } from '../../lib/respond/index.js';
import { quote } from '../../lib/text/quote.js';
import { SCHEDULE } from '../producers/frab.js';
import { HOLDERS, type Json, type WrappedItem } from '../producers/producer.js';
import type { Aside } from '../stages.js';
import { checkEnvelope, notRead } from './envelope.js';
import { unreadItem } from './keys.js';

const CHUNK = 32 * 1024;
const LARGEST_EVENT = 4 * 2 ** 20;
const DEEPEST = 100;
const MOST_DETAILS = 200;
/** By the name of the root element, without its prefix. */
const NOT_READ = new Map([
  ['icalendar', 'xCal (iCalendar as XML)'],
  ['rss', 'an RSS feed'],
  ['rdf', 'an RSS or RDF feed'],
  ['feed', 'an Atom feed'],
]);

/** An element that is open, outside any event. */
interface Outer {
  name: string;
  /** Its attributes, and then the text of each element in it that holds no event. */
  values: Map<string, string>;
  text: string;
  /** The number of events before it. */
  before: number;
}

function itemIn(source: string, place: string, share: number, wrapper: Json): WrappedItem | Aside {
  if (source.length > LARGEST_EVENT) return unreadItem(place, 'it is far too large for an event', source);
  try {
    const [value] = Object.values(fromXml(source, { keepWrongValues: true }));
    return { kind: 'item', place, value, share, wrapper };
  } catch (error) {
    if (error instanceof HttpError) return unreadItem(place, error.message, source);
    throw error;
  }
}

/** A frab or pretalx schedule has its talks in the rooms of its days. */
function wrapperOf(outer: readonly Outer[], details: ReadonlyMap<string, unknown>): Json {
  const [root, day, room] = outer;
  if (root?.name !== 'schedule' || day?.name !== 'day' || room?.name !== 'room')
    return {
      ...Object.fromEntries(outer.flatMap(({ values }) => [...values])),
      [HOLDERS]: outer.map(({ name }) => name),
    };
  return {
    ...Object.fromEntries(details),
    [SCHEDULE]: true,
    day: day.values.get('date'),
    room: room.values.get('name'),
  };
}

function refuseByRoot(root: string): void {
  const format = NOT_READ.get(root.replace(/^.*:/, '').toLowerCase());
  if (format !== undefined) throw notRead(format);
}

function refuseEventless(root: string, details: Json): never {
  refuseByRoot(root);
  checkEnvelope(details, 0);
  throw new UnreadableFile(`the XML has no <event> elements in its ${quote(root)}, as Handbill's own XML does`);
}

/**
 * The `<event>` elements of a document, one at a time, so that a large file is never a tree in memory.
 * @example [...xmlItems(Buffer.from('<events><event><title>A</title></event></events>'))] // one item, at 'line 1'
 */
export function* xmlItems(bytes: Buffer): Generator<WrappedItem | Aside> {
  const text = bytes.toString();
  const parser = new SaxesParser();
  const found: (WrappedItem | Aside)[] = [];
  const outer: Outer[] = [];
  /** What the elements that hold no event say, by their names. */
  const details = new Map<string, unknown>();
  let isSchedule = false;
  let event: { start: number; line: number; depth: number } | undefined;
  let count = 0;
  let depth = 0;

  function refuse(cause: string): never {
    throw new UnreadableFile(`the XML is malformed at line ${parser.line}: ${cause}`);
  }
  parser.on('error', (error) => refuse(error.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)));
  parser.on('doctype', () => refuse('a DOCTYPE is not allowed'));
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > DEEPEST) refuse(`elements are nested deeper than the limit of ${DEEPEST}`);
    if (event !== undefined) return;
    // A news item may have an <event> inside, which is only a part of it. <feed> alone may be anyone's root.
    if (depth === 1 && (name !== 'feed' || attributes.xmlns?.endsWith('/Atom'))) refuseByRoot(name);
    if (name.toLowerCase() === 'event')
      event = { start: text.lastIndexOf('<', parser.position - 1), line: parser.line, depth };
    else outer.push({ name, values: new Map(Object.entries(attributes)), text: '', before: count });
    isSchedule ||= outer[0]?.name === 'schedule' && (name === 'day' || name === 'conference');
  });
  parser.on('text', (piece) => {
    const open = event === undefined ? outer.at(-1) : undefined;
    if (open?.text === '') open.text = piece.trim();
  });
  function closeOuter({ name, values, text, before }: Outer): void {
    if (outer.length === 0) for (const [key, value] of values) details.set(key, value);
    if (before !== count) return;
    const [parent, said] = [
      outer.at(-1),
      text || (values.get('href') ?? values.get('message') ?? values.get('code') ?? ''),
    ];
    if (details.size < MOST_DETAILS) details.set((name.endsWith('link') && values.get('rel')) || name, said);
    if (parent === undefined && name !== 'events' && !isSchedule) refuseEventless(name, Object.fromEntries(details));
    // An <error> may say what it has to in the elements inside it.
    if (parent !== undefined) parent.text ||= said;
    if (parent !== undefined && parent.values.size < MOST_DETAILS) parent.values.set(name, said);
    if (outer[0]?.name === 'schedule' || (outer.length !== 1 && parent?.name !== 'events')) return;
    const cause = `the element ${quote(name)} is not an <event>, and was not used`;
    found.push({ kind: 'warning', place: `line ${parser.line}`, cause });
  }
  parser.on('closetag', () => {
    if (event?.depth === depth--) {
      const place = `item ${++count} (line ${event.line})`;
      const wrapper = wrapperOf(outer, details);
      found.push(itemIn(text.slice(event.start, parser.position), place, parser.position / text.length, wrapper));
      event = undefined;
    } else if (event === undefined) for (const closed of outer.splice(-1)) closeOuter(closed);
  });
  for (let at = Math.max(0, text.search(/\S/)); at < text.length; at += CHUNK) {
    parser.write(text.slice(at, at + CHUNK));
    yield* found.splice(0);
    yield { kind: 'progress', share: at / text.length };
  }
  parser.close();
  const doubt = checkEnvelope(Object.fromEntries(details), count);
  if (doubt !== undefined) yield doubt;
}
