import type { JsonScanner, Slice } from '../../formats/json-scanner.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { SCHEDULE } from '../producers/frab.js';
import { HOLDERS, type Json } from '../producers/producer.js';

/** A list of events, with the other values of the objects around it. */
export interface List extends Slice {
  wrapper: Json;
}

const WRAPPERS = /^(?:events?|items|data|results?|records|entries|rows|value|calendar|conferences|@graph)$/i;
const TITLES = /title|name|subject|summary/i;
const STARTS = /^(?:date|start)/i;
const DEEPEST_WRAPPER = 3;
const MOST_MEMBERS = 1000;
const LARGEST_DETAIL = 64 * 1024;
/** Lists that hold no events, whatever else an object has. */
const NOT_EVENTS = /^(?:errors?|details?|_?links|@context)$/i;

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

function membersOf(json: JsonScanner, object: Slice | undefined): Slice[] {
  const members: Slice[] = [];
  for (const member of object && json.kindAt(object.start) === 'object' ? json.children(object.start) : []) {
    if (members.push(member) > MOST_MEMBERS)
      throw new UnreadableFile(`a JSON object has over ${MOST_MEMBERS} keys: events belong in a list`);
  }
  return members;
}

/** The small members of a wrapper. A flaw in one of them costs no event. */
function detailsIn(json: JsonScanner, members: readonly Slice[]): Json {
  const details = members.flatMap((member) => {
    try {
      return member.end - member.start > LARGEST_DETAIL ? [] : [[member.key, json.parse(member)]];
    } catch (error) {
      if (error instanceof UnreadableFile) return [];
      throw error;
    }
  });
  return Object.fromEntries(details);
}

function named(members: readonly Slice[], ...keys: string[]): Slice | undefined {
  return members.find(({ key = '' }) => keys.includes(key));
}

/** A frab or pretalx schedule has a list for each room on each day. */
function scheduleLists(json: JsonScanner, members: readonly Slice[]): List[] | undefined {
  const inner = named(members, 'schedule');
  const schedule = inner ? membersOf(json, inner) : members;
  const conference = membersOf(json, named(schedule, 'conference'));
  const days = named(conference, 'days');
  if (days === undefined || !holdsObjects(json, days)) return undefined;
  const about = detailsIn(
    json,
    [...schedule, ...conference].filter(({ start }) => json.kindAt(start) === 'other'),
  );
  const lists = [...json.children(days.start)].flatMap((day) => {
    const own = membersOf(json, day);
    const { date } = detailsIn(
      json,
      own.filter(({ key }) => key === 'date'),
    );
    return membersOf(json, named(own, 'rooms'))
      .filter(({ start }) => json.kindAt(start) === 'list')
      .map((room) => ({ ...room, key: 'rooms', wrapper: { ...about, [SCHEDULE]: true, day: date, room: room.key } }));
  });
  if (lists.length > 0) return lists;
  // With no talks yet, it is an empty list, and the conference is still no event.
  return inner && [];
}

/** A JSON-LD node is read whole, as it may hold events anywhere. Only its plain lists are taken apart. */
function nodeLists(json: JsonScanner, object: Slice, members: readonly Slice[]): Slice[] | undefined {
  const list = named(members, '@graph', 'itemListElement');
  if (list !== undefined && holdsObjects(json, list)) return [list];
  const marks = detailsIn(
    json,
    members.filter(({ key }) => key === '@context'),
  );
  return /schema\.org/.test(JSON.stringify(marks)) && named(members, '@type', '@graph') && !json.isTooLarge(object)
    ? []
    : undefined;
}

/** The lists of events in an object that only wraps them, such as `{"events": [...]}`. Undefined if it is an event itself. */
export function wrappedLists(json: JsonScanner, object: Slice, outer: Json = {}, depth = 1): List[] | undefined {
  if (isKeyedList(json, object)) return [{ ...object, wrapper: outer }];
  const members = membersOf(json, object);
  const isTitled = members.some(({ key = '' }) => TITLES.test(key));
  const isEvent = isTitled && members.some(({ key = '' }) => STARTS.test(key));
  const schedule = isEvent ? undefined : scheduleLists(json, members);
  if (schedule !== undefined) return schedule;
  const wrapperOf = (inner: readonly Slice[]): Json => ({
    ...outer,
    ...detailsIn(
      json,
      members.filter((member) => !inner.includes(member)),
    ),
  });
  const asLists = (lists: readonly Slice[]): List[] | undefined => {
    if (lists.length === 0) return undefined;
    const wrapper = wrapperOf(lists);
    return lists.map((list) => ({ ...list, wrapper: { ...wrapper, [HOLDERS]: [list.key] } }));
  };
  const nodes = nodeLists(json, object, members);
  if (nodes !== undefined) return asLists(nodes);
  const holders = members.filter(({ key = '' }) => (isEvent ? /^events$/i : WRAPPERS).test(key));
  const lists = holders.flatMap((member) => {
    if (holdsObjects(json, member)) return asLists([member]) ?? [];
    const isWrapper = json.kindAt(member.start) === 'object' && depth < DEEPEST_WRAPPER;
    return (isWrapper && wrappedLists(json, member, wrapperOf(holders), depth + 1)) || [];
  });
  if (lists.length > 0) return lists;
  return asLists(
    isTitled ? [] : members.filter((member) => !NOT_EVENTS.test(member.key ?? '') && holdsObjects(json, member)),
  );
}
