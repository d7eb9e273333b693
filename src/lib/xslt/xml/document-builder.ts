import { XsltError } from '../errors.js';
import { isNCName, NO_NAMESPACES, XmlName } from './names.js';
import { NO_ATTRIBUTES, ROOT, type XmlAttribute, type XmlDocument } from './nodes.js';
import { TreeBuilder } from './tree-builder.js';

/**
 * Builds a source document without writing and parsing XML. Text is taken as it is, so it needs no escaping.
 * Names and constant attributes are best prepared once and shared by every document.
 * @example
 * const [EVENT, ID] = [DocumentBuilder.element('event'), DocumentBuilder.element('id')];
 * const INTEGER = DocumentBuilder.attributes({ type: 'integer' });
 * new DocumentBuilder().start(EVENT).text('\n  ').leaf(ID, '1', INTEGER).text('\n').end().finish();
 */
export class DocumentBuilder {
  private readonly tree = new TreeBuilder();

  /** Prepares the name of an element, in no namespace. */
  static element(name: string): XmlName {
    if (!isNCName(name)) throw new XsltError('xml-syntax', `"${name}" is not an XML name`);
    return new XmlName(name);
  }

  /** Prepares a list of attributes, in no namespace. */
  static attributes(values: Readonly<Record<string, string>>): readonly XmlAttribute[] {
    return Object.entries(values).map(([name, value]) => ({ name: DocumentBuilder.element(name), value }));
  }

  start(name: XmlName, attributes = NO_ATTRIBUTES): this {
    this.tree.start(name, attributes, NO_NAMESPACES);
    return this;
  }

  /** A whole element that holds only text, or nothing. */
  leaf(name: XmlName, text: string, attributes = NO_ATTRIBUTES): this {
    this.tree.leaf(name, attributes, NO_NAMESPACES, text);
    return this;
  }

  text(text: string): this {
    this.tree.text(text);
    return this;
  }

  end(): this {
    if (this.tree.parent.type === ROOT) throw new XsltError('xml-syntax', 'there is no open element to end');
    this.tree.end();
    return this;
  }

  finish(): XmlDocument {
    const { type, name } = this.tree.parent;
    if (type !== ROOT) throw new XsltError('xml-syntax', `<${name.qualified}> was never ended`);
    return this.tree.finish();
  }
}
