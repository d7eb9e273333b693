import { Typed } from '../atomic/types.js';
import { fault } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { isContainer } from '../xml/navigate.js';
import { NAMESPACE, ROOT, type XmlDocument, type XmlNode } from '../xml/nodes.js';
import { basesOf, isAbsoluteUri, isUriReference, resolveUri, uriOf } from '../xml/uri.js';
import type { StaticContext } from './standard.js';

export function anyUri(uri: string | null | undefined): Typed | null {
  return typeof uri === 'string' ? new Typed('anyURI', uri) : null;
}

function fileOf(run: Run, document: XmlDocument): string | undefined {
  return document === run.root.document ? run.base : document.file;
}

export function baseUriOf(run: Run, node: XmlNode): string | undefined {
  if (node.type === NAMESPACE || (node.parent === null && !isContainer(node))) return undefined;
  let uri = uriOf(fileOf(run, node.document));
  for (const base of basesOf(node)) {
    run.tick();
    uri = run.fit(resolveUri(base, uri));
  }
  return uri;
}

/** Only a document that `doc()` would give again has one. */
export function documentUriOf(run: Run, { type, document }: XmlNode): string | undefined {
  const file = type === ROOT ? fileOf(run, document) : undefined;
  if (file === undefined) return undefined;
  return document === run.root.document || run.documents?.get(file) === document ? uriOf(file) : undefined;
}

export function resolveAgainst(run: Run, site: StaticContext, uri: string | null, given?: string): Typed | null {
  if (uri === null) return null;
  if (!isUriReference(uri)) fault('FORG0002', `"${uri}" is not a URI`);
  if (isAbsoluteUri(uri)) return anyUri(uri);
  const base = given ?? site.baseUri ?? fault('FONS0005', `the stylesheet has no base URI to resolve "${uri}" against`);
  if (!isUriReference(base) || !/^[a-z][a-z\d+.-]*:(\/|[^?#]*!\/)/i.test(base)) {
    fault('FORG0002', `"${base}" cannot be a base, as it is not an absolute URI with a path`);
  }
  return anyUri(run.fit(resolveUri(uri, base)));
}
