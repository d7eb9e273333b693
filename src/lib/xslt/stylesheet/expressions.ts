import { XsltError } from '../errors.js';
import { callOf, type Expression, literal, type SequenceType } from '../xpath/ast.js';
import { parseExpression } from '../xpath/parse.js';
import { allParts, DYNAMIC_NAMESPACE } from '../xpath/parts.js';
import { parsePattern } from '../xpath/pattern.js';
import { parseSequenceType } from '../xpath/types.js';
import { parseValueTemplate } from '../xpath/value-template.js';
import { optional, required } from './attributes.js';
import type { StyleElement } from './element.js';
import type { Match, Select } from './model.js';
import { Site } from './site.js';

// Readers for the attributes that hold XPath.

function isSyntaxError(error: unknown): error is XsltError {
  return error instanceof XsltError && error.code === 'xpath-syntax';
}

function attempt<Result>(parse: (site: Site) => Result, site: Site): Result | undefined {
  try {
    return parse(site);
  } catch (error) {
    if (error instanceof XsltError) return undefined;
    throw error;
  }
}

/**
 * Where XPath 1.0 is declared, the other grammar gets a try too. Beside XSLT 2.0 that keeps the few forms working which
 * XPath 2.0 dropped, such as `a = b = c`. Otherwise it only improves the error.
 */
function parsed<Result>(site: Site, parse: (site: Site) => Result): Result {
  try {
    return parse(site);
  } catch (error) {
    if (!isSyntaxError(error) || site.element.isModern) throw error;
    const other = attempt(parse, new Site(site.element, site.key, !site.allowsXPath2, site.local));
    if (other === undefined) throw error;
    if (site.allowsXPath2) return other;
    throw error.extended('; version="2.0" would allow this');
  }
}

function noteUse({ expression, site }: Select): void {
  const { findings } = site.element;
  for (const part of allParts(expression)) {
    if (part.kind === 'variable' ? !part.isBound : part.kind === 'call')
      findings.uses.names.push({ expression: part, site });
    if (part.kind === 'call' && part.name.namespace === DYNAMIC_NAMESPACE) findings.evaluatesText = true;
  }
}

function selectOf(site: Site, parse: (site: Site) => Expression): Select {
  try {
    const read = { expression: parsed(site, parse), site };
    if (read.expression.kind !== 'literal') noteUse(read);
    return read;
  } catch (error) {
    const { isForward, isModern, isGuarded } = site.element;
    const isPutOff = isSyntaxError(error) ? isForward : isModern && isGuarded;
    if (!isPutOff || !(error instanceof XsltError)) throw error;
    return { expression: { kind: 'invalid', error, offset: 0 }, site };
  }
}

export function select(element: StyleElement, key: string, fallback?: string): Select {
  const text = element.attribute(key) ?? fallback ?? required(element, key);
  return selectOf(new Site(element, key), (site) => parseExpression(text, site));
}

export function joined(operand: Expression, separator = literal(' ')): Expression {
  return operand.kind === 'literal' ? operand : { kind: 'joined', operand, separator, offset: operand.offset };
}

/** An attribute value template, or with `text` a text value template. */
export function valueTemplate(
  element: StyleElement,
  key: string,
  text = required(element, key),
  local = element.local,
): Select {
  return selectOf(new Site(element, key, undefined, local), (site) => {
    const written = parseValueTemplate(text, site);
    const parts = element.isModern ? written.map((part) => joined(part)) : written;
    return parts.length > 1 ? callOf('concat', parts, 0) : (parts[0] ?? literal(''));
  });
}

export function templates(element: StyleElement, ...keys: string[]): (Select | undefined)[] {
  return keys.map((key) => optional(element, key, valueTemplate));
}

export function constantOf(given: Select | undefined): string | undefined {
  return given?.expression.kind === 'literal' ? given.expression.value : undefined;
}

export function match(element: StyleElement, key: string, text = required(element, key)): Match {
  const site = new Site(element, key);
  const patterns = parsed(site, (origin) => parsePattern(text, origin));
  for (const { base, steps } of patterns) noteUse({ expression: { kind: 'path', base, steps, offset: 0 }, site });
  return { patterns, site };
}

/** What `as` declares. */
export function declaredType(element: StyleElement): SequenceType | undefined {
  const text = element.findings.isModern ? element.attribute('as') : undefined;
  return text === undefined ? undefined : parseSequenceType(text, new Site(element, 'as'));
}
