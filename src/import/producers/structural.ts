import { memoise } from '../../lib/memoise.js';
import { wordsOf } from '../rows/header-words.js';
import { DAY_ROLES, END_ROLES, meaningsOf, type Role, START_ROLES } from '../rows/vocabulary.js';

const MOST_KEYS = 2000;
const ROLES = new Set<Role>([
  ...START_ROLES,
  ...END_ROLES,
  ...DAY_ROLES,
  ...(['all_day', 'time_zone', 'duration', 'recurrence', 'repeat_until', 'uid'] as const),
]);

/** Whether a key, read as a header, would say when an event is or which it is. A product has its own keys for that. */
export const isStructural = memoise(MOST_KEYS, (key: string) =>
  meaningsOf(wordsOf(key)).some(({ role }) => ROLES.has(role)),
);
