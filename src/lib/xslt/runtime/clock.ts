import { findZone, unknownZone } from '../../time/zones.js';
import { MINUTE, momentAt } from '../atomic/calendar.js';
import type { Moment } from '../atomic/types.js';
import { fault } from '../errors.js';
import type { ClockReading, TransformOptions } from '../types.js';

const MS_PER_DAY = 86_400_000;
const MILLISECOND = 1e6;

function offsetAt(now: Date, timeZone: string | undefined): number {
  if (timeZone === undefined) return -now.getTimezoneOffset();
  const zone = findZone(timeZone) ?? fault('FODT0003', `"${timeZone}" ${unknownZone(timeZone)}`);
  return zone.offsetAt(now.getTime() / 1000) / 60;
}

/** The one instant of a transform, in its time zone. The host is told how much of it the stylesheet has read. */
export class Clock {
  private readonly moment: Moment;
  private readonly minutesAhead: number;
  private reading: ClockReading | undefined = undefined;

  constructor(private readonly options: Pick<TransformOptions, 'now' | 'timeZone' | 'onClock'>) {
    const { now = new Date(), timeZone } = options;
    const ms = now.getTime();
    if (Number.isNaN(ms)) fault('FODT0001', 'the option "now" is not a valid date');
    this.minutesAhead = Math.round(offsetAt(now, timeZone)) || 0;
    const time = (ms % MS_PER_DAY) * MILLISECOND + this.minutesAhead * MINUTE;
    this.moment = momentAt('dateTime', Math.trunc(ms / MS_PER_DAY), time, this.minutesAhead);
  }

  /** An xs:dateTime. Who asks for the `date` must not use its time of day. */
  read(reading: ClockReading): Moment {
    if (this.reading !== reading && this.reading !== 'time') {
      this.reading = reading;
      this.options.onClock?.(reading);
    }
    return this.moment;
  }

  /** The implicit time zone, in minutes ahead of UTC. */
  offset(): number {
    this.read('date');
    return this.minutesAhead;
  }
}
