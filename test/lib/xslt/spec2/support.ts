import { expect, test } from 'vitest';
import { compile } from '../../../../src/lib/xslt/index.js';
import { outcome, rule, SOURCE, sheet } from '../support.js';

const NAMESPACES = {
  xs: 'http://www.w3.org/2001/XMLSchema',
  err: 'http://www.w3.org/2005/xqt-errors',
  func: 'http://exslt.org/functions',
  dyn: 'http://exslt.org/dynamic',
};

/** A stylesheet in which `body` is the rule for the root, with the prefixes that these tests use. */
export function sheetOf(body, { top = '', version = '2.0', root = '' } = {}) {
  const declared = Object.entries(NAMESPACES).map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`);
  const start = `${declared.join(' ')} ${root} extension-element-prefixes="func" exclude-result-prefixes="xs err dyn `;
  return sheet(top + rule('/', body), version).replace('exclude-result-prefixes="', start);
}

export async function transform(body, { source = SOURCE, compiling, params, onMessage, ...parts } = {}) {
  return (await compile(sheetOf(body, parts), compiling)).transform(source, { params, onMessage });
}

/** One test for each `[behaviour, body, outcome, options]`. */
export function gives(cases, shared = {}) {
  for (const [behaviour, body, expected, options] of cases) {
    test(behaviour, async () => expect(await outcome(transform(body, { ...shared, ...options }))).toBe(expected));
  }
}
