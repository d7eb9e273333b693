import type { Checked, Validator } from '../../events/validator.js';
import { quote } from '../../lib/text/quote.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import type { Trace } from '../../model/candidate.js';
import type { EventRecord } from '../../model/event.js';
import type { Candidate, Notice } from '../stages.js';
import { withUnsaid } from './unsaid.js';

function causeOf({ errors }: InvalidFields, { columns }: Candidate): string {
  const sentences = Object.entries(errors).map(([field, messages]) => {
    const column = columns?.get(field);
    return `${field} ${messages.join(', ')}${column === undefined ? '' : ` (column ${quote(column)})`}`;
  });
  return sentences.slice(0, 5).join('; ');
}

/** What a candidate looks like, whatever is wrong with it. */
export function traceOf({ fields, formerUid }: Candidate): Trace {
  const text = (name: string): string | undefined => (typeof fields[name] === 'string' ? fields[name] : undefined);
  const [uid, title, date, start_time, location] = ['uid', 'title', 'date', 'start_time', 'location'].map(text);
  return { uid, formerUid, title, date, start_time, location };
}

/** The event that a candidate makes, new or in place of `before`, or else why it makes none. `accept` may refuse it too. */
export function check(
  validator: Validator,
  candidate: Candidate,
  before?: EventRecord,
  accept?: (event: EventRecord) => void,
): Checked | Notice {
  const fields = withUnsaid(candidate, before);
  // A file's formatted text always sets the plain text. Otherwise the two could win by turns, import after import.
  const stored = before && fields.description_html ? { ...before, description_html: null } : before;
  try {
    const checked = candidate.isPartial && stored ? validator.changed(fields, stored) : validator.whole(fields, stored);
    accept?.(checked.event);
    return checked;
  } catch (error) {
    if (!(error instanceof InvalidFields)) throw error;
    return { kind: 'skipped', place: candidate.place, cause: causeOf(error, candidate), trace: traceOf(candidate) };
  }
}
