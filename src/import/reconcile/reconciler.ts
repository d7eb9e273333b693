import { randomUUID } from 'node:crypto';
import type { Catalogue } from '../../events/catalogue.js';
import type { Checked } from '../../events/validator.js';
import { quote } from '../../lib/text/quote.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import type { EventRecord } from '../../model/event.js';
import { eventsByUid, type StoredRow } from '../../store/events/lookup.js';
import type { EventWriter, NewRow, RowUpdate } from '../../store/events/writer.js';
import type { Candidate, Notice, Outcome } from '../stages.js';
import { SeenUids } from './seen-uids.js';

/** Enough to notice them by, and it keeps a batch's query within the databases' limits. */
const MOST_PARTS_SOUGHT = 100;

/** An import that could not join a series' parts has stored each as an event. An import never deletes, so it warns. */
function strayParts({ partUids = [], place }: Candidate, byUid: Map<unknown, StoredRow>): Notice[] {
  const ids = partUids.flatMap((uid) => byUid.get(uid)?.id ?? []);
  const cause = `parts of this series were once imported as events of their own, and now show twice: delete the events`;
  return ids.length === 0 ? [] : [{ kind: 'warning', place, cause: `${cause} with the ids ${ids.join(', ')}` }];
}

function causeOf({ errors }: InvalidFields, { columns }: Candidate): string {
  const sentences = Object.entries(errors).map(([field, messages]) => {
    const column = columns?.get(field);
    return `${field} ${messages.join(', ')}${column === undefined ? '' : ` (column ${quote(column)})`}`;
  });
  return sentences.slice(0, 5).join('; ');
}

/** Holds the candidates of one import against the stored events, and writes the difference. */
export class Reconciler {
  /** Undefined in a dry run. */
  readonly #writer: EventWriter | undefined;
  /** The time of the import, as `updated_at` shows it. */
  readonly #now: string;
  readonly #seen = new SeenUids();

  constructor(
    readonly catalogue: Catalogue,
    writer: EventWriter | undefined,
  ) {
    this.#writer = writer;
    this.#now = catalogue.documents.stamp(catalogue.now());
  }

  /** Creates or updates the events of one batch. The outcomes are in the file's order. */
  async reconcile(batch: readonly (Candidate | Notice)[]): Promise<Outcome[]> {
    const { documents } = this.catalogue;
    const entries: (Candidate | Notice)[] = [];
    for (const entry of batch) entries.push(...this.#seen.admit(entry));
    const byUid = await this.#storedFor(entries);
    const [outcomes, inserts, updates]: [Outcome[], NewRow[], RowUpdate[]] = [[], [], []];

    for (const entry of entries) {
      if (entry.kind !== 'candidate') {
        outcomes.push(entry);
        continue;
      }
      const stored = byUid.get(entry.fields.uid) ?? this.#underFormerUid(entry, byUid);
      const before = stored && documents.read(stored.document);
      const checked = this.#check(entry, before);
      if ('cause' in checked) {
        outcomes.push(checked);
        continue;
      }
      if (entry.warning !== undefined) outcomes.push({ kind: 'warning', place: entry.place, cause: entry.warning });
      outcomes.push(...strayParts(entry, byUid));
      if (stored === undefined) {
        inserts.push(this.#newRow(checked));
        outcomes.push({ kind: 'created' });
      } else if (JSON.stringify(checked.event) === JSON.stringify(before)) outcomes.push({ kind: 'unchanged' });
      else {
        const sequence = Math.max(stored.sequence + 1, checked.input.sequence ?? 0);
        updates.push({ stored, row: documents.row({ ...checked.event, updated_at: this.#now }, sequence) });
        outcomes.push({ kind: 'updated' });
      }
    }
    await this.#writer?.update(updates);
    await this.#writer?.insert(inserts);
    return outcomes;
  }

  async #storedFor(entries: readonly (Candidate | Notice)[]): Promise<Map<unknown, StoredRow>> {
    // No uid comes twice in one import, so only what was there before it can be found.
    if (this.#writer?.isFirst) return new Map();
    const uids = entries.flatMap((entry) =>
      entry.kind === 'candidate'
        ? [entry.fields.uid, entry.formerUid, ...(entry.partUids?.slice(0, MOST_PARTS_SOUGHT) ?? [])]
        : [],
    );
    // PostgreSQL cannot be asked for text with a NUL, which validation refuses anyway.
    const rows = await eventsByUid(
      this.#writer?.queries ?? this.catalogue.database.read,
      uids.filter((uid): uid is string => typeof uid === 'string' && !uid.includes('\0')),
    );
    return new Map(rows.map((row) => [row.uid, row]));
  }

  /** The event keeps that uid, since the calendar apps that follow our feed know it by that one. */
  #underFormerUid({ formerUid, fields, place }: Candidate, byUid: Map<unknown, StoredRow>): StoredRow | undefined {
    const stored = byUid.get(formerUid);
    if (stored === undefined || !this.#seen.take(stored.uid, place)) return undefined;
    fields.uid = stored.uid;
    return stored;
  }

  #check(candidate: Candidate, before: EventRecord | undefined): Checked | Notice {
    const { validator } = this.catalogue;
    const { fields, isPartial, place } = candidate;
    try {
      return isPartial && before ? validator.changed(fields, before) : validator.whole(fields, before);
    } catch (error) {
      if (!(error instanceof InvalidFields)) throw error;
      return { kind: 'skipped', place, cause: causeOf(error, candidate) };
    }
  }

  #newRow({ event, input }: Checked): NewRow {
    event.id = this.#writer?.takeId(input.id ?? undefined) ?? 0;
    event.uid ||= randomUUID();
    event.created_at = input.created_at ?? this.#now;
    event.updated_at = input.updated_at ?? this.#now;
    return this.catalogue.documents.row(event, input.sequence ?? 0);
  }
}
