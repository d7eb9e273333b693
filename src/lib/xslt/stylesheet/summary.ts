import { warningAt } from '../errors.js';
import { DEFAULT_OUTPUT } from '../output/writers.js';
import type { ForeignAttribute, OutputSettings, StylesheetMetadata, StylesheetParam } from '../types.js';
import { isKnownEncoding } from '../xml/decode.js';
import { keyOf } from '../xml/names.js';
import { stringValue } from '../xml/navigate.js';
import { choice, flag, reference, references } from './attributes.js';
import type { StyleElement } from './element.js';
import { type Declaration, type Loaded, ofKind } from './load.js';
import type { Summary } from './model.js';

function methodOf(element: StyleElement): OutputSettings['method'] {
  const written = element.attribute('method')?.trim();
  if (written !== 'xhtml' && !written?.includes(':')) return choice(element, 'method', ['xml', 'html', 'text']);
  element.findings.warn(element.placeOf('method'), `the output method "${written}" is not available, so xml is used`);
  return 'xml';
}

function withOutput(before: OutputSettings, element: StyleElement): OutputSettings {
  const encoding = element.attribute('encoding')?.trim();
  const known = encoding === undefined || isKnownEncoding(encoding);
  if (!known)
    element.findings.warn(element.placeOf('encoding'), `the encoding "${encoding}" is unknown, so UTF-8 is used`);
  // Here alone, a name without a prefix is in the default namespace.
  const cdata = references(element, 'cdata-section-elements').map(({ written, local, key }) =>
    written === local ? keyOf(element.node.scope.get('') ?? '', local) : key,
  );
  return {
    method: methodOf(element) ?? before.method,
    mediaType: element.attribute('media-type') ?? before.mediaType,
    encoding: known ? (encoding ?? before.encoding) : 'UTF-8',
    version: element.attribute('version') ?? before.version,
    indent: flag(element, 'indent') ?? before.indent,
    omitXmlDeclaration: flag(element, 'omit-xml-declaration') ?? before.omitXmlDeclaration,
    standalone: flag(element, 'standalone') ?? before.standalone,
    doctypePublic: element.attribute('doctype-public') ?? before.doctypePublic,
    doctypeSystem: element.attribute('doctype-system') ?? before.doctypeSystem,
    cdataSectionElements: [...before.cdataSectionElements, ...cdata],
  };
}

function attributesOf({ node }: StyleElement): ForeignAttribute[] {
  return node.attributes.map(({ name, value }) => ({ namespace: name.namespace, name: name.local, value }));
}

function defaultOf(element: StyleElement): string | undefined {
  const select = element.attribute('select')?.trim();
  if (select === undefined) {
    const isText = element.children.every((child) => typeof child === 'string' || child.kind === 'text');
    const texts = element.children.map((child) => (typeof child === 'string' ? child : stringValue(child.node)));
    return isText ? texts.join('') : undefined;
  }
  return /^(?:'([^']*)'|"([^"]*)"|(-?[\d.]+)|(true|false)\(\))$/.exec(select)?.slice(1).join('');
}

function highestFirst(declarations: readonly Declaration[]): StyleElement[] {
  return declarations.toSorted((a, b) => b.precedence - a.precedence).map(({ element }) => element);
}

function paramsOf(loaded: Loaded): StylesheetParam[] {
  const seen = new Set<string>();
  return highestFirst(ofKind(loaded, 'param', 'variable')).flatMap((element) => {
    const { key, written } = reference(element, 'name');
    const counts = !seen.has(key) && element.kind === 'param';
    seen.add(key);
    const attributes = attributesOf(element).filter(({ namespace }) => namespace !== '');
    return counts ? { name: written, default: defaultOf(element), attributes } : [];
  });
}

function metadataOf(element: StyleElement): StylesheetMetadata {
  const { name } = element.node;
  const { file, line } = warningAt(element.place, '');
  const text = stringValue(element.node);
  return { namespace: name.namespace, name: name.local, attributes: attributesOf(element), text, file, line };
}

export function summarize(loaded: Loaded): Summary {
  return {
    output: ofKind(loaded, 'output').reduce((before, { element }) => withOutput(before, element), DEFAULT_OUTPUT),
    params: paramsOf(loaded),
    metadata: highestFirst(ofKind(loaded, ''))
      .filter(({ parent }) => parent !== undefined)
      .map(metadataOf),
  };
}
