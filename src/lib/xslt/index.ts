export { compile, compileFile } from './compile.js';
export { encodeResult, parseXml, serializeXml } from './documents.js';
export { XsltError, type XsltErrorCode } from './errors.js';
export type * from './types.js';
export { DocumentBuilder } from './xml/document-builder.js';
export type { XmlName } from './xml/names.js';
export type { XmlAttribute, XmlDocument, XmlNode } from './xml/nodes.js';
