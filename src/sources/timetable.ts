import { DAY, HOUR, MINUTE } from '../lib/time/wall-clock.js';
import type { Source } from './source.js';

/** Whoever has just set a source may want to try it first, and should not find that the scheduler has been quicker. */
export const FIRST_WAIT = 5;
/** How long, beyond its own time limit, a fetch keeps other instances from its source. */
export const LEASE_MARGIN = 30;

const FIRST_RETRY = 5 * MINUTE;
const LAST_RETRY = 6 * HOUR;

/**
 * The seconds from one fetch to the next. After failures the wait doubles, up to six hours or the usual one, and a source
 * that has asked for more gets it, up to a day.
 * @example waitAfter({ refresh_minutes: 60, failures: 2 }) // 1200
 */
export function waitAfter(
  { refresh_minutes, failures }: Pick<Source, 'refresh_minutes' | 'failures'>,
  asked = 0,
): number {
  const usual = refresh_minutes * MINUTE;
  if (failures === 0) return usual;
  const backedOff = Math.min(Math.min(usual, FIRST_RETRY) * 2 ** failures, Math.max(usual, LAST_RETRY));
  return Math.max(backedOff, Math.min(Math.ceil(asked), DAY));
}
