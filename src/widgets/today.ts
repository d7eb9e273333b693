import { DAY, formatDate, MINUTE, startOfDay } from '../lib/time/wall-clock.js';
import type { Instant } from '../lib/time/zone.js';
import { zoneNamed } from '../lib/time/zones.js';
import type { ClockReading, TransformOptions } from '../lib/xslt/index.js';

/** The clock at one instant. It notes what was read, since whatever depends on that becomes wrong in time. */
export class Today {
  /** The next midnight once the date has been read, the next minute once the time has, and never until then. */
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
      this.goodUntil = Math.min(this.goodUntil, zone.toInstant(startOfDay(wall) + DAY));
    }
    return this.#date;
  }

  /** Makes this the clock of a transform. */
  forTransform(): Required<Pick<TransformOptions, 'now' | 'timeZone' | 'onClock'>> {
    return { now: new Date(this.now * 1000), timeZone: this.timeZone, onClock: (reading) => this.#note(reading) };
  }

  #note(reading: ClockReading): void {
    this.read();
    const nextMinute = (Math.floor(this.now / MINUTE) + 1) * MINUTE;
    // XSLT's dates carry the zone's offset, so they change with the clocks too.
    const change = reading === 'time' ? nextMinute : zoneNamed(this.timeZone).changeBefore(this.now, this.goodUntil);
    this.goodUntil = Math.min(this.goodUntil, change);
  }
}
