import type { Faults } from '../lib/validation/faults.js';
import type { DetailsInput } from './fields.js';
import { settleTiming } from './timing.js';

const TIMING_INPUT = ['date', 'start_time', 'end_time', 'end_date', 'time_zone', 'starts_at', 'ends_at'];

/** Lays checked input over an event or an occurrence. The fields come out in the order in which JSON shows them. */
export function changeDetails(
  base: DetailsInput,
  input: Partial<DetailsInput>,
  faults: Faults,
  prefix = '',
): DetailsInput {
  // A timing field that could not be read would only make the others look wrong.
  const isReadable = faults.isEmpty || !TIMING_INPUT.some((name) => faults.has(prefix + name));
  const timing = settleTiming(isReadable ? input : {}, base, (name, message) => faults.add(prefix + name, message));
  return {
    title: input.title ?? base.title,
    location: input.location === undefined ? base.location : input.location,
    description: input.description === undefined ? base.description : input.description,
    url: input.url === undefined ? base.url : input.url,
    date: timing.date,
    start_time: timing.start_time,
    end_time: timing.end_time,
    end_date: timing.end_date,
    time_zone: timing.time_zone,
    starts_at: timing.starts_at,
    ends_at: timing.ends_at,
    status: input.status ?? base.status,
    tags: input.tags ?? base.tags,
  };
}
