import { LRUCache } from 'lru-cache';

export interface Cacheable {
  /** Bytes of memory that it holds. */
  readonly size: number;
  /** In seconds since 1970: when the clock alone makes it wrong. */
  readonly goodUntil: number;
  /** Whether it is better than nothing when it may be out of date and no new one can be made. */
  readonly outlivesSource: boolean;
}

export interface ResponseCacheOptions {
  /** 0 turns the cache off. */
  maxBytes: number;
  /** Seconds since 1970. */
  now(): number;
  /** Whether a failure means that the source is out of reach, and not that the answer is gone. */
  isOutage(error: unknown): boolean;
}

interface Entry<Answer> {
  readonly answer: Answer;
  readonly generation: number;
}

/** Finished answers, by a key that holds all they depend on, apart from the clock and what `invalidate` reports. */
export class ResponseCache<Answer extends Cacheable> {
  readonly counts = { hit: 0, miss: 0, stale: 0 };
  readonly #options: ResponseCacheOptions;
  readonly #entries: LRUCache<string, Entry<Answer>> | undefined;
  #making = new Map<string, Promise<Answer>>();
  #generation = 0;
  #isCutOff = false;

  constructor(options: ResponseCacheOptions) {
    this.#options = options;
    if (options.maxBytes === 0) return;
    this.#entries = new LRUCache({
      maxSize: options.maxBytes,
      sizeCalculation: ({ answer }, key) => answer.size + 2 * key.length,
    });
  }

  get isOn(): boolean {
    return this.#entries !== undefined;
  }

  get bytes(): number {
    return this.#entries?.calculatedSize ?? 0;
  }

  /** Makes every answer out of date, also those that are being made. They stay in memory, for an outage. */
  invalidate(): void {
    this.#generation++;
    this.#making = new Map();
  }

  /** While changes cannot be seen, nothing counts as up to date. */
  setCutOff(isCutOff: boolean): void {
    if (isCutOff !== this.#isCutOff) this.invalidate();
    this.#isCutOff = isCutOff;
  }

  /** The answer, if it can be given at once. */
  find(key: string, isWanted?: (answer: Answer) => boolean): Answer | undefined {
    const entry = this.#entries?.get(key);
    if (entry === undefined || isWanted?.(entry.answer) === false) return undefined;
    if (this.#isCutOff) return this.#stale(entry);
    if (entry.generation !== this.#generation || !this.#isGood(entry.answer)) return undefined;
    this.counts.hit++;
    return entry.answer;
  }

  /** Makes an answer and keeps it. Calls for the same key meanwhile share the work. */
  fill(key: string, make: () => Promise<Answer>): Promise<Answer> {
    if (this.#entries === undefined) return make();
    const making = this.#making;
    const shared = making.get(key);
    if (shared !== undefined) {
      this.counts.hit++;
      return shared;
    }
    this.counts.miss++;
    const answer = this.#make(key, make).finally(() => making.delete(key));
    making.set(key, answer);
    return answer;
  }

  async #make(key: string, make: () => Promise<Answer>): Promise<Answer> {
    const generation = this.#generation;
    try {
      const answer = await make();
      const isOvertaken = (this.#entries?.peek(key)?.generation ?? 0) > generation;
      if (!isOvertaken) this.#entries?.set(key, { answer, generation });
      return answer;
    } catch (error) {
      const last = this.#entries?.peek(key);
      const isOutage = this.#options.isOutage(error);
      const stale = isOutage && last !== undefined ? this.#stale(last) : undefined;
      if (stale !== undefined) return stale;
      if (!isOutage) this.#entries?.delete(key);
      throw error;
    }
  }

  #isGood({ goodUntil }: Answer): boolean {
    return goodUntil === Infinity || this.#options.now() < goodUntil;
  }

  #stale({ answer }: Entry<Answer>): Answer | undefined {
    if (!answer.outlivesSource) return undefined;
    this.counts.stale++;
    return answer;
  }
}
