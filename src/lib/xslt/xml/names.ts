export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';
export const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';
/** The key of `xml:id`. */
export const XML_ID = `{${XML_NAMESPACE}}id`;

/** The namespaces in scope, by prefix; '' is the default one. `xml` is implied. */
export type Scope = ReadonlyMap<string, string>;
export const NO_NAMESPACES: Scope = new Map();

const START =
  'A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const REST = `\\u0300-\\u036F${START}\\-.0-9\\xB7\\u203F\\u2040`;
/** The source of a regular expression, for the `u` flag. */
export const NCNAME = `[${START}][${REST}]*`;
/** What a name may start with and go on with, but the colon, each as the inside of a character class. */
export const NAME_CHARACTERS = { start: START, rest: REST };
const QNAME = new RegExp(`^(?:${NCNAME}:)?${NCNAME}$`, 'u');

export function isQName(text: string): boolean {
  return QNAME.test(text);
}

export function isNCName(text: string): boolean {
  return isQName(text) && !text.includes(':');
}

export function splitQName(qname: string): [prefix: string, local: string] {
  const colon = qname.indexOf(':');
  return colon === -1 ? ['', qname] : [qname.slice(0, colon), qname.slice(colon + 1)];
}

export function namespaceOf(prefix: string, scope: Scope): string | undefined {
  return prefix === 'xml' ? XML_NAMESPACE : scope.get(prefix);
}

export function keyOf(namespace: string, local: string): string {
  return namespace === '' ? local : `{${namespace}}${local}`;
}

/** V8 keeps one copy of each property name, so two strings that have been through here compare as pointers. */
export function intern(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

/** How a name is written in a result. The serializers fill it in at first use. */
export interface Spelling {
  readonly open: string;
  readonly close: string;
  readonly assign: string;
  readonly traits: number;
}

export class XmlName {
  readonly qualified: string;
  /** `local` or `{namespace}local`. Nodes of other kinds have keys that no element can have. */
  readonly key: string;
  spelling: Spelling | undefined = undefined;

  constructor(
    readonly local: string,
    readonly namespace = '',
    readonly prefix = '',
    key = keyOf(namespace, local),
  ) {
    this.qualified = prefix === '' ? local : `${prefix}:${local}`;
    this.key = intern(key);
  }
}

export const NO_NAME = new XmlName('');

export function targetName(target: string): XmlName {
  return new XmlName(target, '', '', `?${target}`);
}

export function isWhiteSpace(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) > 32) return false;
  return true;
}

export function words(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}
