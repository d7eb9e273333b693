import { Wrong } from '../../../lib/validation/wrong.js';
import { type Extras, extrasField } from '../../../model/extras.js';
import { parseExtras } from '../../extras-text.js';
import { unescapeText } from '../read/property.js';
import { type Mapping, textLine } from './mapping.js';

const NAME = 'X-HANDBILL-EXTRAS';

export const EXTRAS: Mapping<Extras> = {
  read({ event, limits, notices }) {
    const property = event.first(NAME);
    if (property === undefined) return {};
    const extras = extrasField(limits).read(parseExtras(unescapeText(property.value)));
    if (!(extras instanceof Wrong)) return extras;
    notices.warn(property.line, `${NAME} was dropped: it ${extras.message}`);
    return {};
  },
  write: (extras) => (Object.keys(extras).length === 0 ? '' : textLine(NAME, JSON.stringify(extras))),
};
