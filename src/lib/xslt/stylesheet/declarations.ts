import type { Collation } from '../atomic/collation.js';
import { type W3cCode, XsltError } from '../errors.js';
import { choice, defaultMode, flag, optional, reference } from './attributes.js';
import { ANY_ITEMS, bindingOf, contentOf, only, type Reader } from './children.js';
import { setsOf } from './constructors.js';
import { checkCycles } from './cycles.js';
import type { StyleElement } from './element.js';
import { match } from './expressions.js';
import { decimalFormatsOf } from './formats.js';
import { BodyReader } from './instructions.js';
import { type Declaration, type Loaded, ofKind } from './load.js';
import { type Global, type Key, type Model, ON_NO_MATCH, type Reference } from './model.js';
import { ResultNamespaces } from './namespaces.js';
import { outputFormats } from './output.js';
import { functionOf, templateOf } from './routines.js';
import { knownCollation, Site } from './site.js';
import { isSettable } from './summary.js';
import { EXSLT_FUNCTION } from './vocabulary.js';

/** A stylesheet with more templates is a library, of which one transform uses a small part. */
const MANY_TEMPLATES = 500;

type Named = { readonly name: Reference | undefined; readonly precedence: number };

/** For each name, the one of the highest import precedence. XSLT 2.0 minds only a clash among the highest. */
function winners<Item extends Named>(
  items: readonly Item[],
  what: string,
  code: W3cCode,
  isModern: boolean,
  keyOf = (name: Reference, _: Item): string => name.key,
): Map<string, Item> {
  const byName = new Map<string, Item>();
  const clashes = new Map<string, XsltError>();
  for (const item of items) {
    const { name, precedence } = item;
    if (name === undefined) continue;
    const key = keyOf(name, item);
    if (byName.get(key)?.precedence === precedence)
      clashes.set(key, new XsltError(code, `there is already a ${what} named "${name.written}"`, name.place));
    else if (isModern) clashes.delete(key);
    byName.set(key, item);
  }
  for (const clash of clashes.values()) throw clash;
  return byName;
}

function grouped<Item extends { name: Reference }>(items: Iterable<Item>): Map<string, Item[]> {
  const byName = new Map<string, Item[]>();
  for (const item of items) byName.set(item.name.key, [...(byName.get(item.name.key) ?? []), item]);
  return byName;
}

function globalOf({ element, precedence }: Declaration, reader: Reader): Global & Named {
  const binding = bindingOf(element, reader);
  if (binding.isTunnel) element.fail('a top-level parameter cannot come through a tunnel', 'tunnel', 'XTSE0020');
  return { ...binding, isParam: isSettable(element), precedence };
}

function collationOf(element: StyleElement): Collation {
  const uri = element.isModern ? element.attribute('collation') : undefined;
  if (uri === undefined) return new Site(element, 'collation').collation;
  return knownCollation(uri) ?? element.fail(`the collation "${uri}" is not known`, 'collation', 'XTSE1210');
}

function keyOf(element: StyleElement, reader: Reader): Key & { name: Reference } {
  const [name, pattern] = [reference(element, 'name'), match(element, 'match')];
  const children = element.findings.isModern ? element.children : [];
  if (children.length === 0 && element.attribute('use') === undefined)
    element.fail(`${element.tag} needs the attribute "use"`, undefined, 'XTSE1205');
  const use = contentOf(element, reader, 'XTSE1205', { key: 'use', type: ANY_ITEMS, children });
  return { name, match: pattern, use, collation: collationOf(element) };
}

function keysOf(elements: readonly StyleElement[], reader: Reader): Model['keys'] {
  const keys = grouped(elements.map((element) => keyOf(element, reader)));
  for (const [first, ...rest] of keys.values()) {
    const other = rest.find(({ collation }) => collation.uri !== first?.collation.uri);
    if (other) throw new XsltError('XTSE1220', 'another key of this name has another collation', other.name.place);
  }
  return keys;
}

function builtInsOf(elements: readonly StyleElement[]): Model['builtIns'] {
  return new Map(
    elements.flatMap((element) => {
      if (flag(element, 'streamable')) element.lacks('streaming', element.placeOf('streamable'));
      const rule = choice(element, 'on-no-match', ON_NO_MATCH);
      return rule ? [[optional(element, 'name', reference)?.key ?? '', rule] as const] : [];
    }),
  );
}

/**
 * Reads and checks every declaration, and settles which of them win. `isLazy` puts off reading the templates of a large
 * stylesheet in XSLT 1.0. In a later version they must be read, since any of them could need the other engine.
 */
export function analyse(loaded: Loaded, isLazy = false): Model {
  const { root, declarations } = loaded;
  const { isModern } = root.findings;
  const elements = (kind: string) => ofKind(loaded, kind).map(({ element }) => element);
  const reader = new BodyReader(new ResultNamespaces(ofKind(loaded, 'namespace-alias')));
  const declared = declarations.filter(({ element }) => element.kind === 'template' || element.parent === undefined);
  const isLarge = declared.length > MANY_TEMPLATES;
  const isPutOff = isLarge && isLazy && !isModern;
  root.findings.readsFiles ||= isPutOff;
  const templates = declared.map((declaration) => templateOf(declaration, reader, isPutOff));
  const functions = declarations
    .filter(({ element }) => element.kind === 'function' || element.node.name.key === EXSLT_FUNCTION)
    .map(({ element, precedence }) => ({ ...functionOf(element, reader), precedence }));
  const globals = ofKind(loaded, 'variable', 'param').map((declaration) => globalOf(declaration, reader));
  const attributeSets = elements('attribute-set').map((element) => ({
    name: reference(element, 'name'),
    sets: setsOf(element),
    body: reader.body(element, only(element, 'attribute')),
  }));
  const bySignature = winners(functions, 'function', 'XTSE0770', true, ({ key }, { isExslt, params }) =>
    isExslt ? key : `${key} ${params.length}`,
  );
  const model: Model = {
    place: root.place,
    templates,
    isLarge,
    named: winners(templates, 'template', 'XTSE0660', isModern),
    functions: grouped(bySignature.values()),
    globals: winners(globals, 'top-level variable or parameter', 'XTSE0630', isModern),
    attributeSets: grouped(attributeSets),
    keys: keysOf(elements('key'), reader),
    decimalFormats: decimalFormatsOf(loaded),
    formats: outputFormats(loaded),
    builtIns: builtInsOf(elements('mode')),
    firstMode: defaultMode(root),
  };
  checkCycles(model);
  return model;
}
