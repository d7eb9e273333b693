export type Key<Side> = (side: Side) => string | undefined;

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

  /** Pairs those that share a key, in their order. A side without a key is left out. */
  inOrder(ofItem: Key<Item>, ofEvent: Key<Event>): void {
    for (const [items, events] of this.#groups(ofItem, ofEvent)) {
      for (const [index, item] of items.entries()) this.#pair(item, events[index]);
    }
  }

  /** Pairs two that alone share a key, if they pass the test. */
  ifAlone(ofItem: Key<Item>, ofEvent: Key<Event>, test?: (item: Item, event: Event) => boolean): void {
    for (const [[item, ...otherItems], [event, ...otherEvents]] of this.#groups(ofItem, ofEvent)) {
      const isAlone = item !== undefined && event !== undefined && otherItems.length + otherEvents.length === 0;
      if (isAlone && test?.(item, event) !== false) this.#pair(item, event);
    }
  }

  *#groups(ofItem: Key<Item>, ofEvent: Key<Event>): Generator<[Item[], Event[]]> {
    if (this.items.size === 0 || this.events.size === 0) return;
    const events = groupBy(this.events, ofEvent);
    for (const [key, items] of groupBy(this.items, ofItem)) yield [items, events.get(key) ?? []];
  }

  #pair(item: Item, event: Event | undefined): void {
    if (event === undefined) return;
    this.pairs.set(item, event);
    this.items.delete(item);
    this.events.delete(event);
  }
}
