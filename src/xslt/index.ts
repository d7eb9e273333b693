// Still to come in this entry, with these signatures:
//   compileFile<Host>(path: string, options?: CompileOptions<Host>): Promise<Stylesheet<Host>>
//   compile<Host>(source: string | Uint8Array, options?: CompileOptions<Host>): Promise<Stylesheet<Host>>
//   parseXml(source: string | Uint8Array): XmlDocument
//   serializeXml(document: XmlDocument): string
export { XsltError, type XsltErrorCode } from './errors.js';
export type * from './types.js';
export { DocumentBuilder } from './xml/document-builder.js';
export type { XmlName } from './xml/names.js';
export type { XmlAttribute, XmlDocument, XmlNode } from './xml/nodes.js';
