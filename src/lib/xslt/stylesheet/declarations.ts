import { XsltError } from '../errors.js';
import { parseNumber } from '../runtime/values.js';
import { parsePattern } from '../xpath/pattern.js';
import * as read from './attributes.js';
import { checkCycles } from './cycles.js';
import { decimalFormatsOf } from './formats.js';
import { BodyReader, leading, only } from './instructions.js';
import { type Declaration, type Loaded, ofKind } from './load.js';
import type { Model, Reference, Template } from './model.js';
import { ResultNamespaces } from './namespaces.js';

function templateOf({ element, precedence, lowest }: Declaration, reader: BodyReader): Template {
  const common = { precedence, lowest, place: element.place };
  if (!element.isXslt) {
    const site = read.siteOf(element, '');
    const match = { patterns: parsePattern('/', site), site };
    const body = reader.body(element, [element]);
    return { ...common, name: undefined, match, mode: '', priority: undefined, params: [], body };
  }
  const name = read.optional(element, 'name', read.reference);
  const match = read.optional(element, 'match', read.match);
  if (!name && !match) element.fail(`${element.tag} needs the attribute "match" or "name"`);
  const written = element.attribute('priority');
  let priority = written === undefined ? undefined : parseNumber(written);
  if (Number.isNaN(priority)) {
    priority = element.lenient ? undefined : element.fail(`the priority "${written}" is not a number`, 'priority');
  }
  const [declared, rest] = leading(element, 'param');
  const params = declared.map((param) => reader.binding(param));
  return { ...common, name, match, mode: read.modeOf(element), priority, params, body: reader.body(element, rest) };
}

/** For each name, the one of the highest import precedence. */
function winners<Item extends { name: Reference | undefined; precedence: number }>(
  items: readonly Item[],
  what: string,
): Map<string, Item> {
  const byName = new Map<string, Item>();
  for (const item of items) {
    const { name, precedence } = item;
    if (name === undefined) continue;
    if (byName.get(name.key)?.precedence === precedence) {
      throw new XsltError('invalid-stylesheet', `there is already a ${what} named "${name.written}"`, name.place);
    }
    byName.set(name.key, item);
  }
  return byName;
}

function grouped<Item extends { name: Reference }>(items: readonly Item[]): Map<string, Item[]> {
  const byName = new Map<string, Item[]>();
  for (const item of items) byName.set(item.name.key, [...(byName.get(item.name.key) ?? []), item]);
  return byName;
}

/** Reads and checks every declaration, and settles which of them win. */
export function analyse(loaded: Loaded): Model {
  const elements = (kind: string) => ofKind(loaded, kind).map(({ element }) => element);
  const reader = new BodyReader(new ResultNamespaces(elements('namespace-alias')));
  const templates = loaded.declarations
    .filter(({ element }) => element.kind === 'template' || element.parent === undefined)
    .map((declaration) => templateOf(declaration, reader));
  const globals = ofKind(loaded, 'variable', 'param').map(({ element, precedence }) => ({
    ...reader.binding(element),
    isParam: element.kind === 'param',
    precedence,
  }));
  const attributeSets = elements('attribute-set').map((element) => ({
    name: read.reference(element, 'name'),
    sets: read.references(element, 'use-attribute-sets'),
    body: reader.body(element, only(element, 'attribute')),
  }));
  const keys = elements('key').map((element) => ({
    name: read.reference(element, 'name'),
    match: read.match(element, 'match'),
    use: read.select(element, 'use'),
  }));
  const model: Model = {
    place: loaded.root.place,
    templates,
    named: winners(templates, 'template'),
    globals: winners(globals, 'top-level variable or parameter'),
    attributeSets: grouped(attributeSets),
    keys: grouped(keys),
    decimalFormats: decimalFormatsOf(loaded),
    appliesImports: loaded.root.findings.appliesImports,
  };
  checkCycles(model);
  return model;
}
