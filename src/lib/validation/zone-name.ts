import { spellZone, unknownZone } from '../time/zones.js';
import { shown, Wrong } from './wrong.js';

export function timeZoneName(name: string): string | Wrong {
  return spellZone(name) ?? new Wrong(`${shown(name)} ${unknownZone(name)}`);
}
