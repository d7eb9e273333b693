import { JsonScanner, type Slice } from '../../formats/json-scanner.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { quote } from '../../lib/text/quote.js';
import type { Aside, Item } from '../stages.js';

const WRAPPERS = /^(?:events?|items|data|results?|records|entries|rows|value|calendar|conferences|@graph)$/i;
const TITLES = /title|name|subject|summary/i;
const STARTS = /^(?:date|start)/i;
const DEEPEST_WRAPPER = 3;
const MOST_MEMBERS = 1000;

function holdsObjects(json: JsonScanner, { start }: Slice): boolean {
  if (json.kindAt(start) !== 'list') return false;
  const [first] = json.children(start);
  return first === undefined || json.kindAt(first.start) === 'object';
}

function hasKey(json: JsonScanner, object: Slice, pattern: RegExp): boolean {
  for (const { key = '' } of json.children(object.start)) if (pattern.test(key)) return true;
  return false;
}

/** Some programs keep events under their ids, as in `{"a1": {...}, "a2": {...}}`. */
function isKeyedList(json: JsonScanner, object: Slice): boolean {
  let dated = 0;
  for (const member of json.children(object.start)) {
    if (json.kindAt(member.start) !== 'object' || !hasKey(json, member, TITLES)) return false;
    if (hasKey(json, member, STARTS)) dated++;
  }
  return dated > 1;
}

/** The lists of events in an object that only wraps them, such as `{"events": [...]}`. None if it is an event itself. */
function wrappedLists(json: JsonScanner, object: Slice, depth = 1): Slice[] {
  if (isKeyedList(json, object)) return [object];
  const members: Slice[] = [];
  for (const member of json.children(object.start)) {
    if (members.push(member) > MOST_MEMBERS)
      throw new UnreadableFile(`a JSON object has over ${MOST_MEMBERS} keys: events belong in a list`);
  }
  const isTitled = members.some(({ key = '' }) => TITLES.test(key));
  const isEvent = isTitled && members.some(({ key = '' }) => STARTS.test(key));
  const named = members.filter(({ key = '' }) => (isEvent ? /^events$/i : WRAPPERS).test(key));
  const lists = named.flatMap((member) => {
    if (holdsObjects(json, member)) return [member];
    return json.kindAt(member.start) === 'object' && depth < DEEPEST_WRAPPER
      ? wrappedLists(json, member, depth + 1)
      : [];
  });
  return lists.length > 0 || isTitled ? lists : members.filter((member) => holdsObjects(json, member));
}

function* slices(json: JsonScanner): Generator<Slice | Aside> {
  for (const root of json.roots()) {
    const kind = json.kindAt(root.start);
    // Anything that is not a list or an object has to be good JSON at least, or the file is damaged.
    if (kind === 'other') json.parse(root);
    const lists = kind === 'object' ? wrappedLists(json, root) : kind === 'list' ? [root] : [];
    if (lists.length === 0) yield root;
    if (lists.length > 1) {
      const keys = lists.map(({ key = '' }) => quote(key)).join(', ');
      yield { kind: 'warning', place: 'file', cause: `the items of several lists were taken as events: ${keys}` };
    }
    for (const list of lists) yield* json.children(list.start);
  }
}

/**
 * The items of a JSON list, of a wrapper round one, of JSON Lines, or a single object.
 * @example [...jsonItems(Buffer.from('{"events": [{}]}'))] // [{ kind: 'item', place: 'item 1', value: {}, share }]
 */
export function* jsonItems(bytes: Buffer): Generator<Item | Aside> {
  const json = new JsonScanner(bytes);
  let number = 0;
  for (const slice of slices(json)) {
    if ('kind' in slice) {
      yield slice;
      continue;
    }
    const place = `item ${++number}`;
    if (json.isTooLarge(slice)) yield { kind: 'skipped', place, cause: 'it is far too large for an event' };
    else yield { kind: 'item', place, value: json.parse(slice), share: slice.end / bytes.length };
  }
}
