import type { Instant } from '../lib/time/zone.js';
import type { Database } from '../store/database.js';
import { markActive } from '../store/users.js';

const SAVE_AFTER_MS = 500;

/** Notes who made a request, and saves that a moment later, so that no request waits for an extra write. */
export class Activity {
  readonly #database: Database;
  readonly #onError: (error: unknown) => void;
  readonly #unsaved = new Map<number, Instant>();
  #timer: NodeJS.Timeout | undefined;

  constructor(database: Database, onError: (error: unknown) => void) {
    this.#database = database;
    this.#onError = onError;
  }

  note(userId: number, instant: Instant): void {
    this.#unsaved.set(userId, instant);
    this.#timer ??= setTimeout(() => this.save(), SAVE_AFTER_MS).unref();
  }

  /** Never throws. What cannot be saved now is kept for the next time. */
  async save(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#unsaved.size === 0) return;
    const saving = [...this.#unsaved];
    try {
      await this.#database.write(async (transaction) => {
        for (const [id, instant] of saving) await markActive(transaction, id, instant);
      });
      for (const [id, instant] of saving) if (this.#unsaved.get(id) === instant) this.#unsaved.delete(id);
    } catch (error) {
      this.#onError(error);
    }
  }
}
