import { basename } from 'node:path';
import { isOfType } from '../atomic/types.js';
import { fault, XsltError } from '../errors.js';
import { documentIn, remembered } from '../runtime/documents.js';
import { asNodeSet } from '../runtime/node-sets.js';
import type { Run } from '../runtime/run.js';
import { describe, type Item, type Items, itemText } from '../runtime/sequences.js';
import { isNCName } from '../xml/names.js';
import { type NodeSet, type XmlDocument, XmlNode } from '../xml/nodes.js';
import { parseDocument, parseFragment } from '../xml/parse.js';
import { isUriReference, uriOf } from '../xml/uri.js';
import { locate, succeeds } from './resources.js';
import { fn, type StandardFunction, type StandardLibrary, type StaticContext } from './standard.js';
import { unparsedLines, unparsedText } from './unparsed-text.js';
import { anyUri, baseUriOf, resolveAgainst } from './uris.js';

/** Gives a fault in some XML the code that `xsl:catch` knows it by. Its place in that XML goes into the reason. */
function parsing(code: 'FODC0002' | 'FODC0006', parse: () => XmlDocument): XmlDocument {
  try {
    return parse();
  } catch (cause) {
    if (!(cause instanceof XsltError) || (cause.code !== 'xml-syntax' && cause.code !== 'file-unreadable')) throw cause;
    // A stylesheet may show what it catches to the public, so the file is named without its folder.
    const { file } = cause;
    const reason = (cause.message.split('\n')[0] ?? '').replaceAll(file ?? '', basename(file ?? ''));
    throw new XsltError(cause.code, reason, undefined, { w3cCode: code, cause });
  }
}

/** Undefined where there is no such file. The stylesheet module need not be a file to read itself. */
function load(run: Run, { document }: StaticContext, href: string, base: string | undefined): XmlDocument | undefined {
  if (href === '' && base === uriOf(document.file)) return remembered(run, document.file ?? document, () => document);
  const file = locate(run, href, base);
  return file === undefined ? undefined : parsing('FODC0002', () => documentIn(run, file));
}

/** The root, or the element whose ID follows `#`. Otherwise what is missing. */
function open(run: Run, site: StaticContext, uri: string, base: string | undefined): XmlNode | string {
  if (!isUriReference(uri)) fault('FODC0005', `"${uri}" is not a URI`);
  const [href = '', id] = uri.trim().split('#');
  if (id && !isNCName(id)) return `only an ID can follow "#" in "${uri}"`;
  const document = load(run, site, href, base);
  if (document === undefined) return `there is no file "${href}"`;
  return id ? (document.ids?.get(id) ?? `"${href}" has no element with the ID "${id}"`) : document.root;
}

function doc(run: Run, site: StaticContext, uri: string | null): XmlNode | null {
  const found = uri === null ? null : open(run, site, uri, site.baseUri);
  return typeof found === 'string' ? fault('FODC0002', found) : (found?.document.root ?? null);
}

function uriText(item: Item): string {
  const isText =
    item instanceof XmlNode || (['string', 'anyURI', 'untypedAtomic'] as const).some((type) => isOfType(item, type));
  return isText ? itemText(item) : fault('XPTY0004', `document() needs URIs, but this is ${describe(item)}`);
}

function documents(run: Run, site: StaticContext, uris: Items, given?: XmlNode): NodeSet {
  const nodes = uris.flatMap((item) => {
    run.tick();
    const origin = given ?? (item instanceof XmlNode ? item : undefined);
    const uri = uriText(item);
    const base = origin ? baseUriOf(run, origin) : site.baseUri;
    if (origin && base === undefined && uri === '') return origin.document.root;
    const found = open(run, site, uri, base);
    if (typeof found !== 'string') return found;
    run.recover(`document() gives no nodes, as ${found}`, run.place);
    return [];
  });
  return asNodeSet(run, nodes);
}

function parser(parse: typeof parseFragment): StandardFunction {
  return fn('node?', 'run site string?', (run: Run, site: StaticContext, text: string | null) => {
    if (text === null) return null;
    const document = parsing('FODC0006', () => parse(text, { budget: run }));
    document.file = site.document.file;
    return document.root;
  });
}

export const DOCUMENTS: StandardLibrary = {
  document: fn('node*', 'run site item* node=', documents),
  doc: fn('node?', 'run site string?', doc),
  'doc-available': fn('boolean', 'run site string?', (...args: Parameters<typeof doc>) => succeeds(() => doc(...args))),
  'unparsed-text': fn('string?', 'run site string? string=', unparsedText),
  'unparsed-text-lines': fn('string*', 'run site string? string=', unparsedLines),
  'unparsed-text-available': fn('boolean', 'run site string? string=', (...args: Parameters<typeof unparsedText>) =>
    succeeds(() => unparsedText(...args)),
  ),
  collection: fn('node*', 'string?=', () => fault('FODC0002', 'there are no collections; read each file with doc()')),
  'parse-xml': parser(parseDocument),
  'parse-xml-fragment': parser(parseFragment),
  'resolve-uri': fn('anyURI?', 'run site string? string=', resolveAgainst),
  'static-base-uri': fn('anyURI?', 'site', (site: StaticContext) => anyUri(site.baseUri)),
};
