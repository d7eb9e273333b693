import type { Asker } from '../model/asker.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import type { Catalogue } from './catalogue.js';
import { withOccurrence, withoutOccurrence } from './editor.js';
import { type Rewrite, type Scope, saveRewrite, withFollowing, withoutFollowing } from './rewrite.js';
import { openToChange } from './saving.js';
import type { Body, Validator } from './validator.js';

/** By event id, the occurrences that were chosen. An event that was chosen as a whole has none. */
export type Choice = ReadonlyMap<number, readonly OccurrenceKey[]>;

function rewriteOf(
  validator: Validator,
  stored: EventRecord,
  keys: readonly OccurrenceKey[],
  { scope, body }: { scope: Scope; body: Body | undefined },
): Rewrite {
  const [first] = keys.toSorted();
  if (first === undefined || scope === 'all') {
    // Also a date that has, say, a status of its own.
    const overrides = stored.overrides?.map((own) =>
      Object.fromEntries(Object.entries(own).filter(([name]) => !body?.[name])),
    );
    return { event: body && validator.changed({ ...body, overrides }, stored).event };
  }
  if (scope === 'following')
    return body ? withFollowing(validator, stored, first, body) : withoutFollowing(validator, stored, first);
  const edit = (event: EventRecord, key: OccurrenceKey): EventRecord =>
    body ? withOccurrence(validator, event, key, body) : withoutOccurrence(validator, event, key);
  return { event: keys.reduce(edit, stored) };
}

/** Applies a body to several events, or without one deletes them. If one of them is refused, none changes. */
export function changeSeveral(
  catalogue: Catalogue,
  asker: Asker,
  choice: Choice,
  change: { scope: Scope; body: Body | undefined },
): Promise<void> {
  return catalogue.write(asker, async (writer) => {
    for (const [id, keys] of choice) {
      const opened = await openToChange(catalogue, { id, asker }, writer.queries);
      await saveRewrite(catalogue, writer, opened, rewriteOf(catalogue.validator, opened.stored, keys, change));
    }
  });
}
