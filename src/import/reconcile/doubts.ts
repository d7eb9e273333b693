import { changedPaths, fieldsAt, imprintOf } from '../../events/imprint.js';
import type { Version } from '../../model/candidate.js';
import type { EventRecord } from '../../model/event.js';
import type { OriginRow } from '../../store/tables.js';
import { areRelated, looksOf } from './likeness.js';
import { nameOf } from './twins.js';

/** One event that a plain import has replaced. */
interface Replacement {
  before: EventRecord;
  after: EventRecord;
  origin: OriginRow | undefined;
  version: Version | undefined;
}

function isOlder({ sequence, modified_at }: Version, known: Version): boolean {
  return sequence === known.sequence ? modified_at > 0 && modified_at < known.modified_at : sequence < known.sequence;
}

/** The fields in which an edit that was made here has been lost. */
function lostEdits({ before, after, origin }: Replacement): string[] {
  if (!origin?.imprint) return [];
  const stored = imprintOf(before);
  const edited = new Set(changedPaths(JSON.parse(origin.imprint), stored));
  return fieldsAt(changedPaths(stored, imprintOf(after)).filter((path) => edited.has(path)));
}

/** What the owner may not have wanted of a replacement. */
export function doubtsAbout(replacement: Replacement, syncOption: string): string[] {
  const { before, after, origin, version = { sequence: 0, modified_at: 0 } } = replacement;
  const event = nameOf(before);
  const lost = lostEdits(replacement).join(', ');
  return [
    !areRelated(looksOf(before), looksOf(after)) &&
      `it has the uid of ${event}, and has replaced it, though it has another title and another start`,
    origin &&
      isOlder(version, origin) &&
      `the file holds an older version of ${event}, which has replaced the newer one`,
    lost && `it has replaced the edits that were made here to ${event} (${lost}): ${syncOption} would keep them`,
  ].filter((doubt): doubt is string => typeof doubt === 'string' && doubt !== '');
}
