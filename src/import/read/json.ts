import { JsonScanner, type Slice } from '../../formats/json-scanner.js';
import { quote } from '../../lib/text/quote.js';
import type { Json, WrappedItem } from '../producers/producer.js';
import { recordOf } from '../producers/values.js';
import type { Aside } from '../stages.js';
import { checkEnvelope, notRead, refuseNonEvent } from './envelope.js';
import { type List, wrappedLists } from './json-lists.js';
import { unreadItem } from './keys.js';

const JCAL = /^\s*\[(?:\s*\[)?\s*"vcalendar"\s*,/i;
const SHOWN = 2000;

function listsIn(json: JsonScanner, root: Slice): List[] | undefined {
  const kind = json.kindAt(root.start);
  if (kind === 'object') return wrappedLists(json, root);
  if (kind === 'list') return [{ ...root, wrapper: {} }];
  // Anything that is not a list or an object has to be good JSON at least, or the file is damaged.
  json.parse(root);
  return undefined;
}

/**
 * The items of a JSON list, of a wrapper round one, of JSON Lines, or a single object.
 * @example [...jsonItems(Buffer.from('{"events": [{}]}'))] // [{ kind: 'item', place: 'item 1', value: {}, share, … }]
 */
export function* jsonItems(bytes: Buffer): Generator<WrappedItem | Aside> {
  if (JCAL.test(bytes.toString('utf8', 0, SHOWN))) throw notRead('jCal (iCalendar as JSON)');
  const json = new JsonScanner(bytes);
  let count = 0;
  function itemAt(slice: Slice, wrapper: Json = {}): WrappedItem | Aside {
    const place = `item ${++count}`;
    if (json.isTooLarge(slice))
      return unreadItem(
        place,
        'it is far too large for an event',
        bytes.toString('utf8', slice.start, slice.start + SHOWN),
      );
    const reread = (): unknown => json.parse(slice);
    return { kind: 'item', place, value: reread(), share: slice.end / bytes.length, wrapper, reread };
  }

  /** Pages may have been joined into one file, so only the last can say that more are to come. */
  let envelope: Json = {};
  for (const root of json.roots()) {
    const lists = listsIn(json, root);
    if (lists === undefined) {
      const item = itemAt(root);
      if (item.kind === 'item' && count === 1 && json.isLast(root)) refuseNonEvent(recordOf(item.value));
      yield item;
    }
    const keys = new Set(lists?.map(({ key = '' }) => quote(key)));
    if (keys.size > 1) {
      const cause = `the items of several lists were taken as events: ${[...keys].join(', ')}`;
      yield { kind: 'warning', place: 'file', cause };
    }
    for (const list of lists ?? []) for (const child of json.children(list.start)) yield itemAt(child, list.wrapper);
    envelope = lists?.[0]?.wrapper ?? envelope;
  }
  const doubt = checkEnvelope(envelope, count);
  if (doubt !== undefined) yield doubt;
}
