import { wordSet, wordsOf } from './header-words.js';
import type { Column } from './layout.js';
import { DAY_ROLES, type Meaning, type Role } from './vocabulary.js';

type Roles = Map<Role, Column[]>;
export interface Claim extends Meaning {
  column: Column;
}

const NAMES = wordSet('name nom nombre nome naam');
/** Not "Session" or "Conference", which as often head the part of a programme that a named event is in. */
const EVENTS = wordSet('event activity talk workshop course meeting concert gig veranstaltung evenement evento');

function isOneOf(words: ReadonlySet<string>, { name }: Column): boolean {
  return words.has(wordsOf(name).join(' '));
}

/** Beside "Event", a plain "Name" is someone's. Release 1 took it for the title, and derived uids from it. */
export function preferEventToName(roles: Roles, left: readonly Claim[]): void {
  const [title] = roles.get('title') ?? [];
  const event = left.find(({ role, column }) => role === 'title' && isOneOf(EVENTS, column));
  if (title === undefined || event === undefined || !isOneOf(NAMES, title)) return;
  roles.set('former_title', [title]).set('title', [event.column]);
}

/** Some columns only stand in for a better one, or mean nothing without another. */
export function settleStandIns(roles: Roles): void {
  if (!roles.has('city')) roles.delete('region');
  if (!roles.has('address')) roles.delete('postcode');
  const frequency = roles.get('frequency');
  if (frequency !== undefined && roles.has('repeat_until') && !roles.has('recurrence'))
    roles.set('recurrence', frequency);
  if (roles.has('recurrence') || !(roles.has('end_date') || roles.has('ends_at'))) roles.delete('frequency');
  const hasDate = roles.has('date');
  if (!hasDate && DAY_ROLES.every((role) => roles.has(role))) return;
  const day = roles.get('day');
  if (day !== undefined && !hasDate && !roles.has('starts_at')) roles.set('date', day);
  for (const role of DAY_ROLES) roles.delete(role);
}
