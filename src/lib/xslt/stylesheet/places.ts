import type { Place } from '../errors.js';
import type { XmlNode } from '../xml/nodes.js';

const WRITTEN_ATTRIBUTE = /\s+([^\s=>]+)\s*=\s*("[^"]*"|'[^']*')/y;

/** The place of a character in an attribute's value. Few are ever reported, so it is looked for only then. */
export class AttributePlace implements Place {
  constructor(
    private readonly element: { readonly node: XmlNode; readonly place: Place },
    private readonly key: string,
    private readonly index: number,
  ) {}

  get file(): string | undefined {
    return this.element.place.file;
  }

  get text(): string {
    return this.element.place.text;
  }

  get offset(): number {
    const { node, place } = this.element;
    const { text, offset } = place;
    const written = node.attributes.find(({ name }) => name.key === this.key)?.name.qualified;
    WRITTEN_ATTRIBUTE.lastIndex = offset + node.name.qualified.length + 1;
    for (let found = WRITTEN_ATTRIBUTE.exec(text); found; found = WRITTEN_ATTRIBUTE.exec(text)) {
      const [, name, quoted = ''] = found;
      if (name !== written) continue;
      let at = 1;
      for (let left = this.index; left > 0 && at < quoted.length - 1; left--) {
        at = quoted[at] === '&' ? quoted.indexOf(';', at) + 1 || at + 1 : at + 1;
      }
      return WRITTEN_ATTRIBUTE.lastIndex - quoted.length + at;
    }
    return offset;
  }
}
