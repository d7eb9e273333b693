import { BoundedMap } from '../../bounded-map.js';
import { type Place, type W3cCode, XsltError } from '../errors.js';
import {
  isNCName,
  isQName,
  namespaceOf,
  type Scope,
  splitQName,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
  XmlName,
} from '../xml/names.js';
import type { ExpandedName } from '../xpath/ast.js';
import { expandName, isExpandable } from '../xpath/names.js';

const MOST_REMEMBERED = 200;

/** The name that `xsl:element` or `xsl:attribute` makes. */
export function resultName(
  isElement: boolean,
  qname: string,
  given: string | undefined,
  scope: Scope,
  place: Place,
): XmlName {
  const refused = (code: W3cCode): XsltError =>
    new XsltError(code, `"${qname}" cannot be the name of an ${isElement ? 'element' : 'attribute'}`, place);
  if (given === XMLNS_NAMESPACE) throw refused(isElement ? 'XTDE0835' : 'XTDE0865');
  if (!isQName(qname) || (!isElement && qname === 'xmlns')) throw refused(isElement ? 'XTDE0820' : 'XTDE0850');
  const [prefix, local] = splitQName(qname);
  const unprefixed = isElement ? (scope.get('') ?? '') : '';
  const namespace = given ?? (prefix === '' ? unprefixed : namespaceOf(prefix, scope));
  if (namespace === undefined)
    throw new XsltError(isElement ? 'XTDE0830' : 'XTDE0860', `the prefix "${prefix}" is not declared`, place);
  if (namespace === XML_NAMESPACE) return new XmlName(local, namespace, 'xml');
  const usable = namespace !== '' && prefix !== 'xml' && prefix !== 'xmlns';
  return new XmlName(local, namespace, usable ? prefix : '');
}

/** `resultName` for one instruction whose name is computed. Most make the same few names again and again. */
export function nameMaker(isElement: boolean, scope: Scope, place: Place): (qname: string, uri?: string) => XmlName {
  const known = new BoundedMap<string, { uri: string | undefined; name: XmlName }>(MOST_REMEMBERED);
  return (qname, uri) => {
    const last = known.get(qname);
    if (last !== undefined && last.uri === uri) return last.name;
    const name = resultName(isElement, qname, uri, scope, place);
    known.set(qname, { uri, name });
    return name;
  };
}

export function instructionTarget(name: string, place: Place): string {
  if (isNCName(name) && name.toLowerCase() !== 'xml') return name;
  throw new XsltError('XTDE0890', `"${name}" cannot be the name of a processing instruction`, place);
}

/** Resolves a name that an expression gave as a string. */
export function expandGiven(qname: string, scope: Scope, place: Place, w3cCode: W3cCode): ExpandedName {
  const written = qname.trim();
  if (!isExpandable(written)) throw new XsltError('unknown-name', `"${qname}" is not a valid name`, place, { w3cCode });
  return expandName(written, { scope, place: () => place }, 0, '', w3cCode);
}
