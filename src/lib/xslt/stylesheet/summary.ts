import { warningAt } from '../errors.js';
import type { ForeignAttribute, StylesheetMetadata, StylesheetParam } from '../types.js';
import { stringValue } from '../xml/navigate.js';
import { flag, reference } from './attributes.js';
import type { StyleElement } from './element.js';
import { type Declaration, type Loaded, ofKind } from './load.js';
import type { Summary } from './model.js';
import { outputFormats } from './output.js';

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

/** A static parameter keeps the value that `use-when` saw. */
export function isSettable(element: StyleElement): boolean {
  return element.kind === 'param' && !(element.isModern && flag(element, 'static'));
}

function paramsOf(loaded: Loaded): StylesheetParam[] {
  const seen = new Set<string>();
  return highestFirst(ofKind(loaded, 'param', 'variable')).flatMap((element) => {
    const { key, written } = reference(element, 'name');
    const counts = !seen.has(key) && isSettable(element);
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
    output: outputFormats(loaded).unnamed,
    params: paramsOf(loaded),
    metadata: highestFirst(ofKind(loaded, ''))
      .filter(({ parent }) => parent !== undefined)
      .map(metadataOf),
  };
}
