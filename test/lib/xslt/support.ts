import { expect, test } from 'vitest';
import { compile, XsltError } from '../../../src/lib/xslt/index.js';

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const PREFIXES = {
  p: 'urn:p',
  exsl: 'http://exslt.org/common',
  str: 'http://exslt.org/strings',
  math: 'http://exslt.org/math',
  set: 'http://exslt.org/sets',
};

export const SOURCE =
  '<!DOCTYPE doc [<!ATTLIST a id ID #IMPLIED>]><doc xmlns:p="urn:p" xml:lang="en-GB">' +
  '<a id="x" n="1">t<b>1</b><b>2</b></a><!--note--><?pi data?><a id="y" n="2"><b>3</b><c><b>4</b></c></a>' +
  '<p:e p:k="v">é</p:e></doc>';

/** A stylesheet round these declarations. `«expression»` is short for `xsl:value-of`. */
export function sheet(declarations, version = '1.0') {
  const namespaces = Object.entries(PREFIXES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  const content = declarations.replace(
    /«(.*?)»/gs,
    (_, select) => `<xsl:value-of select="${select.replaceAll('<', '&lt;')}"/>`,
  );
  const root = `version="${version}" ${XSL} ${namespaces.join(' ')} exclude-result-prefixes="${Object.keys(PREFIXES).join(' ')}"`;
  return `<xsl:stylesheet ${root}>\n${content}\n<xsl:output omit-xml-declaration="yes"/></xsl:stylesheet>`;
}

export const rule = (match, body, more = '') => `<xsl:template match="${match}" ${more}>${body}</xsl:template>`;
export const each = (select, body) => `<xsl:for-each select="${select}">${body}</xsl:for-each>`;

/** Runs `body` as the rule for the root. */
export async function render(body, { top = '', source = SOURCE, version, compiling, ...options } = {}) {
  const stylesheet = await compile(sheet(`${top}${rule('/', body)}`, version), compiling);
  return stylesheet.transform(source, options);
}

export async function failure(promise) {
  const error = await promise.then(
    (result) => new Error(`expected a failure, but got ${JSON.stringify(result).slice(0, 200)}`),
    (thrown) => thrown,
  );
  if (!(error instanceof XsltError)) throw error;
  return error;
}

/** One test for each `[behaviour, body, expected, options]`. */
export function renders(cases) {
  for (const [behaviour, body, expected, options] of cases) {
    test(behaviour, async () => expect(await render(body, options)).toBe(expected));
  }
}

/** One test for each expression, by its string value. */
export function evaluates(cases) {
  const top = '<xsl:output method="text"/>';
  renders(
    Object.entries(cases).map(([expression, value]) => [
      `${expression} is "${value}"`,
      `«${expression}»`,
      value,
      { top },
    ]),
  );
}

/** One test for each expression, by the nodes that it selects: each as its name, or else its value. */
export function selects(cases) {
  const label =
    '<xsl:if test="position() > 1"><xsl:text> </xsl:text></xsl:if>«name()»<xsl:if test="not(*)">:«.»</xsl:if>';
  renders(
    Object.entries(cases).map(([path, nodes]) => [
      `${path} selects [${nodes}]`,
      each(path.replaceAll('<', '&lt;'), label),
      nodes,
    ]),
  );
}

const quoted = (expression) => expression.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The items of an XPath 2.0 expression, with a space between them. */
export function evaluate(expression, options = {}) {
  const top = `<xsl:output method="text"/>${options.top ?? ''}`;
  const body = `<xsl:value-of xmlns:xs="http://www.w3.org/2001/XMLSchema" select="${quoted(expression)}"/>`;
  return render(body, { version: '3.0', ...options, top });
}

/** The result, or `!` and the W3C's code of the error. */
export function outcome(promise) {
  return promise.catch((error) => (error instanceof XsltError ? `!${error.w3cCode}` : Promise.reject(error)));
}

/** One test for each XPath 2.0 expression, by its `outcome`. */
export function computes(cases, options) {
  for (const [expression, expected] of Object.entries(cases)) {
    test(`${expression} gives "${expected}"`, async () =>
      expect(await outcome(evaluate(expression, options))).toBe(expected));
  }
}
