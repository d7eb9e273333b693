import { didYouMean } from '../../text/nearest.js';
import { words } from '../xml/names.js';
import type { StyleElement } from './element.js';

function table(entries: Record<string, string>): ReadonlyMap<string, readonly string[]> {
  return new Map(Object.entries(entries).map(([name, attributes]) => [name, words(attributes)]));
}

/** Each table gives the attributes of each element. */
export const INSTRUCTIONS = table({
  'apply-imports': '',
  'apply-templates': 'select mode',
  attribute: 'name namespace',
  'call-template': 'name',
  choose: '',
  comment: '',
  copy: 'use-attribute-sets',
  'copy-of': 'select',
  element: 'name namespace use-attribute-sets',
  fallback: '',
  'for-each': 'select',
  if: 'test',
  message: 'terminate',
  number: 'level count from value format lang letter-value grouping-separator grouping-size',
  'processing-instruction': 'name',
  text: 'disable-output-escaping',
  'value-of': 'select disable-output-escaping',
  variable: 'name select',
});

export const DECLARATIONS = table({
  'attribute-set': 'name use-attribute-sets',
  'decimal-format': `name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit
    digit pattern-separator`,
  import: 'href',
  include: 'href',
  key: 'name match use',
  'namespace-alias': 'stylesheet-prefix result-prefix',
  output: `method version encoding omit-xml-declaration standalone doctype-public doctype-system
    cdata-section-elements indent media-type`,
  param: 'name select',
  'preserve-space': 'elements',
  'strip-space': 'elements',
  template: 'match name priority mode',
  variable: 'name select',
});

const ROOT_ATTRIBUTES = 'id version extension-element-prefixes exclude-result-prefixes';
const ELEMENTS = new Map([
  ...INSTRUCTIONS,
  ...DECLARATIONS,
  ...table({
    otherwise: '',
    sort: 'select lang data-type order case-order',
    stylesheet: ROOT_ATTRIBUTES,
    transform: ROOT_ATTRIBUTES,
    when: 'test',
    'with-param': 'name select',
  }),
]);

const LATER_ELEMENTS = words(`accumulator analyze-string assert character-map document evaluate for-each-group fork
  function import-schema iterate map merge mode namespace next-match on-empty on-non-empty perform-sort result-document
  sequence source-document try use-package where-populated`);
/** Those that change the result, so that ignoring them would be wrong. */
const LATER_ATTRIBUTES = words('select separator tunnel xpath-default-namespace expand-text use-when copy-namespaces');

export function isXslt1(element: StyleElement): boolean {
  return ELEMENTS.has(element.kind);
}

export function noteIfLater(element: StyleElement): void {
  if (LATER_ELEMENTS.includes(element.kind)) element.needsLater(element.tag);
}

/** Why an XSLT element cannot stand where one of `expected` is due. */
export function misplaced(element: StyleElement, expected: Iterable<string>): string {
  const { tag, kind, parent } = element;
  if (isXslt1(element) || !element.isXslt) return `${tag} cannot stand here in ${parent?.tag}`;
  if (LATER_ELEMENTS.includes(kind)) return `${tag} is not in XSLT 1.0; it needs version="2.0" and xslt-processor`;
  return `${tag} is not an XSLT 1.0 element${didYouMean(kind, expected)}`;
}

/** An unknown attribute gets only a warning, because xsltproc runs such a stylesheet. */
export function checkAttributes(element: StyleElement): void {
  const allowed = ELEMENTS.get(element.kind) ?? [];
  for (const { name } of element.node.attributes) {
    if (name.namespace !== '' || allowed.includes(name.local)) continue;
    if (LATER_ATTRIBUTES.includes(name.local)) element.needsLater(`"${name.local}" on ${element.tag}`);
    if (element.lenient) continue;
    const message = `${element.tag} has no attribute "${name.local}", so it is ignored`;
    element.findings.warn(element.placeOf(name.key), message + didYouMean(name.local, allowed));
  }
}
