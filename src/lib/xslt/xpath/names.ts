import { didYouMean } from '../../text/nearest.js';
import { type W3cCode, XsltError } from '../errors.js';
import { isQName, keyOf, namespaceOf, splitQName } from '../xml/names.js';
import type { ExpandedName } from './ast.js';
import type { Origin } from './tokens.js';

export const FUNCTIONS_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

type Spot = Pick<Origin, 'scope' | 'place'>;

export function isExpandable(written: string): boolean {
  return isQName(written.startsWith('Q{') ? written.replace(/^Q\{[^{}]*\}(?!.*:)/, '') : written);
}

/** Resolves `name`, `prefix:name` or `Q{namespace}name`. Without a prefix, it is in the namespace `unprefixed`. */
export function expandName(
  written: string,
  origin: Spot,
  offset = 0,
  unprefixed = '',
  code: W3cCode = 'XPST0081',
): ExpandedName {
  const braced = written.startsWith('Q{') ? written.indexOf('}') : -1;
  const [prefix, local] = braced === -1 ? splitQName(written) : ['', written.slice(braced + 1)];
  const implied = braced === -1 ? unprefixed : written.slice(2, braced).trim();
  const namespace = prefix === '' ? implied : namespaceOf(prefix, origin.scope);
  if (namespace === undefined) {
    const reason = `the prefix "${prefix}" is not declared${didYouMean(prefix, origin.scope.keys())}`;
    throw new XsltError('unknown-name', reason, origin.place(offset), { w3cCode: code });
  }
  return { written, namespace, local, key: keyOf(namespace, local) };
}

/** The standard functions are known by their local names, with or without a prefix for their namespace. */
export function asFunctionName(name: ExpandedName): ExpandedName {
  return name.namespace === FUNCTIONS_NAMESPACE ? { ...name, namespace: '', key: name.local } : name;
}
