import { isTypeName, XS_NAMESPACE } from '../atomic/types.js';
import { type Place, type W3cCode, XsltError } from '../errors.js';
import { present } from '../runtime/dynamic.js';
import { numberFormat } from '../runtime/format-number.js';
import { inDocument, within } from '../runtime/keys.js';
import { expandGiven } from '../runtime/names.js';
import { pictureFormat } from '../runtime/picture-format.js';
import { writesDocuments } from '../runtime/result-documents.js';
import type { Run } from '../runtime/run.js';
import { EXSLT_DOCUMENT, EXSLT_FUNCTION, EXSLT_RESULT, INSTRUCTIONS, isIn } from '../stylesheet/vocabulary.js';
import { keyOf, XSLT_NAMESPACE } from '../xml/names.js';
import type { Call, ExpandedName, Expression } from '../xpath/ast.js';
import { asFunctionName } from '../xpath/names.js';
import { OTHER_TYPES } from '../xpath/types.js';
import { standardArgument } from './arguments.js';
import type { Context } from './context.js';
import { type Inline, inline } from './inline.js';
import { lookUp } from './missing.js';
import { prepared } from './prepared.js';

// The functions that XSLT adds to XPath, which know the stylesheet.

const PROPERTIES_1 = {
  // libxslt and Xalan give this as a string too. It compares as the number that the specification asks for.
  version: '1.0',
  vendor: 'Handbill',
  'vendor-url': 'urn:handbill',
};
const PROPERTIES_2 = {
  ...PROPERTIES_1,
  version: '2.0',
  'product-name': 'Handbill',
  'product-version': '1',
  'is-schema-aware': 'no',
  'supports-serialization': 'yes',
  'supports-backwards-compatibility': 'yes',
  'supports-namespace-axis': 'yes',
};
const UNNAMED: ExpandedName = { written: '', namespace: '', local: '', key: '' };

/** For an argument that is a name in a string. */
function byName(
  context: Context,
  argument: Expression,
  code: W3cCode,
  answer: (name: ExpandedName, place: Place) => unknown,
): string {
  const place = context.place(argument);
  return prepared(context.program, [[context, argument]], (qname = '') =>
    answer(expandGiven(qname, context.site.scope, place, code), place),
  );
}

/** Code for the function that gives a key's index. */
function indexFinder(context: Context, name: Expression): string {
  const { program, site } = context;
  const keys = [...program.model.keys.keys()];
  const slots = new Map(keys.map((each, slot) => [each, slot]));
  const slotOf = (given: ExpandedName, place: Place): number => lookUp(slots, 'key', given, place, 'XTDE1260');
  if (name.kind === 'literal' && !context.isModern) {
    const given = expandGiven(name.value, site.scope, context.place(name), 'XTDE1260');
    slotOf(given, context.place(name));
  }
  if (name.kind === 'literal' && slots.has(name.value)) return program.routine('key', name.value);
  return `[${keys.map((each) => program.routine('key', each))}][${byName(context, name, 'XTDE1260', slotOf)}]`;
}

function key(context: Context, call: Call, name: Expression, value: Expression, top?: Expression): string {
  const { program } = context;
  const type = context.typeOf(value);
  const found = (node: string): string => {
    const index = `${indexFinder(context, name)}(r,${program.isModern ? context.call(call, inDocument, node) : node})`;
    const isText = type === 'string' || (!program.isModern && type !== 'nodes' && type !== 'any');
    return isText ? `${index}.get(${context.string(value)})` : `${index}.getAll(${context.value(value)})`;
  };
  if (top === undefined) return found(context.node(call));
  const node = program.fresh();
  return `((${node})=>${program.call(within, node, found(node))})(${standardArgument('node', top, 'argument 3 of key()', context)})`;
}

function formatNumber(
  context: Context,
  call: Call,
  number: Expression,
  pattern: Expression,
  name?: Expression,
): string {
  const { program, site, isModern } = context;
  const place = context.place(pattern);
  const formatter = prepared(program, [[context, pattern], name && [context, name]], (text = '', qname) => {
    const given =
      qname === undefined || (isModern && qname === '') ? UNNAMED : expandGiven(qname, site.scope, place, 'XTDE1280');
    const format = lookUp(program.model.decimalFormats, 'decimal format', given, place, 'XTDE1280');
    return isModern ? pictureFormat(text, format) : numberFormat(text, format, place);
  });
  if (!isModern) return `${formatter}(${context.number(number)})`;
  return context.call(call, formatter, standardArgument('numeric?', number, 'argument 1 of format-number()', context));
}

function functionAvailable(context: Context, _: Call, name: Expression, arity?: Expression): string {
  const known = byName(context, name, 'XTDE1400', (given) => {
    const wanted = context.program.isModern ? asFunctionName(given) : given;
    return (count?: bigint) => context.knows(wanted, count === undefined ? undefined : Number(count));
  });
  return `${known}(${arity ? standardArgument('integer', arity, 'argument 2 of function-available()', context) : ''})`;
}

function elementAvailable(context: Context, call: Call, name: Expression): string {
  const place = context.place(call);
  const isAvailable = byName(context, name, 'XTDE1440', ({ written, namespace, local }) => {
    const uri = written === local ? (context.site.scope.get('') ?? '') : namespace;
    const key = keyOf(uri, local);
    if (key === EXSLT_DOCUMENT) return (run: Run) => writesDocuments(run, place);
    const isThere =
      uri === XSLT_NAMESPACE
        ? isIn(INSTRUCTIONS, local, context.program.isModern)
        : key === EXSLT_FUNCTION || key === EXSLT_RESULT;
    return () => isThere;
  });
  return `${isAvailable}(r)`;
}

function systemProperty(context: Context, _: Call, name: Expression): string {
  const properties = new Map(Object.entries(context.program.isModern ? PROPERTIES_2 : PROPERTIES_1));
  return byName(
    context,
    name,
    'XTDE1390',
    ({ namespace, local }) => (namespace === XSLT_NAMESPACE && properties.get(local)) || '',
  );
}

function current(context: Context, call: Call): string {
  const { js, is } = context.focus.current;
  return is === 'node' ? `[${js}]` : context.call(call, present, js);
}

const isInPattern = ({ site }: Context): boolean => /^(match|count|from|group-\w+-with)$/.test(site.key);

function ofGroup(field: string, code: W3cCode): Inline {
  return inline('any', 0, 0, (context, call) => {
    if (!isInPattern(context)) return `r.dynamic.${field}`;
    throw new XsltError(code, `a pattern cannot call ${call.name.written}()`, context.place(call));
  });
}

export const XSLT: Readonly<Record<string, Inline>> = {
  current: inline(({ focus }) => (focus.current.is === 'node' ? 'nodes' : 'any'), 0, 0, current),
  key: inline('nodes', 2, 2, key),
  'format-number': inline('string', 2, 3, formatNumber),
  'system-property': inline('string', 1, 1, systemProperty),
  'function-available': inline('boolean', 1, 1, functionAvailable),
  'element-available': inline('boolean', 1, 1, elementAvailable),
};

export const XSLT_2: Readonly<Record<string, Inline>> = {
  key: inline('nodes', 2, 3, key),
  'function-available': inline('boolean', 1, 2, functionAvailable),
  'type-available': inline('boolean', 1, 1, (context, _, name) =>
    byName(context, name, 'XTDE1428', ({ written, namespace, local }) => {
      const uri = written === local ? context.site.defaultNamespace : namespace;
      return uri === XS_NAMESPACE && (isTypeName(local) || OTHER_TYPES.includes(local));
    }),
  ),
  'current-group': ofGroup('group', 'XTSE1060'),
  'current-grouping-key': ofGroup('groupingKey', 'XTSE1070'),
  'regex-group': inline('string', 1, 1, (context, _, number) => {
    if (isInPattern(context)) return "''";
    const isSmall = context.typeOf(number) === 'integer';
    const at = isSmall
      ? context.own(number)
      : standardArgument('integer', number, 'the argument of regex-group()', context);
    return `(r.dynamic.captured?.[${at}]??'')`;
  }),
};
