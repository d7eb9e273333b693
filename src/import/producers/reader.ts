import type { Keys } from '../read/keys.js';
import type { RowPass } from '../rows/read-rows.js';
import type { Aside, Candidate, Notice } from '../stages.js';
import type { Entry, Producer, Source, WrappedItem } from './producer.js';
import { unwrap } from './recognise.js';
import { type Edit, readSeries } from './series.js';
import { SingleReader, traceOfFound } from './single.js';
import { joined, recordOf, textsOf } from './values.js';

const UNPLACED = 'it does not say which occurrence it replaces, so it was taken for the one on its own day';

function hidden(found: Candidate | Notice, cause: string): Notice {
  return {
    kind: 'skipped',
    place: found.place,
    cause,
    weight: 'slight',
    trace: { ...traceOfFound(found), isPrivate: true },
  };
}

/** Reads the items of one file that are by products we know. Those that belong together wait for its end. */
export class ProducerReader {
  readonly #singles: SingleReader;
  readonly #waiting = new Map<Producer, Source[]>();

  constructor(
    readonly keys: Keys,
    asWritten: RowPass,
  ) {
    this.#singles = new SingleReader(keys, asWritten);
  }

  *read({ place, value, wrapper = {}, reread }: WrappedItem, producer: Producer): Generator<Candidate | Aside> {
    const object = recordOf(value);
    if (!producer.waits?.(object)) yield* this.#events({ place, wrapper, open: () => object }, producer);
    else {
      const waiting = this.#waiting.get(producer) ?? [];
      waiting.push(sourceOf(place, wrapper, reread ?? (() => object)));
      this.#waiting.set(producer, waiting);
    }
  }

  *finish(): Generator<Candidate | Aside> {
    for (const [producer, sources] of this.#waiting) {
      for (const entry of producer.gather?.(sources) ?? [])
        yield* 'kind' in entry ? [entry] : this.#events(entry, producer);
    }
  }

  *#events(entry: Entry, producer: Producer): Generator<Candidate | Aside> {
    const { found, repeats } = this.#singles.read(entry, entry.open(), producer);
    const { instances = [] } = entry;
    if (found.kind === 'candidate' && repeats?.length && found.fields.date) {
      yield* this.#series(found, repeats, instances, producer);
      return;
    }
    if (found.kind === 'candidate' && repeats?.length === 0) found.fields.recurrence ??= null;
    yield found;
    for (const source of instances) {
      const own = this.#singles.read(source, source.open(), producer).found;
      if (found.kind === 'candidate' || (own.kind !== 'candidate' && own.trace?.isPrivate)) yield own;
      else if (found.trace?.isPrivate) yield hidden(own, 'its series is not public');
      else yield { kind: 'skipped', place: own.place, cause: 'its series was skipped', trace: traceOfFound(own) };
    }
  }

  *#series(
    master: Candidate,
    repeats: string[],
    instances: Source[],
    producer: Producer,
  ): Generator<Candidate | Aside> {
    const [edits, partUids]: [Edit[], string[]] = [[], []];
    const isOwn = (uid: string | undefined): boolean => uid !== master.fields.uid && uid !== master.formerUid;
    for (const source of instances) {
      const object = source.open();
      const { original, kind } = producer.instance?.(object) ?? {};
      const { found } = this.#singles.read(source, object, producer);
      const { isPrivate, date, start_time, ...trace } = traceOfFound(found);
      const [uid, formerUid] = textsOf([trace.uid, trace.formerUid]).filter(isOwn);
      partUids.push(...textsOf([uid, formerUid]));
      if (kind === 'plain' && !isPrivate) continue;
      const at = original ?? joined([date, start_time], 'T');
      const candidate = found.kind === 'candidate' ? found : undefined;
      if (at && (candidate || isPrivate)) edits.push({ original: at, ...(candidate && { candidate }) });
      // With a title or a date, the trace of one occurrence could be taken for its series.
      if (found.kind !== 'candidate' && kind !== 'removed') yield { ...found, trace: { isPrivate, uid, formerUid } };
      for (const cause of textsOf([candidate?.warning, original === undefined && at ? UNPLACED : undefined]))
        yield { kind: 'warning', place: source.place, cause };
    }
    const { series, warnings } = readSeries(master.fields, repeats, edits, this.keys.options);
    if (series === undefined) yield hidden(master, 'its only occurrence is removed');
    else {
      const warning = joined([master.warning, ...warnings], '; ');
      yield { ...master, fields: { ...master.fields, ...series }, partUids, warning };
    }
  }
}

/** Apart from the reader, so that the function that is kept holds on to no parsed value. */
function sourceOf(place: string, wrapper: Source['wrapper'], reread: () => unknown): Source {
  return { place, wrapper, open: () => recordOf(unwrap(reread())) };
}
