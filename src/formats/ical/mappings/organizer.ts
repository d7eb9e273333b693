import { organizerName } from '../../organizer-name.js';
import { type Property, unescapeText } from '../read/property.js';
import { tidyText, withoutEntities } from '../read/text.js';
import { line } from '../write/values.js';
import { type Mapping, textLine, typedName } from './mapping.js';

/** ORGANIZER's value must be a URI. Outlook writes this one for a person with no address, and no app can reply to it. */
const NO_ADDRESS = 'invalid:nomail';
const AS_TYPED = typedName('ORGANIZER');
const CARET_ESCAPES: Readonly<Record<string, string>> = { '^n': ' ', "^'": '"', '^^': '^' };

/** A name without what a parameter can hold only by escapes (RFC 6868), which not every app reads. */
function asParameter(name: string): string {
  return name
    .replaceAll('"', "'")
    .replace(/[\s\p{Cc}^\\]+/gu, ' ')
    .trim();
}

/** The name in an ORGANIZER. Some programs write it in place of the address. */
export function nameIn({ parameters, value }: Property): string | null {
  const written = parameters.get('CN') ?? (/[:@]/.test(value) ? '' : value);
  const name = unescapeText(written.replace(/\^[n'^]/g, (found) => CARET_ESCAPES[found] ?? found)).trim();
  const isAddress = name.includes('@') && value.toLowerCase().endsWith(name.toLowerCase());
  return isAddress ? null : organizerName(name);
}

export const ORGANIZER: Mapping<string | null> = {
  read(context) {
    const property = context.event.first('ORGANIZER');
    if (property === undefined) return null;
    const typed = organizerName(unescapeText(context.event.first(AS_TYPED)?.value ?? ''));
    const name = typed !== null && asParameter(typed) === property.parameters.get('CN') ? typed : nameIn(property);
    // An entity may hide a mail address.
    const plain = name && organizerName(withoutEntities(name, context));
    return plain && tidyText(plain, property, context.limits.title, context);
  },
  write(organizer) {
    const name = organizer && organizerName(organizer);
    if (!name) return '';
    const shown = asParameter(name);
    return line(`ORGANIZER;CN="${shown}"`, NO_ADDRESS) + (shown === name ? '' : textLine(AS_TYPED, name));
  },
};
