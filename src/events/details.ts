import type { Faults } from '../lib/validation/faults.js';
import { setField } from '../model/event.js';
import { namesIn } from '../model/fields.js';
import type { DetailsInput } from '../model/input.js';
import { settleTiming } from './timing.js';

const WORDING_NAMES = namesIn('wording');
const TIME_NAMES = namesIn('timing', 'instant');

/** A copy of an event or an occurrence, with checked input laid over its details. */
export function changeDetails<Base extends DetailsInput>(
  base: Base,
  input: Partial<DetailsInput>,
  faults: Faults,
  prefix = '',
): Base {
  // A timing field that could not be read would only make the others look wrong.
  const isReadable = faults.isEmpty || !TIME_NAMES.some((name) => faults.has(prefix + name));
  const timing = settleTiming(isReadable ? input : {}, base, (name, message) => faults.add(prefix + name, message));
  const changed = { ...base, ...timing };
  for (const name of WORDING_NAMES) if (input[name] !== undefined) setField(changed, name, input[name]);
  return changed;
}
