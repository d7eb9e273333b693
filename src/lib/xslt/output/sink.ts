import type { Scope, XmlName } from '../xml/names.js';
import type { OutputBuffer } from './buffer.js';

/**
 * Receives a result as it is made. `authored` marks what stands in the stylesheet word for word; everything else may
 * have come from data, and HTML output does not let it become a directive or close what it is in.
 */
export interface Sink {
  /** `scope` holds the namespace nodes that the element is to have. */
  start(name: XmlName, scope: Scope): void;
  /** Gives false if the element already has children. Outside any element it does nothing. */
  attribute(name: XmlName, value: string): boolean;
  namespace(prefix: string, uri: string): void;
  end(): void;
  text(text: string): void;
  /** Authored text, never empty, with its markup characters escaped in advance. */
  literal(text: string, escaped: string): void;
  /** Text with output escaping disabled. */
  raw(text: string, authored: boolean): void;
  comment(text: string, authored: boolean): void;
  instruction(target: string, text: string, authored: boolean): void;
  /**
   * Where an element can be written as finished markup of this method, if nothing here calls for more care.
   * It and all the elements in it have the namespace nodes of `scope`.
   */
  verbatim(method: 'html' | 'xml', scope: Scope): OutputBuffer | undefined;
}

export interface Writer extends Sink {
  finish(): string;
}
