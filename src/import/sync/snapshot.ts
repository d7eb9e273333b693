import type { Catalogue } from '../../events/catalogue.js';
import { imprintOf } from '../../events/imprint.js';
import { UnreadableFile } from '../../formats/unreadable-file.js';
import { quote } from '../../lib/text/quote.js';
import type { Trace } from '../../model/candidate.js';
import { type EventRecord, MAIN_CALENDAR } from '../../model/event.js';
import { isOwnUid } from '../../model/uid.js';
import type { ImportOptions } from '../import-files.js';
import { spell } from '../options.js';
import { type ImportFile, readFiles } from '../read-files.js';
import { type Amending, isAmending } from '../reconcile/amend.js';
import { check, traceOf } from '../reconcile/check.js';
import { type Looks, looksOf } from '../reconcile/likeness.js';
import { SeenUids } from '../reconcile/seen-uids.js';
import { Tally } from '../report.js';
import type { Candidate, Notice } from '../stages.js';

export interface SnapshotOptions extends ImportOptions {
  /** Takes secrets out of a notice, which may quote the file. */
  redact?: ((text: string) => string) | undefined;
}

/** One event of the source. */
export interface Item extends Looks {
  place: string;
  uid: string | undefined;
  formerUid: string | undefined;
  /** Undefined if it is private. The imprint is JSON. */
  shown: { candidate: Candidate; event: EventRecord; imprint: string } | undefined;
}

/** An item of the source that could not be read. */
export interface Unread extends Trace {
  place: string;
}

/** All that a source says at one time, read and checked without the database. */
export class Snapshot {
  readonly calendar: string;
  readonly items: Item[] = [];
  readonly unread: Unread[] = [];
  readonly messages: Amending[] = [];
  /** It starts with what the readers had to say. */
  readonly tally: Tally;
  /** Whether an item waits for its day of publication. */
  hasEarlyItems = false;
  readonly #catalogue: Catalogue;
  readonly #options: SnapshotOptions;
  readonly #seen = new SeenUids();
  /** The start of the first item under each uid that the file gives. */
  readonly #starts = new Map<string, string>();
  #isPart = false;
  #hasDates = false;
  #firstFault: Notice | undefined;

  /** Throws `UnreadableFile`, also for a file that is cut off or has no dates, which a plain import would let through. */
  static async read(catalogue: Catalogue, files: readonly ImportFile[], options: SnapshotOptions): Promise<Snapshot> {
    const snapshot = new Snapshot(catalogue, options);
    for await (const { file, entries, share } of readFiles(catalogue, files, options)) {
      for (const entry of entries) snapshot.#add(entry);
      options.onProgress?.(file, share, snapshot.tally);
    }
    snapshot.#refuseIfUndated();
    return snapshot;
  }

  private constructor(catalogue: Catalogue, options: SnapshotOptions) {
    this.calendar = options.calendar ?? MAIN_CALENDAR;
    this.tally = new Tally(options.onNotice);
    this.#catalogue = catalogue;
    this.#options = options;
  }

  /** Whether an event that it does not have is missing. */
  get isWhole(): boolean {
    return !this.#isPart && (this.messages.length === 0 || this.items.length > 0);
  }

  #add(entry: Candidate | Notice): void {
    if (isAmending(entry) && entry.amendment.isMessage) this.messages.push(entry);
    else if (entry.kind !== 'candidate') this.#note(entry);
    else {
      this.#partRun(entry);
      for (const admitted of this.#seen.admit(entry)) {
        const notice = admitted.kind === 'candidate' ? this.#take(admitted) : admitted;
        if (notice !== undefined) this.#note(notice);
      }
    }
  }

  /** The dates of a run may share a uid. The later ones get their start added to it, as they do in iCalendar. */
  #partRun(candidate: Candidate): void {
    const { uid, date, start_time } = traceOf(candidate);
    if (!isOwnUid(uid) || !date) return;
    const start = `${date}${start_time ? `T${start_time}` : ''}`.replace(/[-:]/g, '');
    if (!this.#starts.has(uid)) this.#starts.set(uid, start);
    else if (this.#starts.get(uid) !== start) candidate.fields.uid = `${uid}#${start}`;
  }

  #note(notice: Notice): void {
    const { place, cause, trace, extent } = notice;
    if (extent === 'cut-off') throw new UnreadableFile(`${place}: ${cause}`);
    this.#isPart ||= extent === 'part';
    this.hasEarlyItems ||= notice.isEarly === true;
    const { redact = String } = this.#options;
    this.tally.add({ ...notice, place: redact(place), cause: redact(cause) });
    if (notice.kind === 'skipped') this.#firstFault ??= notice;
    if (trace === undefined) return;
    if (!trace.isPrivate) this.unread.push({ ...trace, place: redact(place) });
    else this.items.push({ ...looksOf(trace), place, uid: trace.uid, formerUid: trace.formerUid, shown: undefined });
  }

  /** Gives what there is to say of the candidate. */
  #take(candidate: Candidate): Notice | undefined {
    const { fields, place, formerUid, warning } = candidate;
    const skip = { kind: 'skipped', place } as const;
    if (this.#options.calendar === undefined && fields.calendar && fields.calendar !== MAIN_CALENDAR) {
      const remedy = `name the one that is to take all with ${spell(this.#options, 'calendar', 'SLUG')}`;
      const cause = `it is of the calendar ${quote(`${fields.calendar}`)}, and a sync is for one: ${remedy}`;
      return { ...skip, cause };
    }
    fields.calendar = this.calendar;
    if (fields.visibility && fields.visibility !== 'public') {
      const trace = { ...traceOf(candidate), isPrivate: true };
      return { ...skip, cause: 'the event is not public', weight: 'slight', trace };
    }
    const checked = check(this.#catalogue.validator, candidate);
    if ('cause' in checked) return checked;
    const { event } = checked;
    this.#hasDates ||= fields.date !== undefined || fields.starts_at !== undefined;
    const shown = { candidate, event, imprint: JSON.stringify(imprintOf(event)) };
    this.items.push({ ...looksOf(event), place, uid: event.uid || undefined, formerUid, shown });
    return warning === undefined ? undefined : { kind: 'warning', place, cause: warning };
  }

  /** An error document can pass for an event with no date. */
  #refuseIfUndated(): void {
    if (this.#hasDates || this.items.every(({ shown }) => shown === undefined)) return;
    const remedy = `name their column with ${spell(this.#options, 'map', 'COLUMN=date')}`;
    throw new UnreadableFile(`it has no dates, so it may be an error message; if it is a list of events, ${remedy}`);
  }

  /** An error document can pass for a list of which nothing can be read. It must not count as an empty calendar. */
  refuseIfUnread(): void {
    const fault = this.#firstFault;
    if (fault !== undefined && this.items.length + this.messages.length === 0)
      throw new UnreadableFile(`nothing in it could be read as an event (${fault.place}: ${fault.cause})`);
  }
}
