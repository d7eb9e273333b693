/**
 * A map for remembering results, which empties itself when it is full. A look-up costs less than in an LRU cache, and
 * an empty map takes no room, so it suits results that are cheap to work out again.
 */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #most: number;

  constructor(most: number) {
    super();
    this.#most = most;
  }

  override set(key: Key, value: Value): this {
    if (this.size >= this.#most && !this.has(key)) this.clear();
    return super.set(key, value);
  }
}
