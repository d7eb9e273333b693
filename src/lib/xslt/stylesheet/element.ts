import { type Place, XsltError, type XsltErrorCode } from '../errors.js';
import { isWhiteSpace, keyOf, XSLT_NAMESPACE } from '../xml/names.js';
import { attributeValue, childNodes } from '../xml/navigate.js';
import { ELEMENT, TEXT, type XmlNode } from '../xml/nodes.js';
import { XML_SPACE } from '../xml/strip.js';
import type { Findings } from './findings.js';

export interface ParsedFile {
  readonly places: ReadonlyMap<XmlNode, Place>;
  readonly start: Place;
  readonly findings: Findings;
}

const DEEPEST = 200;
const WRITTEN_ATTRIBUTE = /\s+([^\s=>]+)\s*=\s*("[^"]*"|'[^']*')/y;

/** An element of a stylesheet: without comments and insignificant white space, and aware of where it was written. */
export class StyleElement {
  readonly place: Place;
  readonly isXslt: boolean;
  /** The XSLT version that is declared for it. */
  readonly version: number;
  readonly findings: Findings;
  private readonly depth: number;
  private readonly keepsSpace: boolean;
  private made: (StyleElement | string)[] | undefined;

  constructor(
    readonly node: XmlNode,
    readonly parent: StyleElement | undefined,
    private readonly file: ParsedFile,
  ) {
    this.place = file.places.get(node) ?? file.start;
    this.findings = file.findings;
    this.isXslt = node.name.namespace === XSLT_NAMESPACE;
    const version = this.isXslt && parent ? undefined : this.control('version');
    this.version = version === undefined ? (parent?.version ?? 1) : Number(version);
    const space = this.attribute(XML_SPACE);
    this.keepsSpace = space === undefined ? parent?.keepsSpace === true : space === 'preserve';
    this.depth = (parent?.depth ?? 0) + 1;
    if (this.depth > DEEPEST) this.fail(`the stylesheet's elements nest past the limit of ${DEEPEST}`);
  }

  /** The local name of an XSLT element; '' for any other. */
  get kind(): string {
    return this.isXslt ? this.node.name.local : '';
  }

  get tag(): string {
    return `<${this.node.name.qualified}>`;
  }

  /** Whether it is in forwards-compatible mode. */
  get lenient(): boolean {
    return this.version !== 1;
  }

  get children(): readonly (StyleElement | string)[] {
    this.made ??= this.makeChildren();
    return this.made;
  }

  /** The children of an element that may hold no text. */
  get elements(): StyleElement[] {
    const text = this.children.find((child) => typeof child === 'string' && !isWhiteSpace(child));
    if (typeof text === 'string') this.fail(`${this.tag} cannot hold text such as "${text.trim().slice(0, 30)}"`);
    return this.children.filter((child) => typeof child !== 'string');
  }

  attribute(key: string): string | undefined {
    return attributeValue(this.node, key);
  }

  /** The key of an attribute that has no prefix on XSLT's own elements, and XSLT's prefix on others. */
  controlKey(local: string): string {
    return this.isXslt ? local : keyOf(XSLT_NAMESPACE, local);
  }

  control(local: string): string | undefined {
    return this.attribute(this.controlKey(local));
  }

  /** The place of a character in an attribute's value. Few are ever reported, so it is looked for only then. */
  placeOf(key: string, index = 0): Place {
    const find = (): number => this.offsetOf(key, index);
    return {
      file: this.place.file,
      text: this.place.text,
      get offset() {
        return find();
      },
    };
  }

  private offsetOf(key: string, index: number): number {
    const { text, offset } = this.place;
    const written = this.node.attributes.find(({ name }) => name.key === key)?.name.qualified;
    WRITTEN_ATTRIBUTE.lastIndex = offset + this.tag.length - 1;
    for (let found = WRITTEN_ATTRIBUTE.exec(text); found; found = WRITTEN_ATTRIBUTE.exec(text)) {
      const [, name, quoted = ''] = found;
      if (name !== written) continue;
      let at = 1;
      for (let left = index; left > 0 && at < quoted.length - 1; left--) {
        at = quoted[at] === '&' ? quoted.indexOf(';', at) + 1 || at + 1 : at + 1;
      }
      return WRITTEN_ATTRIBUTE.lastIndex - quoted.length + at;
    }
    return offset;
  }

  fail(reason: string, key?: string, code: XsltErrorCode = 'invalid-stylesheet'): never {
    throw new XsltError(code, reason, key === undefined ? this.place : this.placeOf(key));
  }

  /** Notes the use of something that XSLT 1.0 lacks, unless the author has tested for it first. */
  needsLater(feature: string, place = this.place): void {
    if (!(this.version >= 2) || this.isGuarded) return;
    this.findings.later ??= { feature, place };
  }

  private get isGuarded(): boolean {
    const tests = this.kind === 'choose' ? this.elements : [this];
    const guards = tests.some((element) => /-available|system-property/.test(element.attribute('test') ?? ''));
    return guards || this.parent?.isGuarded === true;
  }

  private makeChildren(): (StyleElement | string)[] {
    const children: (StyleElement | string)[] = [''];
    for (const child of childNodes(this.node)) {
      if (child.type === TEXT) children.push(`${children.pop()}${child.value}`);
      if (child.type === ELEMENT) children.push(new StyleElement(child, this, this.file), '');
    }
    const keepsSpace = this.keepsSpace || this.kind === 'text';
    return children.filter((child) => typeof child !== 'string' || (keepsSpace ? child !== '' : !isWhiteSpace(child)));
  }
}
