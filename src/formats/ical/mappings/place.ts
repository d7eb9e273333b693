import { only } from '../read/component.js';
import { unescapeText } from '../read/property.js';
import { tidyPlainText } from '../read/text.js';
import { type Mapping, textLine, textProperty } from './mapping.js';

/* Calendar apps know no address but LOCATION, which they look up on a map. So the address is written there too. */

const OWN_ADDRESS = 'X-HANDBILL-ADDRESS';
/** A parameter of the address: it was put at the end of LOCATION. */
const APPENDED = 'X-HANDBILL-APPENDED';

function onOneLine(address: string): string {
  return address
    .split(/[\r\n]/)
    .map((line) => line.trim().replace(/,$/, ''))
    .filter((line) => line !== '')
    .join(', ');
}

/** What LOCATION lacks of the address. */
function appendix(location: string | null, address: string | null): string {
  const text = onOneLine(address ?? '');
  return location?.includes(text) ? '' : text;
}

function withoutAppendix(text: string, address: string): string {
  if (text === address) return '';
  return text.endsWith(`, ${address}`) ? text.slice(0, -`, ${address}`.length) : text;
}

export const LOCATION: Mapping<string | null> = {
  read(context) {
    const property = only(context.event, 'LOCATION', context.notices);
    if (property === undefined) return null;
    const [text, address] = [unescapeText(property.value), context.event.first(OWN_ADDRESS)];
    const own = address?.parameters.has(APPENDED)
      ? withoutAppendix(text, onOneLine(unescapeText(address.value)))
      : text;
    return tidyPlainText(own, property, context.limits.title, context);
  },
  write(location, { address }) {
    const added = address === null ? '' : appendix(location, address);
    return textLine('LOCATION', added === '' ? location : location ? `${location}, ${added}` : added);
  },
};

export const ADDRESS: Mapping<string | null> = {
  read: textProperty(OWN_ADDRESS, 'title').read,
  write(address, { location }) {
    if (address === null) return '';
    return textLine(appendix(location, address) === '' ? OWN_ADDRESS : `${OWN_ADDRESS};${APPENDED}=TRUE`, address);
  },
};
