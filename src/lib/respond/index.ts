export { decodeText, decodeXml } from './decode.js';
export { type FromXmlOptions, fromXml } from './from-xml.js';
export { type FieldErrors, HttpError, type HttpErrorOptions } from './http-error.js';
export { contentTypeOf, type FormatWish, MEDIA_TYPES, type MediaTypes, negotiate } from './negotiate.js';
export { type Problem, problemOf, renderProblem } from './problem.js';
export { readBody } from './read-body.js';
export { render } from './render.js';
export { toXml } from './to-xml.js';
export type { XmlOptions, XmlType } from './xml-shape.js';
