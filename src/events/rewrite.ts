import { formatDate, type WallTime } from '../lib/time/wall-clock.js';
import type { EventRecord, OccurrenceKey } from '../model/event.js';
import { notePart } from '../store/events/origins.js';
import type { EventWriter } from '../store/events/writer.js';
import type { Catalogue } from './catalogue.js';
import { locate } from './editor.js';
import { imprintOf } from './imprint.js';
import { type Opened, saveChange, saveNew, withImagesAdopted } from './saving.js';
import { seriesBefore, splitSeries } from './split/split.js';
import type { Body, Validator } from './validator.js';

/** Which occurrences of a series a change is for. */
export const SCOPES = ['this', 'following', 'all'] as const;
export type Scope = (typeof SCOPES)[number];

/** What a stored event is to become. It has been checked, and not yet stored. */
export interface Rewrite {
  /** The event that has the change. Undefined if it is to be deleted. */
  event: EventRecord | undefined;
  /** Where a series is cut in two: what stays under its id. `event` is then a new one, from `wall` on. */
  cut?: { before: EventRecord; wall: WallTime } | undefined;
}

/** A body applied to an occurrence and all later ones. `key` names that occurrence afterwards, if it still repeats. */
export function withFollowing(
  validator: Validator,
  stored: EventRecord,
  at: OccurrenceKey,
  body: Body,
): { event: EventRecord; cut?: Rewrite['cut']; key: OccurrenceKey | undefined } {
  const { series, wall, key } = locate(stored, at);
  const split = splitSeries(validator, series, wall, body);
  if (split === undefined) return { event: stored, key };
  return { event: split.after, cut: split.before && { before: split.before, wall }, key: split.key };
}

export function withoutFollowing(validator: Validator, stored: EventRecord, at: OccurrenceKey): Rewrite {
  const { series, wall } = locate(stored, at);
  return { event: seriesBefore(validator, series, wall) };
}

/** Gives the event that has the change, as it is stored. */
export async function saveRewrite<Given extends Rewrite>(
  catalogue: Catalogue,
  writer: EventWriter,
  opened: Opened,
  { event, cut }: Given,
): Promise<Given['event']> {
  if (event === undefined) return void (await writer.delete([opened.row]));
  const after = await withImagesAdopted(catalogue, writer, event, opened.stored);
  const kept = await saveChange(catalogue, writer, opened, cut?.before ?? after);
  if (cut === undefined) return kept;
  const part = await saveNew(catalogue, writer, { ...after, uid: '' });
  await notePart(writer.queries, part, kept.id, JSON.stringify({ ...imprintOf(part), date: formatDate(cut.wall) }));
  return part;
}
