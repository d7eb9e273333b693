import type { EventRecord } from '../model/event.js';
import type { Catalogue } from './catalogue.js';
import { type OccurrenceTarget, occurrenceOf } from './editor.js';
import { saveRewrite, withFollowing, withoutFollowing } from './rewrite.js';
import { openToChange } from './saving.js';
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
    const rewrite = withFollowing(catalogue.validator, opened.stored, target.key, body);
    const event = await saveRewrite(catalogue, writer, opened, rewrite);
    return { event, occurrence: rewrite.key === undefined ? event : occurrenceOf(event, rewrite.key) };
  });
}

/** Ends a series before an occurrence, or deletes it if that is its first. */
export function deleteFollowing(catalogue: Catalogue, target: OccurrenceTarget): Promise<void> {
  return catalogue.write(target.asker, async (writer) => {
    const opened = await openToChange(catalogue, target, writer.queries);
    await saveRewrite(catalogue, writer, opened, withoutFollowing(catalogue.validator, opened.stored, target.key));
  });
}
