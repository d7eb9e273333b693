export type Key<Side> = (side: Side) => string | undefined;
type Test<Item, Event> = (item: Item, event: Event) => boolean;

/** Among more that share a key, such as a hundred on each side, nothing is plainly the same. */
const MOST_TESTS = 10_000;

export function groupBy<Side>(sides: Iterable<Side>, keyOf: Key<Side>): Map<string, Side[]> {
  const groups = new Map<string, Side[]>();
  for (const side of sides) {
    const key = keyOf(side);
    if (key !== undefined && groups.get(key)?.push(side) === undefined) groups.set(key, [side]);
  }
  return groups;
}

/** Pairs the items of a file with stored events, by one rule after another. Each is in one pair at most. */
export class Pairing<Item, Event> {
  readonly pairs = new Map<Item, Event>();
  /** Those that are still single. */
  readonly items: Set<Item>;
  readonly events: Set<Event>;

  constructor(items: Iterable<Item>, events: Iterable<Event>) {
    this.items = new Set(items);
    this.events = new Set(events);
  }

  /** Pairs those that share a key and pass the test, in their order. A side without a key is left out. */
  inOrder(ofItem: Key<Item>, ofEvent: Key<Event>, test: Test<Item, Event> = () => true): void {
    for (const [items, events] of this.#groups(ofItem, ofEvent)) {
      for (const [index, item] of items.entries()) {
        const event = events[index];
        if (event !== undefined && test(item, event)) this.#pair(item, event);
      }
    }
  }

  /** Pairs two that share a key and pass the test, where neither passes it with another. */
  ifAlone(ofItem: Key<Item>, ofEvent: Key<Event>, test: Test<Item, Event> = () => true): void {
    for (const [items, events] of this.#groups(ofItem, ofEvent)) {
      if (items.length * events.length > MOST_TESTS) continue;
      for (const item of items) {
        const [event, rival] = events.filter((each) => test(item, each));
        if (event === undefined || rival !== undefined) continue;
        if (!items.some((other) => other !== item && test(other, event))) this.#pair(item, event);
      }
    }
  }

  *#groups(ofItem: Key<Item>, ofEvent: Key<Event>): Generator<[Item[], Event[]]> {
    if (this.items.size === 0 || this.events.size === 0) return;
    const events = groupBy(this.events, ofEvent);
    for (const [key, items] of groupBy(this.items, ofItem)) yield [items, events.get(key) ?? []];
  }

  #pair(item: Item, event: Event): void {
    this.pairs.set(item, event);
    this.items.delete(item);
    this.events.delete(event);
  }
}
