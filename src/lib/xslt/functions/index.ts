import { FUNCTIONS_NAMESPACE } from '../xpath/names.js';
import { DATES } from './dates.js';
import { DOCUMENTS } from './documents.js';
import { FORMATS } from './formats.js';
import { NODES } from './nodes.js';
import { MATH, NUMBERS } from './numbers.js';
import { QNAMES } from './qnames.js';
import { REGEX } from './regex.js';
import { SEQUENCES } from './sequences.js';
import { fn, type StandardLibrary } from './standard.js';
import { TEXT } from './text.js';

/** A stylesheet is shown no environment, as that is where a service has its secrets. */
const ENVIRONMENT: StandardLibrary = {
  'environment-variable': fn('string?', 'string', () => null),
  'available-environment-variables': fn('string*', '', () => []),
};

/** The functions of XPath 2.0 and later that are plain calls, by namespace. The compiler writes the others itself. */
export const STANDARD: Readonly<Record<string, StandardLibrary>> = {
  '': {
    ...NUMBERS,
    ...TEXT,
    ...REGEX,
    ...SEQUENCES,
    ...DATES,
    ...FORMATS,
    ...NODES,
    ...QNAMES,
    ...DOCUMENTS,
    ...ENVIRONMENT,
  },
  [`${FUNCTIONS_NAMESPACE}/math`]: MATH,
};
