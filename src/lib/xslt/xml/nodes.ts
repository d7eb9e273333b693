import { NO_NAME, NO_NAMESPACES, type Scope, type XmlName } from './names.js';

export const ROOT = 0;
export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const COMMENT = 4;
export const INSTRUCTION = 5;
export const NAMESPACE = 6;

export interface XmlAttribute {
  readonly name: XmlName;
  readonly value: string;
}

export interface ExternalId {
  readonly uri: string;
  readonly publicId: string;
}

export const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/**
 * A node of any kind: one class keeps every property access monomorphic.
 *
 * Only elements, comments and processing instructions are linked into the tree. Text lives in their `lead` and `value`
 * strings and attributes in lists that can be shared, and both become nodes only when an expression asks for them.
 * The fields are `declare`d so that each is written once, by the constructor.
 */
export class XmlNode {
  declare readonly type: number;
  declare readonly name: XmlName;
  declare readonly document: XmlDocument;
  declare parent: XmlNode | null;
  /** Rises in document order. */
  declare readonly order: number;
  /** The order of the text before the end tag, which is past that of every other descendant. */
  declare end: number;
  /** These three skip text. */
  declare first: XmlNode | null;
  declare next: XmlNode | null;
  declare previous: XmlNode | null;
  /** The text just before this node. */
  declare lead: string;
  /** For an element or the root, the text just before its end. For other kinds, the string value. */
  declare value: string;
  declare attributes: readonly XmlAttribute[];
  declare scope: Scope;
  declare childNodes: readonly XmlNode[] | null;
  declare attributeNodes: readonly XmlNode[] | null;
  /** The position in the parent's `childNodes`, once they have been made. */
  declare index: number;

  constructor(
    type: number,
    name: XmlName,
    document: XmlDocument,
    parent: XmlNode | null,
    order: number,
    value: string,
  ) {
    // What a search reads of each node comes first, to share a cache line.
    this.name = name;
    this.next = null;
    this.first = null;
    this.value = value;
    this.type = type;
    this.parent = parent;
    this.document = document;
    this.order = order;
    this.end = order;
    this.previous = null;
    this.lead = '';
    this.attributes = NO_ATTRIBUTES;
    this.scope = NO_NAMESPACES;
    this.childNodes = null;
    this.attributeNodes = null;
    this.index = 0;
  }
}

/** A stretch of a text node, or a whole comment or instruction, that a result does not take for plain data. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  /** Whether output escaping was disabled for it. */
  readonly isRaw: boolean;
  readonly isAuthored: boolean;
}

/** A tree that any number of transforms and stylesheets can share. */
export class XmlDocument {
  /** In XSLT 2.0, a tree that a stylesheet makes can have a node of any kind at its top. */
  root: XmlNode = new XmlNode(ROOT, NO_NAME, this, null, 0, '');
  /** The path that relative references start from. */
  file: string | undefined = undefined;
  ids: Map<string, XmlNode> | undefined = undefined;
  unparsedEntities: ReadonlyMap<string, ExternalId> | undefined = undefined;
  /** What the DTD declares, by element name and then attribute name. */
  attributeRules: ReadonlyMap<string, ReadonlyMap<string, { readonly type: string }>> | undefined = undefined;
  namespaceNodes: Map<XmlNode, readonly XmlNode[]> | undefined = undefined;
  /** By the `order` of a node. Only a tree that a stylesheet has made can have any. */
  marks: Map<number, Mark[]> | undefined = undefined;
}

export type NodeSet = readonly XmlNode[];
