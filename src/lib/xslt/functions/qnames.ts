import { QName, Typed } from '../atomic/types.js';
import { fault } from '../errors.js';
import { isQName, namespaceOf, splitQName, XmlName } from '../xml/names.js';
import type { XmlNode } from '../xml/nodes.js';
import { fn, type StandardFunction, type StandardLibrary } from './standard.js';
import { anyUri } from './uris.js';

function partsOf(text: string): [prefix: string, local: string] {
  return isQName(text) ? splitQName(text) : fault('FOCA0002', `"${text}" is not a valid name`);
}

function makeQName(namespace: string, text: string): QName {
  const [prefix, local] = partsOf(text);
  if (prefix !== '' && namespace === '') fault('FOCA0002', `"${text}" has a prefix, so it needs a namespace`);
  return new QName(new XmlName(local, namespace, prefix));
}

function resolveQName(text: string | null, { scope }: XmlNode): QName | null {
  if (text === null) return null;
  const [prefix, local] = partsOf(text.trim());
  const namespace = namespaceOf(prefix, scope) ?? '';
  if (prefix !== '' && namespace === '') fault('FONS0004', `the prefix "${prefix}" is not declared on this element`);
  return new QName(new XmlName(local, namespace, prefix));
}

function part(result: string, pick: (name: XmlName) => Typed | null): StandardFunction {
  return fn(result, 'QName?', (qname: QName | null) => qname && pick(qname.name));
}

export const QNAMES: StandardLibrary = {
  QName: fn('QName', 'text string', makeQName),
  'resolve-QName': fn('QName?', 'string? element', resolveQName),
  'prefix-from-QName': part('NCName?', ({ prefix }) => (prefix === '' ? null : new Typed('NCName', prefix))),
  'local-name-from-QName': part('NCName?', ({ local }) => new Typed('NCName', local)),
  'namespace-uri-from-QName': part('anyURI?', ({ namespace }) => anyUri(namespace)),
  'namespace-uri-for-prefix': fn('anyURI?', 'text element', (prefix: string, { scope }: XmlNode) =>
    anyUri(namespaceOf(prefix, scope) || undefined),
  ),
  'in-scope-prefixes': fn('string*', 'element', ({ scope }: XmlNode) => ['xml', ...scope.keys()]),
};
