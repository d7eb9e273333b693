import { CODEPOINT, type Collation, collationFor } from '../atomic/collation.js';
import { type Place, XsltError } from '../errors.js';
import type { StaticContext } from '../functions/standard.js';
import { type Scope, words } from '../xml/names.js';
import type { XmlDocument } from '../xml/nodes.js';
import { basesOf, resolveUri, uriOf } from '../xml/uri.js';
import type { Origin } from '../xpath/tokens.js';
import type { StyleElement } from './element.js';

export function knownCollation(uri: string): Collation | undefined {
  try {
    return collationFor(uri);
  } catch (error) {
    if (error instanceof XsltError) return undefined;
    throw error;
  }
}

/** The attribute that an expression or a pattern stands in. */
export class Site implements Origin, StaticContext {
  readonly scope: Scope;
  readonly defaultNamespace: string;

  constructor(
    readonly element: StyleElement,
    readonly key: string,
    readonly allowsXPath2 = element.findings.isModern,
    /** The nearest local variable in scope. Text inside the element sees more than its attributes do. */
    readonly local = element.local,
  ) {
    this.scope = element.node.scope;
    this.defaultNamespace =
      element.deciding('xpath-default-namespace')?.control('xpath-default-namespace')?.trim() ?? '';
  }

  get document(): XmlDocument {
    return this.element.node.document;
  }

  get baseUri(): string | undefined {
    const { node } = this.element;
    return basesOf(node).reduce<string | undefined>((base, own) => resolveUri(own, base), uriOf(node.document.file));
  }

  /** The first that is known of those that `default-collation` lists. */
  get collation(): Collation {
    const element = this.element.deciding('default-collation');
    if (element === undefined) return CODEPOINT;
    const [known] = words(element.control('default-collation') ?? '').flatMap((uri) => knownCollation(uri) ?? []);
    return (
      known ?? element.fail('none of these collations is known', element.controlKey('default-collation'), 'XTSE0125')
    );
  }

  place(offset: number): Place {
    return this.element.placeOf(this.key, offset);
  }

  lacks(feature: string, offset: number): XsltError {
    return this.element.lacks(feature, this.place(offset));
  }
}
