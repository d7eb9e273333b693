import { didYouMean } from '../../text/nearest.js';
import { keyOf, words, XSLT_NAMESPACE } from '../xml/names.js';
import { choice, flag } from './attributes.js';
import type { StyleElement } from './element.js';
import { Site } from './site.js';

export const EXSLT_DOCUMENT = keyOf('http://exslt.org/common', 'document');
export const EXSLT_FUNCTION = keyOf('http://exslt.org/functions', 'function');
export const EXSLT_RESULT = keyOf('http://exslt.org/functions', 'result');

interface Entry {
  /** Undefined for an element that XSLT 1.0 lacks. */
  readonly first: readonly string[] | undefined;
  readonly later: readonly string[];
}

/** Each row has an element's attributes in XSLT 1.0, a bar, and those that came later. `-` marks a later element. */
function table(rows: Record<string, string>): ReadonlyMap<string, Entry> {
  return new Map(
    Object.entries(rows).map(([name, row]) => {
      const [first = '', later = ''] = row.split('|');
      return [name, { first: first.trim() === '-' ? undefined : words(first), later: words(`${first} ${later}`) }];
    }),
  );
}

const OUTPUT_1 = `method encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements
  indent media-type version`;
const OUTPUT_2 = `byte-order-mark escape-uri-attributes include-content-type normalization-form undeclare-prefixes
  use-character-maps html-version suppress-indentation build-tree allow-duplicate-names`;

export const INSTRUCTIONS = table({
  'analyze-string': '- | select regex flags',
  'apply-imports': '',
  'apply-templates': 'select mode',
  assert: '- | test select error-code',
  attribute: 'name namespace | select separator type validation',
  'call-template': 'name',
  choose: '',
  comment: '| select',
  copy: 'use-attribute-sets | select copy-namespaces inherit-namespaces type validation',
  'copy-of': 'select | copy-namespaces type validation',
  document: '- | type validation',
  element: 'name namespace use-attribute-sets | inherit-namespaces type validation',
  fallback: '',
  'for-each': 'select',
  'for-each-group': '- | select group-by group-adjacent group-starting-with group-ending-with collation',
  if: 'test',
  message: 'terminate | select error-code',
  namespace: '- | name select',
  'next-match': '-',
  number: 'level count from value format lang letter-value grouping-separator grouping-size | select ordinal',
  'perform-sort': '- | select',
  'processing-instruction': 'name | select',
  'result-document': `- | format href output-version type validation ${OUTPUT_1} ${OUTPUT_2}`,
  sequence: '- | select',
  text: 'disable-output-escaping',
  try: '- | select rollback-output',
  'value-of': 'select disable-output-escaping | separator',
  variable: 'name select | as',
});

export const DECLARATIONS = table({
  'attribute-set': 'name use-attribute-sets | visibility',
  'character-map': '- | name use-character-maps',
  'decimal-format': `name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit
    digit pattern-separator | exponent-separator`,
  function: '- | name as override override-extension-function visibility new-each-time cache',
  import: 'href',
  'import-schema': '- | namespace schema-location',
  include: 'href',
  key: 'name match use | collation',
  mode: '- | name on-no-match on-multiple-match warning-on-no-match warning-on-multiple-match typed streamable visibility',
  'namespace-alias': 'stylesheet-prefix result-prefix',
  output: `${OUTPUT_1} | name ${OUTPUT_2}`,
  param: 'name select | as required tunnel static',
  'preserve-space': 'elements',
  'strip-space': 'elements',
  template: 'match name priority mode | as visibility',
  variable: 'name select | as static visibility',
});

const ROOT = 'id version extension-element-prefixes exclude-result-prefixes | input-type-annotations';
const ELEMENTS = new Map([
  ...INSTRUCTIONS,
  ...DECLARATIONS,
  ...table({
    catch: '- | errors select',
    'matching-substring': '-',
    'non-matching-substring': '-',
    otherwise: '',
    'output-character': '- | character string',
    sort: 'select lang data-type order case-order | collation stable',
    stylesheet: ROOT,
    transform: ROOT,
    when: 'test',
    'with-param': 'name select | as tunnel',
  }),
]);

/** In XSLT 2.0 any element may have these, with XSLT's prefix if it is a literal one. */
export const CONTROLS = words(`version exclude-result-prefixes extension-element-prefixes xpath-default-namespace
  default-collation use-when expand-text default-mode default-validation`);
const LITERAL_CONTROLS = [...CONTROLS, ...words('use-attribute-sets inherit-namespaces type validation')];
const FLAGS = words('copy-namespaces inherit-namespaces expand-text override required tunnel static rollback-output');
const EMPTY = words('copy-of decimal-format import include mode namespace-alias number output output-character');

const LACKING_ELEMENTS = words(`accept accumulator break context-item evaluate expose fork global-context-item iterate
  map map-entry merge next-iteration on-empty on-non-empty override package source-document stream use-package
  where-populated`);
const LACKING_ATTRIBUTES = words('composite start-at use-accumulators copy-accumulators parameter-document');

export function isIn(elements: ReadonlyMap<string, Entry>, kind: string, isModern: boolean): boolean {
  const entry = elements.get(kind);
  return entry !== undefined && (isModern || entry.first !== undefined);
}

export function isKnown({ kind, findings }: StyleElement): boolean {
  return isIn(ELEMENTS, kind, findings.isModern);
}

export function isLacking(element: StyleElement): boolean {
  return element.isModern && LACKING_ELEMENTS.includes(element.kind);
}

/** Why an XSLT element cannot stand where one of `expected` is due. */
export function misplaced(element: StyleElement, expected: Iterable<string>): string {
  const { tag, kind, parent } = element;
  if (isKnown(element) || !element.isXslt) return `${tag} cannot stand here in ${parent?.tag}`;
  if (ELEMENTS.has(kind) || LACKING_ELEMENTS.includes(kind))
    return `${tag} is not in XSLT 1.0; it needs version="${ELEMENTS.has(kind) ? 2 : 3}.0"`;
  return `${tag} is not an XSLT ${element.isModern ? '' : '1.0 '}element${didYouMean(kind, expected)}`;
}

/** The checks of XSLT 2.0 that hold for an attribute on any element. */
function checkValue(element: StyleElement, local: string, key: string, value: string): void {
  if (FLAGS.includes(local)) flag(element, key);
  if (local === 'default-collation') new Site(element, key).collation;
  if (local === 'input-type-annotations') choice(element, key, ['preserve', 'strip', 'unspecified']);
  if (local === 'version' && element.kind !== 'output' && !/^\s*[+-]?(\d+\.?\d*|\.\d+)\s*$/.test(value))
    element.fail(`the version "${value}" is not a number`, key, 'XTSE0110');
  const validation = local.endsWith('validation') && choice(element, key, ['strict', 'lax', 'preserve', 'strip']);
  if (validation === 'strict' || local === 'type')
    element.fail(`${local}="${value}" needs a schema, and Handbill reads none`, key, 'XTSE1660');
}

/** In XSLT 1.0 an unknown attribute gets only a warning, because xsltproc runs such a stylesheet. */
function refuse(element: StyleElement, local: string, key: string, allowed: readonly string[]): void {
  if (element.isModern && (LACKING_ATTRIBUTES.includes(local) || local.startsWith('_'))) {
    element.lacks(`"${local}" on ${element.tag}`, element.placeOf(key));
    return;
  }
  if (element.isForward) return;
  const reason = `${element.tag} has no attribute "${local}"`;
  const isLater = ELEMENTS.get(element.kind)?.later.includes(local) === true || CONTROLS.includes(local);
  const hint = isLater && !element.isModern ? '; it needs version="2.0"' : didYouMean(local, allowed);
  if (element.isModern && !element.findings.lenient)
    element.fail(reason + hint, key, element.isXslt ? 'XTSE0090' : 'XTSE0805');
  element.findings.warn(element.placeOf(key), `${reason}, so it is ignored${hint}`);
}

export function checkAttributes(element: StyleElement): void {
  const { isModern } = element.findings;
  if (!element.isXslt && !isModern) return;
  const entry = ELEMENTS.get(element.kind);
  const allowed = (element.isXslt ? (isModern ? entry?.later : entry?.first) : LITERAL_CONTROLS) ?? [];
  const own = element.isXslt ? '' : XSLT_NAMESPACE;
  for (const { name, value } of element.node.attributes) {
    const { local, namespace, key } = name;
    if (namespace === own && (allowed.includes(local) || (isModern && CONTROLS.includes(local)))) {
      if (element.isModern) checkValue(element, local, key, value);
    } else if (namespace === own || (namespace === XSLT_NAMESPACE && element.isModern))
      refuse(element, namespace === own ? local : name.qualified, key, allowed);
  }
  if (
    element.isModern &&
    (EMPTY.includes(element.kind) || element.kind.endsWith('-space')) &&
    element.children.length > 0
  )
    element.fail(`${element.tag} must be empty`, undefined, 'XTSE0260');
}
