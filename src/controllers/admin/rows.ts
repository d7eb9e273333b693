import { pick } from '../../events/series/exceptions.js';
import { repeatInWords } from '../../forms/repeat-words.js';
import { mayEdit } from '../../model/asker.js';
import type { EventRecord } from '../../model/event.js';
import { namesIn } from '../../model/fields.js';
import { thumbnailOf } from './posters.js';
import type { Visit } from './visit.js';

const SHOWN = [
  ...namesIn('timing', 'instant'),
  ...(['id', 'original_date', 'title', 'location', 'status', 'sold_out', 'calendar', 'visibility'] as const),
];

/** An event, or an occurrence of `series`, as a line in a list shows it. */
export function rowOf({ service, user }: Visit, event: EventRecord, series = event): object {
  const repeats = series.original_date === undefined ? repeatInWords(series) : 'Repeats';
  const facts = { thumbnail: thumbnailOf(service, event), may_edit: mayEdit(user, event.calendar) };
  return { ...pick(event, SHOWN), repeats, ...facts };
}
