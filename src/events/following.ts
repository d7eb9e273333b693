import { formatDate } from '../lib/time/wall-clock.js';
import type { EventRecord } from '../model/event.js';
import { notePart } from '../store/events/origins.js';
import type { Catalogue } from './catalogue.js';
import { locate, type OccurrenceTarget, occurrenceOf } from './editor.js';
import { imprintOf } from './imprint.js';
import { openToChange, saveChange, saveNew, withImagesAdopted } from './saving.js';
import { seriesBefore, splitSeries } from './split/split.js';
import type { Body } from './validator.js';

export interface Following {
  /** The event that has the occurrence and those that follow. */
  event: EventRecord;
  /** The occurrence, or the event itself if it has ceased to repeat. */
  occurrence: EventRecord;
}

/** Changes an occurrence and all later ones. They become a new event, unless there is none before them. */
export function patchFollowing(catalogue: Catalogue, target: OccurrenceTarget, body: Body): Promise<Following> {
  return catalogue.write(target.asker, async (writer) => {
    const opened = await openToChange(catalogue, target, writer.queries);
    const { series, wall } = locate(opened.stored, target.key);
    const split = splitSeries(catalogue.validator, series, wall, body);
    if (split === undefined) return { event: opened.stored, occurrence: series.occurrenceAt(wall) };

    const after = await withImagesAdopted(catalogue, writer, split.after, opened.stored);
    const kept = await saveChange(catalogue, writer, opened, split.before ?? after);
    const event = split.before === undefined ? kept : await saveNew(catalogue, writer, { ...after, uid: '' });
    const imprint = JSON.stringify({ ...imprintOf(event), date: formatDate(wall) });
    if (event !== kept) await notePart(writer.queries, event, kept.id, imprint);
    return { event, occurrence: split.key === undefined ? event : occurrenceOf(event, split.key) };
  });
}

/** Ends a series before an occurrence, or deletes it if that is its first. */
export function deleteFollowing(catalogue: Catalogue, target: OccurrenceTarget): Promise<void> {
  return catalogue.write(target.asker, async (writer) => {
    const opened = await openToChange(catalogue, target, writer.queries);
    const { series, wall } = locate(opened.stored, target.key);
    const before = seriesBefore(catalogue.validator, series, wall);
    if (before === undefined) await writer.delete([opened.row]);
    else await saveChange(catalogue, writer, opened, before);
  });
}
