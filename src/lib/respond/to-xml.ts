import { XMLBuilder } from 'fast-xml-parser';
import { xmlText } from '../text/xml-characters.js';
import { DEEPEST, type XmlElement, type XmlOptions, xmlShape } from './xml-shape.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const INDENT = '  ';
/** Keeps the builder from writing empty text as `<a/>`, which is read as null. No escaped text can hold it. */
const EMPTY_TEXT = '\0';

// The builder's own escaping lets through carriage returns and characters that XML forbids, so it is done here.
const builder = new XMLBuilder({
  preserveOrder: true,
  format: true,
  indentBy: INDENT,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  processEntities: false,
  suppressEmptyNode: true,
  suppressBooleanAttributes: false,
  maxNestedTags: DEEPEST + 2,
});

const REFERENCES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }));

/**
 * A value as XML: by its own `toXml()`, or else in the classic Rails shape, after its `toJSON()` if it has one.
 * Characters that XML cannot hold become U+FFFD.
 * @example toXml({ date: '2027-04-23' }, { root: 'event', types: { date: 'date' } })
 */
export function toXml(value: unknown, options: XmlOptions = {}): string {
  const shape = xmlShape(value, options);
  return typeof shape === 'string' ? shape : writeXml(shape, options.declaration);
}

/** @example writeXml({ name: 'title', content: 'R&B' }, false) // '<title>R&amp;B</title>\n' */
export function writeXml(root: XmlElement, declaration = true): string {
  const built: string = builder.build([nodeOf(root, '\n')]);
  return `${declaration ? DECLARATION : ''}${built.trimStart().replaceAll(EMPTY_TEXT, '')}\n`;
}

function nodeOf({ name, attributes, content }: XmlElement, margin: string): object {
  const inner = margin + INDENT;
  const children =
    typeof content === 'string'
      ? escapeXml(content, /[&<>\r]/g) || EMPTY_TEXT
      : content.map((child, index) => {
          if (typeof child !== 'string') return nodeOf(child, inner);
          // The builder starts a new line for markup only after an element of its own.
          return { '#text': (typeof content[index - 1] === 'object' ? '' : inner) + withoutDeclaration(child) };
        });
  if (attributes === undefined) return { [name]: children };
  const { key } = attributes;
  return { [name]: children, ':@': key ? { ...attributes, key: escapeXml(key, /[&<>"\t\n\r]/g) } : attributes };
}

function withoutDeclaration(xml: string): string {
  return xml.replace(/^\s*<\?xml\s[^>]*>/, '').trim();
}

function escapeXml(text: string, special: RegExp): string {
  return xmlText(text).replace(special, (char) => REFERENCES.get(char) ?? `&#${char.charCodeAt(0)};`);
}
