import { mayEdit } from '../../model/asker.js';
import { type EventRecord, MAIN_CALENDAR } from '../../model/event.js';
import { allCalendars } from '../../store/calendars.js';
import type { StoredRow } from '../../store/events/lookup.js';
import { type FileOptions, spell } from '../options.js';
import type { Candidate, Notice } from '../stages.js';
import { type Amending, amend, isAmending } from './amend.js';
import { check } from './check.js';
import { Destination, type Importer } from './destination.js';
import { Found } from './found.js';
import type { Ledger } from './ledger.js';
import { type Looks, looksOf } from './likeness.js';
import { type PrivateItem, withdrawPrivate } from './private-items.js';
import { importedOrigin, replace } from './replace.js';
import { SeenUids } from './seen-uids.js';
import { findTwins, nameOf } from './twins.js';
import { doubtAboutAddress } from './unsaid.js';

type Entry = Candidate | Notice;
type Options = Importer & FileOptions & { onEvent?: ((event: EventRecord) => void) | undefined };

/** What an import has put into one calendar. */
interface Intake {
  seen: SeenUids;
  newcomers: (Looks & { place: string; isPrivate?: boolean })[];
}

/** Enough to notice them by. */
const MOST_PARTS_SOUGHT = 100;
/** A report has no room for more twins than these could have. */
const MOST_NEWCOMERS = 100_000;

/** A plain import: each candidate creates or replaces the event with its uid, and nothing is missed for being absent. */
export class Reconciler {
  readonly #ledger: Ledger;
  readonly #destination: Destination;
  readonly #options: Options;
  readonly #syncOption: string;
  readonly #intakes = new Map<unknown, Intake>();
  /** These wait for the end, since a later item may have their uid. */
  readonly #amending: Amending[] = [];
  readonly #private: PrivateItem[] = [];

  static async open(ledger: Ledger, options: Options): Promise<Reconciler> {
    const destination = new Destination(options, await allCalendars(ledger.queries));
    return new Reconciler(ledger, destination, options);
  }

  private constructor(ledger: Ledger, destination: Destination, options: Options) {
    this.#ledger = ledger;
    this.#destination = destination;
    this.#options = options;
    this.#syncOption = spell(options, 'sync');
  }

  /** Creates or updates the events of one batch, in the file's order. */
  async reconcile(batch: readonly Entry[]): Promise<void> {
    const entries: Entry[] = [];
    for (const entry of batch) {
      if (isAmending(entry)) this.#amending.push(entry);
      else if (entry.kind !== 'candidate') entries.push(entry);
      else {
        entry.fields.calendar = this.#destination.calendarOf(entry);
        entries.push(...this.#intakeOf(entry.fields.calendar).seen.admit(entry));
      }
    }
    // No uid comes twice into a calendar in one import, so only what was there before it can be found.
    const found = await Found.under(this.#ledger, this.#ledger.lastId === 0 ? [] : entries.flatMap(uidsOf));
    for (const entry of entries) {
      if (entry.kind === 'candidate') await this.#store(entry, found);
      else {
        this.#ledger.tally.add(entry);
        if (entry.trace?.isPrivate && this.#ledger.lastId > 0)
          this.#private.push({ place: entry.place, trace: entry.trace });
      }
    }
    await this.#ledger.flush();
  }

  /** Does what has to wait until all files have been read. */
  async finish(): Promise<void> {
    const home = this.#destination.chosen ?? MAIN_CALENDAR;
    for (const entry of this.#amending) {
      const isDone = mayEdit(this.#ledger.asker, home) && (await amend(this.#ledger, entry, home));
      if (!isDone) await this.reconcile([{ ...entry, amendment: undefined }]);
    }
    this.#intakeOf(home);
    for (const [calendar, intake] of this.#intakes) {
      if (typeof calendar !== 'string' || !this.#destination.has(calendar)) continue;
      if (!mayEdit(this.#ledger.asker, calendar)) continue;
      await this.#settle(calendar, intake);
    }
  }

  /** An event is known by its uid alone, so of one that only looks the same there is just a warning. */
  async #settle(calendar: string, { seen, newcomers }: Intake): Promise<void> {
    const ledger = this.#ledger;
    const unfound = await withdrawPrivate(ledger, this.#private, calendar, seen);
    const hidden = unfound.map(({ place, trace }) => ({ ...looksOf(trace), place, isPrivate: true }));
    const search = { calendar, isInFile: (uid: string) => seen.has(uid) };
    const remedy =
      this.#options.asks === 'form'
        ? `if the file keeps changing, avoid twins by ${this.#syncOption}`
        : `import a file that changes with ${this.#syncOption}`;
    for (const [{ place, isPrivate }, { event }] of await findTwins(ledger, [...newcomers, ...hidden], search)) {
      const cause = isPrivate
        ? `it is private and looks like ${nameOf(event)}, which has another uid and was left as it is`
        : `it is likely a twin of ${nameOf(event)}: delete one, and ${remedy}`;
      ledger.warn(place, cause, 'urgent');
    }
  }

  #intakeOf(calendar: unknown): Intake {
    const intake = this.#intakes.get(calendar) ?? { seen: new SeenUids(), newcomers: [] };
    this.#intakes.set(calendar, intake);
    return intake;
  }

  async #store(candidate: Candidate, found: Found): Promise<void> {
    const ledger = this.#ledger;
    const { fields, place } = candidate;
    const intake = this.#intakeOf(fields.calendar);
    const row = found.in(fields.calendar, fields.uid) ?? underFormerUid(candidate, found, intake.seen);
    const moved = row ? undefined : found.movedFrom(fields.calendar, fields.uid);
    if (moved !== undefined && moved.visibility !== 'public') {
      const cause = `it is event ${moved.id}, which was moved to the calendar ${moved.calendar} and is not public`;
      return ledger.tally.add({ kind: 'skipped', place, cause });
    }
    const stored = row && ledger.open(row);
    const accept = ({ calendar }: EventRecord): void => this.#destination.check(calendar, candidate);
    const checked = check(ledger.catalogue.validator, candidate, stored?.event, accept);
    if ('cause' in checked) return ledger.tally.add(checked);
    if (!this.#destination.has(checked.event.calendar))
      ledger.tally.add(await this.#destination.make(checked.event.calendar, place, ledger.writer));
    const event = await ledger.withImages(checked.event, stored?.event, place);
    for (const cause of [candidate.warning, doubtAboutAddress(candidate, stored?.event)])
      if (cause !== undefined) ledger.warn(place, cause);
    if (candidate.partUids !== undefined) warnOfStrayParts(ledger, candidate, found);
    if (stored !== undefined) {
      const occasion = { candidate, found, syncOption: this.#syncOption };
      const after = await replace(ledger, stored, { ...checked, event }, occasion);
      return this.#options.onEvent?.(after);
    }
    ledger.create(event, checked.input);
    this.#options.onEvent?.(event);
    const origin = importedOrigin(candidate, event);
    if (origin !== undefined) ledger.remember(origin);
    if (this.#ledger.lastId > 0 && intake.newcomers.length < MOST_NEWCOMERS)
      intake.newcomers.push({ ...looksOf(event), place });
  }
}

function uidsOf(entry: Entry): unknown[] {
  if (entry.kind !== 'candidate') return [];
  return [entry.fields.uid, entry.formerUid, ...(entry.partUids?.slice(0, MOST_PARTS_SOUGHT) ?? [])];
}

/** The event keeps that uid, since the calendar apps that follow our feed know it by that one. */
function underFormerUid({ formerUid, fields, place }: Candidate, found: Found, seen: SeenUids): StoredRow | undefined {
  const row = found.in(fields.calendar, formerUid);
  if (row === undefined || !seen.take(row.uid, place)) return undefined;
  fields.uid = row.uid;
  return row;
}

/** An import that could not join a series' parts has stored each as an event. An import never deletes, so it warns. */
function warnOfStrayParts(ledger: Ledger, { partUids = [], fields, place }: Candidate, found: Found): void {
  const ids = partUids.flatMap((uid) => found.in(fields.calendar, uid)?.id ?? []);
  const cause = `parts of this series were once imported as events of their own, and now show twice: delete the events`;
  if (ids.length > 0) ledger.warn(place, `${cause} with the ids ${ids.join(', ')}`, 'urgent');
}
