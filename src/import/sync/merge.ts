import { assemble, type Pieces, piecesOf } from '../../events/imprint.js';
import type { Validator } from '../../events/validator.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import type { EventRecord } from '../../model/event.js';
import { namesIn } from '../../model/fields.js';

const INSTANTS: string[] = namesIn('instant');
const TIMING: string[] = namesIn('timing', 'instant');
const DESCRIPTION = ['description', 'description_html'];
const EXCEPTION = /^(?:removed_dates|overrides)\//;
const SCHEDULE = new Set([...TIMING, 'recurrence', 'added_dates']);

/** A path, and those that make no sense without it. An occurrence has all of its timing or none. */
function withCompanions(path: string): string[] {
  const [, occurrence = '', name = ''] = /^(overrides\/[^/]+\/)?(.*)$/s.exec(path) ?? [];
  let names = [name];
  if (DESCRIPTION.includes(name)) names = DESCRIPTION;
  else if (name === 'image_url') names = [name, 'image_alt'];
  else if (TIMING.includes(name)) names = occurrence === '' ? [name, ...INSTANTS] : TIMING;
  return names.map((each) => occurrence + each);
}

function withPaths(validator: Validator, stored: EventRecord, source: Pieces, paths: readonly string[]): EventRecord {
  const pieces = piecesOf(stored);
  for (const path of paths) {
    if (source.has(path)) pieces.set(path, source.get(path));
    else pieces.delete(path);
  }
  // With a start of its own, an instant only chooses between the two passes of a repeated hour. Without, it would set one.
  if (!pieces.get('date') || !pieces.get('start_time')) for (const name of INSTANTS) pieces.set(name, null);
  const body = assemble(pieces);
  // As if it were stored so already: an exception whose occurrence one side has taken away is then dropped, and no fault.
  return validator.whole(body, { ...stored, ...body }).event;
}

/**
 * A stored event with the pieces that have changed at its source. Where those do not fit what was edited here, the
 * source's whole schedule is taken, or else all that it says, and `isForced` is set.
 */
export function merge(
  validator: Validator,
  stored: EventRecord,
  source: EventRecord,
  changed: readonly string[],
): { event: EventRecord; isForced: boolean } {
  const pieces = piecesOf(source);
  const had = piecesOf(stored);
  const all = [...had.keys(), ...pieces.keys()];
  // A series that was cut short here has lost its later exceptions, which a new rule must not turn into occurrences.
  const lost = changed.includes('recurrence') ? all.filter((path) => EXCEPTION.test(path) && !had.has(path)) : [];
  const own = [...changed, ...lost].flatMap(withCompanions);
  for (const paths of [own, [...own, ...all.filter((path) => SCHEDULE.has(path.replace(/\/.*/, '')))]]) {
    try {
      return { event: withPaths(validator, stored, pieces, paths), isForced: paths !== own };
    } catch (error) {
      if (!(error instanceof InvalidFields)) throw error;
    }
  }
  return { event: withPaths(validator, stored, pieces, all), isForced: true };
}
