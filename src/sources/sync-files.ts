import { refuseUnknownCalendars } from '../calendars/calendars.js';
import type { Catalogue } from '../events/catalogue.js';
import { spell } from '../import/options.js';
import { type ImportFile, writeSizeOf } from '../import/read-files.js';
import { Ledger } from '../import/reconcile/ledger.js';
import type { Tally } from '../import/report.js';
import type { Hold } from '../import/sync/hold.js';
import { Snapshot, type SnapshotOptions } from '../import/sync/snapshot.js';
import { sync } from '../import/sync/sync.js';
import { refuseOthersCalendar } from '../model/asker.js';
import { MAIN_CALENDAR } from '../model/event.js';
import { allCalendars } from '../store/calendars.js';
import type { EventWriter } from '../store/events/writer.js';
import { MOST_KEPT, type Source, saveSource, sourceOf } from './source.js';

export interface SyncOptions extends SnapshotOptions {
  /** Withdraws what is missing, however much that is. */
  force?: boolean | undefined;
}

export interface Synced {
  tally: Tally;
  /** Why missing events were not withdrawn, if the sync is held. */
  held: string | undefined;
}

function causeOf({ count, upcoming }: Hold, options: SyncOptions): string {
  return (
    `the source has lost or hidden ${count} of its ${upcoming} upcoming events, so none was withdrawn for being missing: ` +
    `confirm it with ${spell(options, 'force')}, or wait until it has said the same for a day`
  );
}

/** Applies a snapshot, and gives the source as it is to be stored. A dry run has no writer. */
export async function applySnapshot(
  catalogue: Catalogue,
  writer: EventWriter | undefined,
  { snapshot, source }: { snapshot: Snapshot; source: Source },
  options: SyncOptions,
): Promise<Synced & { source: Source }> {
  const { tally } = snapshot;
  const ledger = await Ledger.begin(catalogue, options.asker, writer, tally);
  refuseUnknownCalendars([snapshot.calendar], await allCalendars(ledger.queries));
  const hold = await sync(ledger, snapshot, { force: options.force ?? false, hold: source.hold });
  const [at, held, report] = [ledger.instant, hold && causeOf(hold, options), tally.report(MOST_KEPT)];
  const succeeded_at = hold ? (source.last_sync?.succeeded_at ?? null) : at;
  const last_sync = { at, outcome: hold ? 'held' : 'ok', error: held ?? null, report, succeeded_at } as const;
  const last_changes = report.changes.length > 0 ? { at, changes: report.changes } : source.last_changes;
  return { tally, held, source: { ...source, hold, last_sync, last_changes, validators: undefined } };
}

/**
 * Makes a calendar follow some files, which together are its source. They are read before the write lock is taken.
 * Throws `UnreadableFile`, and then nothing is written.
 * @example (await syncFiles(catalogue, [{ bytes }], { timeZone: 'UTC', asker, calendar: 'music' })).tally.withdrawn // 1
 */
export async function syncFiles(
  catalogue: Catalogue,
  files: readonly ImportFile[],
  options: SyncOptions,
): Promise<Synced> {
  const { asker, calendar = MAIN_CALENDAR, dryRun } = options;
  refuseUnknownCalendars([calendar], await catalogue.calendars.all());
  refuseOthersCalendar(asker, calendar);
  const snapshot = await Snapshot.read(catalogue, files, options);
  async function apply(writer?: EventWriter): Promise<Synced> {
    const source = await sourceOf(writer?.queries ?? catalogue.database.read, calendar);
    const synced = await applySnapshot(catalogue, writer, { snapshot, source }, options);
    if (writer !== undefined) await saveSource(writer.queries, synced.source);
    return synced;
  }
  return dryRun ? apply() : catalogue.write(asker, apply, writeSizeOf(files));
}
