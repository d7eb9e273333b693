import { didYouMean } from '../../text/nearest.js';
import { XsltError } from '../errors.js';
import { isQName, words } from '../xml/names.js';
import type { Expression } from '../xpath/ast.js';
import { expandName, parseExpression } from '../xpath/parse.js';
import { parsePattern } from '../xpath/pattern.js';
import { parseValueTemplate } from '../xpath/value-template.js';
import type { StyleElement } from './element.js';
import type { Match, Reference, Select, Site } from './model.js';

export function siteOf(element: StyleElement, key: string): Site {
  const place = (offset: number) => element.placeOf(key, offset);
  const { scope, document } = element.node;
  const needsLater = (feature: string, offset: number): void => element.needsLater(feature, place(offset));
  return { scope, document, lenient: element.lenient, place, needsLater };
}

export function required(element: StyleElement, key: string): string {
  const value = element.attribute(key);
  if (value !== undefined) return value;
  const typo = element.node.attributes.find(({ name }) => didYouMean(name.key, [key]) !== '');
  return element.fail(
    `${element.tag} needs the attribute "${key}"${typo ? `; is "${typo.name.key}" meant as it?` : ''}`,
  );
}

/** Reads an attribute with `read`, if it is there. */
export function optional<Value>(
  element: StyleElement,
  key: string,
  read: (element: StyleElement, key: string) => Value,
): Value | undefined {
  return element.attribute(key) === undefined ? undefined : read(element, key);
}

function isSyntaxError(error: unknown): error is XsltError {
  return error instanceof XsltError && error.code === 'xpath-syntax';
}

function parsed(site: Site, parse: () => Expression): Select {
  try {
    return { expression: parse(), site };
  } catch (error) {
    if (!site.lenient || !isSyntaxError(error)) throw error;
    site.needsLater('an expression that is not XPath 1.0', 0);
    return { expression: { kind: 'invalid', error, offset: 0 }, site };
  }
}

export function select(element: StyleElement, key: string, fallback?: string): Select {
  const text = element.attribute(key) ?? fallback ?? required(element, key);
  const site = siteOf(element, key);
  return parsed(site, () => parseExpression(text, site));
}

export function valueTemplate(element: StyleElement, key: string): Select {
  const text = required(element, key);
  const site = siteOf(element, key);
  return parsed(site, () => {
    const args = parseValueTemplate(text, site).map(
      (part): Expression => (typeof part === 'string' ? { kind: 'literal', value: part, offset: 0 } : part),
    );
    const [first = { kind: 'literal', value: '', offset: 0 }] = args;
    const name = expandName('concat', site);
    return args.length > 1 ? { kind: 'call', name, args, offset: 0 } : first;
  });
}

export function constantOf(given: Select | undefined): string | undefined {
  return given?.expression.kind === 'literal' ? given.expression.value : undefined;
}

export function match(element: StyleElement, key: string): Match {
  const site = siteOf(element, key);
  try {
    return { patterns: parsePattern(required(element, key), site), site };
  } catch (error) {
    if (isSyntaxError(error)) site.needsLater('a pattern that is not XSLT 1.0', 0);
    throw error;
  }
}

function resolve(element: StyleElement, key: string, written: string): Reference {
  if (written.startsWith('#')) element.needsLater(`${key}="${written}"`);
  if (!isQName(written)) element.fail(`"${written}" is not a valid name`, key);
  return { ...expandName(written, siteOf(element, key)), place: element.placeOf(key) };
}

export function reference(element: StyleElement, key: string): Reference {
  return resolve(element, key, required(element, key).trim());
}

export function references(element: StyleElement, key: string): Reference[] {
  return words(element.attribute(key) ?? '').map((written) => resolve(element, key, written));
}

/** '' for the default mode. Forwards-compatible mode ignores a value that XSLT 1.0 does not allow. */
export function modeOf(element: StyleElement): string {
  const written = element.attribute('mode')?.trim();
  if (written === undefined) return '';
  if (isQName(written) || !element.lenient) return reference(element, 'mode').key;
  element.needsLater(`mode="${written}"`);
  return '';
}

export function choice<Value extends string>(
  element: StyleElement,
  key: string,
  values: readonly Value[],
): Value | undefined {
  const written = element.attribute(key)?.trim();
  const value = values.find((candidate) => candidate === written);
  if (written === undefined || value !== undefined || element.lenient) return value;
  return element.fail(`${key} must be ${values.join(' or ')}, not "${written}"`, key);
}

export function flag(element: StyleElement, key: string): boolean | undefined {
  const value = choice(element, key, ['yes', 'no']);
  return value && value === 'yes';
}
