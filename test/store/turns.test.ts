import { sql } from 'kysely';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Database } from '../../src/store/database.js';
import { DatabaseUnavailable } from '../../src/store/errors.js';
import { readRevisions } from '../../src/store/state.js';
import { freshDatabase } from '../support/database.js';
import { opened } from './support.js';

const count = (transaction) => sql`update handbill_state set revision = revision + 1`.execute(transaction);
const counted = async (database) => (await readRevisions(database.read)).revision;
/** On PostgreSQL other test files take the same lock, and may hold it for longer than a hasty write waits. */
const atLast = (write) => vi.waitFor(write, 30_000);

/** Begins a write that lasts until the function that this gives is called. */
function holdTurn(database) {
  return new Promise((held, refused) => {
    const writing = database.write(() => new Promise((end) => held(() => Promise.all([end(), writing]))));
    writing.catch(refused);
  });
}

test.each(['the same', 'another'])(
  'writes that wait too long behind %s connection are refused, and never run',
  async (whose) => {
    const location = await freshDatabase();
    const holder = await opened(location);
    const database = await opened(location, { writeWaitMs: 100 });
    const before = await counted(database);
    const release = await atLast(() => holdTurn(whose === 'another' ? holder : database));
    const outcomes = await Promise.allSettled([1, 2, 3].map(() => database.write(count)));
    expect(outcomes.map(({ reason }) => reason)).toEqual(Array(3).fill(expect.any(DatabaseUnavailable)));
    await release();
    await atLast(() => database.write(count));
    expect(await counted(database)).toBe(before + 1);
  },
);

test('a write waits 30 seconds from when it was asked for, of which the engine gets what the queue has left', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const waits = [];
  const transact = (deadline, work) => {
    waits.push(deadline - performance.now());
    return work();
  };
  const database = new Database({ transact });
  const lasting = (ms) => database.write(() => new Promise((end) => setTimeout(end, ms, 'written')));
  const outcomes = [lasting(20_000), lasting(20_000), lasting(0).catch(() => performance.now() - asked)];
  const asked = performance.now();
  await vi.runAllTimersAsync();
  expect(await Promise.all(outcomes)).toEqual(['written', 'written', 30_000]);
  expect(waits).toEqual([30_000, 10_000]);
});
