import { randomUUID } from 'node:crypto';
import type { Catalogue } from '../../events/catalogue.js';
import type { Checked } from '../../events/validator.js';
import { quote } from '../../lib/respond/index.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import type { EventRecord } from '../../model/event.js';
import type { Queries } from '../../store/database.js';
import { eventsByUid, type StoredRow } from '../../store/events/lookup.js';
import type { EventWriter, NewRow } from '../../store/events/writer.js';
import type { Finding } from '../read/batches.js';
import type { NoticeKind, Tally } from '../report.js';
import type { Seen } from './seen.js';

type Candidate = Extract<Finding, { fields: unknown }>;

/** What the batches of one import share. */
export interface ImportRun {
  catalogue: Catalogue;
  /** Undefined in a dry run. */
  writer: EventWriter | undefined;
  queries: Queries;
  /** The time of the import, as `updated_at` shows it. */
  now: string;
  seen: Seen;
  tally: Tally;
  notify(kind: NoticeKind, place: string, cause: string): void;
}

/** Gives a candidate the uid that it is stored under, or turns it into a notice. */
function claimUid(item: Finding, { seen }: ImportRun): Finding[] {
  if (!('fields' in item) || typeof item.fields.uid !== 'string') return [item];
  const { place, fields } = item;
  const mark = item.kind === 'row' ? item.mark : undefined;
  const claim = seen.claim(item.fields.uid, place, mark);
  if ('repeats' in claim) {
    const what = mark === undefined ? `its uid ${quote(item.fields.uid)} is also that of` : 'it is the same as';
    return [{ kind: 'skipped', place, cause: `${what} ${claim.repeats}` }];
  }
  fields.uid = claim.uid;
  if (claim.resembles === undefined) return [item];
  const cause = `it has the title, start and location of ${claim.resembles}, but differs from it, so both were kept`;
  return [item, { kind: 'warning', place, cause }];
}

function causeOf({ errors }: InvalidFields, item: Candidate): string {
  const sentences = Object.entries(errors).map(([field, messages]) => {
    const source = item.kind === 'row' ? item.columns.get(field) : undefined;
    return `${field} ${messages.join(', ')}${source === undefined ? '' : ` (column ${quote(source)})`}`;
  });
  return sentences.slice(0, 5).join('; ');
}

function check(
  item: Candidate,
  stored: EventRecord | undefined,
  { catalogue, notify }: ImportRun,
): Checked | undefined {
  const { validator } = catalogue;
  try {
    return item.kind === 'row' && stored
      ? validator.changed(item.fields, stored)
      : validator.whole(item.fields, stored);
  } catch (error) {
    if (!(error instanceof InvalidFields)) throw error;
    notify('skipped', item.place, causeOf(error, item));
    return undefined;
  }
}

function newRow({ event, input }: Checked, { catalogue, writer, now, tally }: ImportRun): NewRow {
  event.id = writer?.takeId(input.id ?? undefined) ?? 0;
  event.uid ||= randomUUID();
  event.created_at = input.created_at ?? now;
  event.updated_at = input.updated_at ?? now;
  tally.created++;
  return catalogue.documents.row(event, input.sequence ?? 0);
}

async function storedFor(items: readonly Finding[], { queries, writer }: ImportRun): Promise<Map<unknown, StoredRow>> {
  // No uid comes twice in one import, so only what was there before it can be found.
  if (writer?.isFirst) return new Map();
  const uids = items.map((item) => ('fields' in item ? item.fields.uid : undefined));
  // PostgreSQL cannot be asked for text with a NUL, which validation refuses anyway.
  const rows = await eventsByUid(
    queries,
    uids.filter((uid): uid is string => typeof uid === 'string' && !uid.includes('\0')),
  );
  return new Map(rows.map((row) => [row.uid, row]));
}

/** Checks some of a file's findings, in their order, and creates or updates their events. */
export async function importBatch(findings: readonly Finding[], job: ImportRun): Promise<void> {
  const { catalogue, writer, tally, notify } = job;
  const items: Finding[] = [];
  for (const item of findings) items.push(...claimUid(item, job));
  const byUid = await storedFor(items, job);
  const [replaced, written]: [StoredRow[], NewRow[]] = [[], []];

  for (const item of items) {
    if (!('fields' in item)) {
      notify(item.kind, item.place, item.cause);
      continue;
    }
    const row = byUid.get(item.fields.uid);
    const stored = row && catalogue.documents.read(row.document);
    const checked = check(item, stored, job);
    if (checked === undefined) continue;
    if (item.kind === 'row' && item.warning !== undefined) notify('warning', item.place, item.warning);
    if (row === undefined) written.push(newRow(checked, job));
    else if (JSON.stringify(checked.event) === JSON.stringify(stored)) tally.unchanged++;
    else {
      const sequence = Math.max(row.sequence + 1, checked.input.sequence ?? 0);
      replaced.push(row);
      written.push(catalogue.documents.row({ ...checked.event, updated_at: job.now }, sequence));
      tally.updated++;
    }
  }
  await writer?.delete(replaced);
  await writer?.insert(written);
}
