import type { FastifyReply } from 'fastify';
import { LRUCache } from 'lru-cache';
import { type Answer, type AnswerParts, answerOf, asOf, sendAnswer } from './answer.js';

export interface ResponseCacheOptions {
  /** 0 turns the cache off. */
  maxBytes: number;
  /** Seconds since 1970. */
  now(): number;
  /** Whether a failure means that the source is out of reach, and not that the answer is gone. */
  isOutage(error: unknown): boolean;
}

interface Entry {
  readonly answer: Answer;
  readonly generation: number;
}

/** Finished answers, by a key that holds all they depend on, apart from the clock and what `invalidate` reports. */
export class ResponseCache {
  readonly counts = { hit: 0, miss: 0, stale: 0 };
  readonly #options: ResponseCacheOptions;
  readonly #entries: LRUCache<string, Entry> | undefined;
  #making = new Map<string, Promise<Answer>>();
  #generation = 0;
  /** Answers from before this generation may show what is no longer public. */
  #firstShowable = 0;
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

  /**
   * Makes every answer out of date, also those that are being made. They still serve in an outage, unless the change
   * has hidden something that they may show.
   */
  invalidate({ hasHidden = false } = {}): void {
    this.#generation++;
    if (hasHidden) this.#firstShowable = this.#generation;
    this.#making = new Map();
  }

  /** While changes cannot be seen, nothing counts as up to date. */
  setCutOff(isCutOff: boolean): void {
    if (isCutOff !== this.#isCutOff) this.invalidate();
    this.#isCutOff = isCutOff;
  }

  /** Sends what is kept for `key`, or else what `make` gives. Return the result from the action. */
  send(reply: FastifyReply, key: string, make: () => Promise<AnswerParts>): Promise<FastifyReply> | undefined {
    const found = this.find(key);
    if (found === undefined) return this.fill(key, () => make().then(answerOf)).then((made) => this.#send(reply, made));
    this.#send(reply, found);
    return undefined;
  }

  /** The answer, if it can be given at once. */
  find(key: string): Answer | undefined {
    const entry = this.#entries?.get(key);
    if (entry === undefined) return undefined;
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

  #send(reply: FastifyReply, answer: Answer): FastifyReply {
    return sendAnswer(reply, answer.expires === Infinity ? answer : asOf(this.#options.now(), answer));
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

  #stale({ answer, generation }: Entry): Answer | undefined {
    if (!answer.outlivesSource || generation < this.#firstShowable) return undefined;
    this.counts.stale++;
    return answer;
  }
}
