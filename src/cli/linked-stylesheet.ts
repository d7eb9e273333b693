import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Files, hasScheme, realPath } from '../lib/xslt/files.js';
import { parseXml, serializeXml, XsltError } from '../lib/xslt/index.js';
import { copyTree } from '../lib/xslt/output/copy.js';
import { TreeSink } from '../lib/xslt/output/tree-sink.js';
import { keyOf, XSLT_NAMESPACE } from '../lib/xslt/xml/names.js';
import { attributeValue, childNodes, nextLinked } from '../lib/xslt/xml/navigate.js';
import { ELEMENT, INSTRUCTION, type XmlNode } from '../lib/xslt/xml/nodes.js';
import { parseDocument } from '../lib/xslt/xml/parse.js';

/** A stylesheet's file. If it is embedded there, `text` is the stylesheet alone. */
export interface StylesheetSource {
  readonly path: string;
  readonly text?: string;
}

const XSLT_TYPE = /^\s*(text\/xsl|text\/xml|application\/xslt\+xml|application\/xml)\s*(;|$)/i;

/** Undefined for what is not well-formed, or is a pipe that can be read only once. Compiling it will tell the fault. */
function rootOf(file: string, files: Files): XmlNode | undefined {
  try {
    return statSync(file).isFile() ? parseDocument(readFileSync(file), { file, read: files.reader() }).root : undefined;
  } catch {
    return undefined;
  }
}

function isStylesheet(element: XmlNode): boolean {
  return (
    element.name.namespace === XSLT_NAMESPACE || attributeValue(element, keyOf(XSLT_NAMESPACE, 'version')) !== undefined
  );
}

/** Its pseudo-attributes are written as real ones are. Feeds often leave an ampersand bare, though. */
function hrefOf({ type, name, value }: XmlNode): string | undefined {
  if (type !== INSTRUCTION || name.local !== 'xml-stylesheet') return undefined;
  try {
    const link = parseXml(`<link ${value.replace(/&(?!#?\w+;)/g, '&amp;')}/>`).root.first;
    const [kind = '', alternate, href] = ['type', 'alternate', 'href'].map((key) =>
      link ? attributeValue(link, key) : undefined,
    );
    return XSLT_TYPE.test(kind) && alternate !== 'yes' ? href : undefined;
  } catch {
    return undefined;
  }
}

function embeddedText(root: XmlNode, id: string): string | undefined {
  let named = root.first;
  while (named && attributeValue(named, 'id') !== id) named = nextLinked(named, null);
  const node = root.document.ids?.get(id) ?? named;
  if (!node) return undefined;
  const sink = new TreeSink();
  copyTree(sink, node);
  return serializeXml(sink.tree.finish());
}

/**
 * The stylesheet that a document names with `<?xml-stylesheet?>`; undefined if the file is a stylesheet itself.
 * It has to be in the document's folder, or in one of `allow`.
 */
export function linkedStylesheet(name: string, allow: readonly string[]): StylesheetSource | undefined {
  const file = resolve(name);
  const files = new Files({ roots: [dirname(file)], allow: allow.map((folder) => resolve(folder)) });
  const root = rootOf(file, files);
  const top = root ? childNodes(root) : [];
  const element = top.find(({ type }) => type === ELEMENT);
  if (root === undefined || element === undefined || isStylesheet(element)) return undefined;

  const remedy = `handbill transform STYLESHEET ${name}`;
  const [href] = top.slice(0, top.indexOf(element)).flatMap((node) => hrefOf(node) ?? []);
  if (href === undefined) {
    throw new Error(`${name} is not a stylesheet, and names none with <?xml-stylesheet?>; name one: ${remedy}`);
  }
  const refuse = (why: string): never => {
    throw new Error(`${name} names the stylesheet "${href}", ${why}`);
  };
  if (href.startsWith('#')) {
    return { path: file, text: embeddedText(root, href.slice(1)) ?? refuse('but has no element with that id') };
  }
  if (href.startsWith('//') || (hasScheme(href) && !href.startsWith('file:'))) {
    refuse(`which is not a local file, and --allow opens only folders; download it, and name it: ${remedy}`);
  }
  try {
    const path = files.find(href, file) ?? refuse('but there is no such file');
    // Its folder becomes readable, so that must be the one where it really is.
    return { path: realPath(path) ?? path };
  } catch (error) {
    if (!(error instanceof XsltError)) throw error;
    return refuse(`which is outside its folder; add --allow DIR, or name it yourself: ${remedy}`);
  }
}
