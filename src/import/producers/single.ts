import type { Trace } from '../../model/candidate.js';
import { type Column, flatten, Keys } from '../read/keys.js';
import { guardsAround, guardsInside } from '../read/nested-guards.js';
import { originOfObject } from '../read/origin.js';
import { RowByRow } from '../read/row-by-row.js';
import type { RowPass } from '../rows/read-rows.js';
import { causeOf } from '../rows/row.js';
import type { Candidate, Notice } from '../stages.js';
import { Mapped } from './mapped.js';
import type { Entry, Json, Producer, Rewritten } from './producer.js';
import { isStructural } from './structural.js';
import { joined, textOf } from './values.js';

/** An object as an event by itself, or why it is none, and the lines that would make it a series. */
export interface Single {
  found: Candidate | Notice;
  repeats?: string[] | undefined;
}

/** A row that lacks one of these has no such column. Empty, it would contradict a key that the user has mapped. */
const NEVER_CLEARED = new Set(['title', 'uid', 'starts_at', 'ends_at', 'time_zone']);
const LONG_TEXTS = /(?:description|abstract|body\.content)$/;

export function traceOfFound(found: Candidate | Notice | undefined): Trace {
  if (found?.kind !== 'candidate') return found?.trace ?? {};
  const { uid, title, date, start_time, location } = found.fields;
  const [day, time, place] = [date, start_time, location].map((value) => textOf(value) || null);
  return {
    uid: textOf(uid),
    formerUid: found.formerUid,
    title: textOf(title),
    date: day,
    start_time: time,
    location: place,
  };
}

/** Reads each of a product's objects as a row, once it is in the API's words. */
export class SingleReader {
  readonly #rows: RowByRow;
  /** Those of the objects as they are written, which is how release 1 read them. Nothing is reported of these. */
  readonly #formerKeys: Keys;
  readonly #formerRows: RowByRow;
  readonly #formerUids = new Map<string, number>();
  readonly #starts = new Map<string, string | undefined>();

  constructor(
    readonly keys: Keys,
    asWritten: RowPass,
  ) {
    this.#rows = new RowByRow(asWritten, keys.options);
    this.#formerRows = new RowByRow(asWritten, keys.options);
    this.#formerKeys = new Keys(keys.map, keys.options);
  }

  read(entry: Entry, object: Json, producer: Producer): Single {
    const { place, wrapper } = entry;
    const mapped = new Mapped(object, this.keys.map);
    this.keys.noteKnown(mapped.names);
    let [rewritten, fault]: [Rewritten, string?] = [{}];
    try {
      rewritten = producer.rewrite(mapped.rest, wrapper, this.keys.options);
    } catch (error) {
      fault = causeOf(error);
    }
    const { repeats, warning, ...values } = rewritten;
    const uid = this.#distinct(producer.uid(object, wrapper), values.starts_at);
    const found = this.#asRow(entry, { ...values, uid }, producer.others(mapped.rest), mapped);
    const former = this.#former(place, entry.written ?? object);
    const own = traceOfFound(found);
    const formerUid = former.uid === own.uid ? undefined : former.uid;
    const trace = { ...(fault && former), ...(fault ? { isPrivate: own.isPrivate } : own), formerUid };
    if (uid !== undefined && !mapped.replaces('uid')) trace.uid = uid;

    const withheld = producer.withheld?.(mapped.heeded, wrapper);
    if (withheld !== undefined)
      return {
        found: { kind: 'skipped', place, cause: withheld, weight: 'slight', trace: { ...trace, isPrivate: true } },
      };
    if (found.kind !== 'candidate' && (own.isPrivate || fault === undefined)) return { found: { ...found, trace } };
    if (found.kind !== 'candidate' || fault !== undefined)
      return { found: { kind: 'skipped', place, cause: `${fault}`, trace } };
    return {
      found: { ...found, formerUid, warning: joined([found.warning, warning], '; ') },
      repeats:
        mapped.replaces('recurrence') || (repeats?.length === 0 && this.#isMapped('recurrence')) ? undefined : repeats,
    };
  }

  #isMapped(name: string): boolean {
    return this.keys.map.targetsOf([name])[0] !== undefined;
  }

  #asRow({ place, wrapper }: Entry, values: Json, others: Json, mapped: Mapped): Candidate | Notice {
    const all = flatten(values).filter(([name]) => values[name] !== undefined && !mapped.replaces(name));
    // The user's map is about the file's keys. With a dot, one of ours means the same and is not mistaken for those.
    const own = all
      .filter(([, cell]) => cell.length > 0)
      .map(([name, cell]): Column => [this.#isMapped(name) ? `${name}.` : name, cell]);
    const guards = [...guardsInside(others), ...guardsAround(wrapper)];
    const readWith = (added: readonly Column[]): Candidate | Notice => {
      const row = this.keys.row(place, [...own, ...added, ...mapped.columns], 'other', own.length);
      return this.#rows.read(this.keys.guarded(row, guards));
    };
    const added = flatten(others);
    let found = readWith(added);
    // A site's own key, such as `"time": "evening"`, must not cost an event whose product says when it is.
    if (found.kind !== 'candidate' && !found.trace?.isPrivate && values.starts_at) {
      const plain = readWith(added.filter(([name]) => !isStructural(name)));
      if (plain.kind === 'candidate')
        found = { ...plain, warning: joined([`${found.cause}, so it was left out`, plain.warning], '; ') };
    }
    if (found.kind !== 'candidate') return found;
    for (const [name, cell] of all)
      if (cell.length === 0 && !NEVER_CLEARED.has(name) && !this.#isMapped(name)) found.fields[name] ??= null;
    return found;
  }

  /** Some sites give all the dates of a run one id. */
  #distinct(uid: string | undefined, start: string | undefined): string | undefined {
    if (uid === undefined) return undefined;
    if (!this.#starts.has(uid)) this.#starts.set(uid, start);
    return start === undefined || this.#starts.get(uid) === start ? uid : `${uid}#${start}`;
  }

  /** What release 1 knew an object by. It numbered those that looked alike. */
  #former(place: string, object: Json): Trace {
    const columns = flatten(object).map(
      ([name, cell]): Column => [name, LONG_TEXTS.test(name) && !this.#isMapped(name) ? '' : cell],
    );
    const trace = traceOfFound(
      this.#formerRows.peek(this.#formerKeys.row(place, columns, originOfObject(object, this.keys.map))),
    );
    const uid = trace.formerUid ?? trace.uid;
    if (!uid?.endsWith('@handbill')) return { ...trace, uid };
    const count = (this.#formerUids.get(uid) ?? 0) + 1;
    this.#formerUids.set(uid, count);
    return { ...trace, uid: count === 1 ? uid : `${count}-${uid}` };
  }
}
