import { didYouMean } from '../../text/nearest.js';
import { type Place, XsltError } from '../errors.js';
import { CORE } from '../functions/core.js';
import { EXSLT } from '../functions/exslt.js';
import type { LibraryFunction, Type } from '../functions/signature.js';
import { translator } from '../functions/strings.js';
import { documentsOf } from '../runtime/documents.js';
import { numberFormat } from '../runtime/format-number.js';
import { expandGiven } from '../runtime/names.js';
import { INSTRUCTIONS } from '../stylesheet/vocabulary.js';
import type { ExtensionFunction, ExtensionFunctions } from '../types.js';
import { keyOf, XSLT_NAMESPACE } from '../xml/names.js';
import type { Call, ExpandedName, Expression } from '../xpath/ast.js';
import type { Context } from './context.js';
import { pathCode } from './paths.js';
import { prepared } from './prepared.js';

/** A function that the compiler writes out, because it needs the context or can do some of its work in advance. */
interface Inline {
  readonly returns: Type;
  readonly least: number;
  readonly most: number;
  readonly write: (context: Context, call: Call, ...args: Expression[]) => string;
}

const inline = (returns: Type, least: number, most: number, write: Inline['write']): Inline => ({
  returns,
  least,
  most,
  write,
});

const HERE: Expression = { kind: 'context', offset: 0 };
const PROPERTIES = new Map([
  // libxslt and Xalan give this as a string too. It compares as the number that the specification asks for.
  [keyOf(XSLT_NAMESPACE, 'version'), '1.0'],
  [keyOf(XSLT_NAMESPACE, 'vendor'), 'Handbill'],
  [keyOf(XSLT_NAMESPACE, 'vendor-url'), 'urn:handbill'],
]);

export function lookUp<Item>(items: ReadonlyMap<string, Item>, what: string, name: ExpandedName, place: Place): Item {
  const item = items.get(name.key);
  if (item !== undefined) return item;
  throw new XsltError(
    'unknown-name',
    `there is no ${what} named "${name.written}"${didYouMean(name.key, items.keys())}`,
    place,
  );
}

/** For an argument that is a name in a string. */
function byName(context: Context, argument: Expression, answer: (name: ExpandedName, place: Place) => unknown): string {
  const place = context.place(argument);
  return prepared(context.program, [[context, argument]], (qname = '') =>
    answer(expandGiven(qname, context.site.scope, place), place),
  );
}

function key(context: Context, _: Call, name: Expression, value: Expression): string {
  const { program } = context;
  const slots = new Map([...program.model.keys.keys()].map((each, slot) => [each, slot]));
  const slot = byName(context, name, (given, place) => lookUp(slots, 'key', given, place));
  const index = `keys[${slot}](r,${context.focus.node})`;
  const mayBeMany = ['nodes', 'any'].includes(context.typeOf(value));
  return mayBeMany ? `${index}.getAll(r,${context.own(value)})` : `${index}.get(${context.string(value)})`;
}

function formatNumber(context: Context, _: Call, number: Expression, pattern: Expression, name?: Expression): string {
  const { program, site } = context;
  const place = context.place(pattern);
  const formatter = prepared(program, [[context, pattern], name && [context, name]], (text = '', qname) => {
    const given =
      qname === undefined ? { written: '', namespace: '', local: '', key: '' } : expandGiven(qname, site.scope, place);
    return numberFormat(text, lookUp(program.model.decimalFormats, 'decimal format', given, place), place);
  });
  return `${formatter}(${context.number(number)})`;
}

function document(context: Context, call: Call, uris: Expression, base?: Expression): string {
  const { program, site } = context;
  if (uris.kind !== 'literal' || uris.value !== '') program.findings.readsFiles = true;
  const args = [program.use(site.document), program.use(context.place(call)), context.value(uris)];
  return program.call(documentsOf, 'r', ...args, base ? context.nodes(base, true) : 'undefined');
}

const INLINE: Readonly<Record<string, Inline>> = {
  last: inline('number', 0, 0, ({ focus }) => focus.size),
  position: inline('number', 0, 0, ({ focus }) => focus.position),
  current: inline('nodes', 0, 0, ({ focus }) => `[${focus.current}]`),
  true: inline('boolean', 0, 0, () => 'true'),
  false: inline('boolean', 0, 0, () => 'false'),
  boolean: inline('boolean', 1, 1, (context, _, value) => context.boolean(value)),
  not: inline('boolean', 1, 1, (context, _, value) => `(!${context.boolean(value)})`),
  string: inline('string', 0, 1, (context, _, value = HERE) => context.string(value)),
  number: inline('number', 0, 1, (context, _, value = HERE) => context.number(value)),
  count: inline('number', 1, 1, (context, _, nodes) =>
    nodes.kind === 'path' || nodes.kind === 'filter'
      ? pathCode(nodes, context, 'count')
      : `${context.nodes(nodes, true)}.length`,
  ),
  concat: inline('string', 2, Infinity, (context, call, ...parts) => {
    return `r.fit(${parts.map((part) => context.string(part)).join('+')},${context.program.use(context.place(call))})`;
  }),
  translate: inline('string', 3, 3, (context, _, text, from, to) => {
    const table = prepared(
      context.program,
      [
        [context, from],
        [context, to],
      ],
      (a = '', b = '') => translator(a, b),
    );
    return `${table}(r,${context.string(text)})`;
  }),
  key: inline('nodes', 2, 2, key),
  document: inline('nodes', 1, 2, document),
  'format-number': inline('string', 2, 3, formatNumber),
  'system-property': inline('string', 1, 1, (context, _, name) =>
    byName(context, name, (given) => PROPERTIES.get(given.key) ?? ''),
  ),
  'function-available': inline('boolean', 1, 1, (context, _, name) =>
    byName(context, name, (given) => findFunction(context.program.extensions, given) !== undefined),
  ),
  'element-available': inline('boolean', 1, 1, (context, _, name) =>
    byName(context, name, ({ written, namespace, local }) => {
      const uri = written === local ? context.site.scope.get('') : namespace;
      return uri === XSLT_NAMESPACE && INSTRUCTIONS.has(local);
    }),
  ),
};

type Known = Inline | LibraryFunction | ExtensionFunction;

function own<Item>(record: Readonly<Record<string, Item>>, name: string): Item | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

function functionsIn(extensions: ExtensionFunctions, namespace: string): Readonly<Record<string, Known>>[] {
  return namespace === '' ? [INLINE, CORE] : [own(extensions, namespace) ?? {}, own(EXSLT, namespace) ?? {}];
}

export function findFunction(extensions: ExtensionFunctions, { namespace, local }: ExpandedName): Known | undefined {
  return functionsIn(extensions, namespace).find((functions) => Object.hasOwn(functions, local))?.[local];
}

export function functionNames(extensions: ExtensionFunctions, namespace: string): string[] {
  return functionsIn(extensions, namespace).flatMap(Object.keys);
}
