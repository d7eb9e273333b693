import { toXml } from './to-xml.js';
import type { XmlOptions } from './xml-shape.js';

/**
 * The body for a value in a format. Text and bytes are taken as already rendered, as in Rails.
 * @example render('xml', [], { root: 'events' }) // '…<events type="array"/>\n'
 */
export function render(format: string, value: unknown, options?: XmlOptions): string | Uint8Array {
  if (typeof value === 'string' || value instanceof Uint8Array) return value;
  if (value === undefined) throw new TypeError(`Nothing was given to send as ${format}`);
  if (format === 'json') return JSON.stringify(value);
  if (format === 'xml') return toXml(value, options);
  throw new TypeError(`The answer for the format "${format}" must be text or bytes`);
}
