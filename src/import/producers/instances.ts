import type { Entry, Json, Source } from './producer.js';
import { textOf } from './values.js';

/** Gives each series its instances, in whatever order they come. One whose series is not there is an event of its own. */
export function* bySeries(
  sources: readonly Source[],
  seriesOf: (object: Json) => string | undefined,
): Generator<Entry> {
  const masters = new Map<string | undefined, Source[]>();
  const found = sources.map((source) => {
    const object = source.open();
    const [id, series] = [textOf(object.id), seriesOf(object)];
    if (id && series === undefined) masters.set(id, []);
    return { source, id, series };
  });
  for (const { source, series } of found) masters.get(series)?.push(source);
  for (const { source, id, series } of found) {
    if (series === undefined) yield { ...source, instances: masters.get(id) ?? [] };
    else if (!masters.has(series)) yield source;
  }
}
