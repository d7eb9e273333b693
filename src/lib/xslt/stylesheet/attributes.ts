import { didYouMean } from '../../text/nearest.js';
import { XS_NAMESPACE } from '../atomic/types.js';
import { type W3cCode, XsltError } from '../errors.js';
import { words, XML_NAMESPACE, XSLT_NAMESPACE } from '../xml/names.js';
import { expandName, FUNCTIONS_NAMESPACE, isExpandable } from '../xpath/names.js';
import type { StyleElement } from './element.js';
import type { Reference } from './model.js';
import { Site } from './site.js';

// Readers for the attributes that hold names and keywords.

const RESERVED = [XSLT_NAMESPACE, FUNCTIONS_NAMESPACE, XML_NAMESPACE, XS_NAMESPACE, `${XS_NAMESPACE}-instance`];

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

export function resolve(element: StyleElement, key: string, written: string): Reference {
  if (!isExpandable(written)) element.fail(`"${written}" is not a valid name`, key, 'XTSE0020');
  const { namespace, local, key: expanded } = expandName(written, new Site(element, key), 0, '', 'XTSE0280');
  if (element.isModern && RESERVED.includes(namespace) && local !== 'initial-template')
    element.fail(`the namespace of "${written}" is reserved`, key, 'XTSE0080');
  return { written, namespace, local, key: expanded, place: element.placeOf(key) };
}

export function reference(element: StyleElement, key: string): Reference {
  return resolve(element, key, required(element, key).trim());
}

export function references(element: StyleElement, key: string): Reference[] {
  return words(element.attribute(key) ?? '').map((written) => resolve(element, key, written));
}

export function choice<Value extends string>(
  element: StyleElement,
  key: string,
  values: readonly Value[],
): Value | undefined {
  const written = element.attribute(key)?.trim();
  if (written === undefined) return undefined;
  const value = values.find((candidate) => candidate === written);
  if (value !== undefined || element.isForward) return value;
  return element.fail(`${key} must be ${values.join(' or ')}, not "${written}"`, key, 'XTSE0020');
}

const FLAGS = new Map(Object.entries({ yes: true, no: false, true: true, false: false, 1: true, 0: false }));

/** For the value of an attribute such as `terminate`, which may have been computed. */
export function parseFlag(text: string, name: string, code: W3cCode): boolean {
  const value = FLAGS.get(text.trim());
  if (value === undefined) throw new XsltError(code, `${name} must be yes or no, not "${text}"`);
  return value;
}

export function flag(element: StyleElement, key: string): boolean | undefined {
  const later = element.isModern ? FLAGS.get(element.attribute(key)?.trim() ?? '') : undefined;
  const value = later === undefined ? choice(element, key, ['yes', 'no']) : undefined;
  return later ?? (value && value === 'yes');
}

/** The mode where none is named; '' is the one with no name. */
export function defaultMode(element: StyleElement): string {
  const deciding = element.deciding('default-mode');
  const written = deciding?.control('default-mode')?.trim() ?? '#unnamed';
  return deciding && written !== '#unnamed' ? resolve(deciding, deciding.controlKey('default-mode'), written).key : '';
}

/** `special` is `#all` or `#current`. Forwards-compatible mode ignores a value that it does not know. */
export function modeNamed(element: StyleElement, written: string | undefined, special: string): string {
  if (written === undefined) return defaultMode(element);
  if (element.findings.isModern) {
    if (written === '#default') return defaultMode(element);
    if (written === '#unnamed' || written === special) return written === special ? special : '';
  }
  return isExpandable(written) || !element.isForward ? resolve(element, 'mode', written).key : '';
}
