import { setTimeout as sleep } from 'node:timers/promises';
import type { Catalogue } from '../events/catalogue.js';
import { dueCalendars } from '../store/sources.js';
import type { Follower } from './follower.js';

const POLL_MS = 1000;
/** The next source waits this long at most for the one before it, so one that hangs delays no other. */
const PATIENCE_MS = 50;
/** Files that wait to be read fill memory, so no more are sent for meanwhile. */
const MOST_BACKLOG = 2;

/**
 * Fetches each source when it is due, and returns the way to stop. Any number of instances may run this, as a source is
 * claimed in the database. `onError` hears of faults that are not a source's, such as a database that is down.
 */
export function startScheduler(
  catalogue: Catalogue,
  follower: Follower,
  onError: (error: unknown, calendar?: string) => void,
): () => Promise<void> {
  const running = new Map<string, Promise<unknown>>();
  let looking: Promise<void> | undefined;
  let isStopped = false;

  async function startDue(): Promise<void> {
    for (const slug of await dueCalendars(catalogue.database.read, catalogue.now())) {
      while (follower.arrivals.length >= MOST_BACKLOG && !isStopped)
        await Promise.race([sleep(PATIENCE_MS), ...running.values()]);
      if (isStopped) return;
      const started = running.has(slug) ? undefined : await follower.startIfDue(slug);
      if (started === undefined) continue;
      const done = started.done.catch((error: unknown) => onError(error, slug)).finally(() => running.delete(slug));
      running.set(slug, done);
      await Promise.race([done, sleep(PATIENCE_MS)]);
    }
  }

  let hasFailed = false;
  async function look(): Promise<void> {
    try {
      await startDue();
      hasFailed = false;
    } catch (error) {
      // Once for an outage, and not each second.
      if (!hasFailed) onError(error);
      hasFailed = true;
    }
    looking = undefined;
  }

  const timer = setInterval(() => {
    looking ??= look();
  }, POLL_MS).unref();
  return async () => {
    isStopped = true;
    clearInterval(timer);
    follower.stop();
    await looking;
    await Promise.all(running.values());
  };
}
