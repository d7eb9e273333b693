import { DAY, formatDate, startOfDay } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';
import { zoneNamed } from '../lib/time/zones.js';

/** The date at one instant. It notes whether it was read, since what depends on it is wrong after midnight. */
export class Today {
  /** The next midnight once the date has been read, and never until then. */
  goodUntil: Instant = Infinity;
  #date: string | undefined;

  constructor(
    readonly now: Instant,
    readonly timeZone: string,
  ) {}

  read(): string {
    if (this.#date === undefined) {
      const zone = zoneNamed(this.timeZone);
      const wall = zone.toWall(this.now);
      this.#date = formatDate(wall);
      this.goodUntil = zone.toInstant(startOfDay(wall) + DAY);
    }
    return this.#date;
  }
}
