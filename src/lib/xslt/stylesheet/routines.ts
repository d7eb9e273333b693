import type { Place } from '../errors.js';
import { parseNumber } from '../runtime/values.js';
import { words } from '../xml/names.js';
import { modeNamed, optional, reference } from './attributes.js';
import { bindingsOf, leading, type Reader } from './children.js';
import type { StyleElement } from './element.js';
import { declaredType, match } from './expressions.js';
import type { Declaration } from './load.js';
import { ALL_MODES, type Body, type Routine, type StylesheetFunction, type Template } from './model.js';

// Readers for templates and functions.

function routineOf(element: StyleElement, reader: Reader): Routine {
  const [params, rest] = leading(element, 'param');
  const { place } = element;
  return { place, params: bindingsOf(params, reader), body: reader.body(element, rest), type: declaredType(element) };
}

function modesOf(element: StyleElement): string[] {
  const written = element.attribute('mode');
  if (written === undefined || !element.findings.isModern) return [modeNamed(element, written?.trim(), ALL_MODES)];
  const modes = words(written).map((each) => modeNamed(element, each, ALL_MODES));
  if (modes.length === 0 || new Set(modes).size < modes.length || (modes.includes(ALL_MODES) && modes.length > 1))
    element.fail(`mode must be ${ALL_MODES}, or names that each stand once`, 'mode', 'XTSE0550');
  return modes;
}

function priorityOf(element: StyleElement): number | undefined {
  const written = element.attribute('priority');
  const priority = written === undefined ? undefined : parseNumber(written.replace(/^\s*\+(?!-)/, ''));
  if (!Number.isNaN(priority)) return priority;
  return element.isForward
    ? undefined
    : element.fail(`the priority "${written}" is not a number`, 'priority', 'XTSE0530');
}

/** A template whose content is read when it is first needed. */
class UnreadTemplate implements Routine {
  readonly type = undefined;
  private readParams: Routine['params'] | undefined = undefined;
  private readBody: Body | undefined = undefined;

  constructor(
    private readonly element: StyleElement,
    private readonly reader: Reader,
  ) {}

  get place(): Place {
    return this.element.place;
  }

  get params(): Routine['params'] {
    this.readParams ??= bindingsOf(leading(this.element, 'param')[0], this.reader);
    return this.readParams;
  }

  get body(): Body {
    this.readBody ??= this.reader.body(this.element, leading(this.element, 'param')[1]);
    return this.readBody;
  }
}

export function templateOf({ element, precedence, lowest }: Declaration, reader: Reader, isPutOff: boolean): Template {
  if (!element.isXslt) {
    const routine = { place: element.place, params: [], body: reader.body(element, [element]), type: undefined };
    return {
      ...routine,
      precedence,
      lowest,
      name: undefined,
      match: match(element, '', '/'),
      modes: [''],
      priority: undefined,
    };
  }
  const name = optional(element, 'name', reference);
  const pattern = optional(element, 'match', match);
  if (!name && !pattern) element.fail(`${element.tag} needs the attribute "match" or "name"`, undefined, 'XTSE0500');
  const idle = element.isModern && !pattern && ['mode', 'priority'].find((key) => element.attribute(key) !== undefined);
  if (idle) element.fail(`"${idle}" means nothing without "match"`, idle, 'XTSE0500');
  const [priority, modes] = [priorityOf(element), modesOf(element)];
  const routine = isPutOff ? new UnreadTemplate(element, reader) : routineOf(element, reader);
  return Object.assign(routine, { precedence, lowest, name, match: pattern, modes, priority });
}

export function functionOf(element: StyleElement, reader: Reader): StylesheetFunction {
  const name = reference(element, 'name');
  if (name.namespace === '')
    element.fail(`the name of a function needs a prefix, as in "my:${name.local}"`, 'name', 'XTSE0740');
  for (const param of element.isXslt ? leading(element, 'param')[0] : []) {
    if (param.attribute('select') !== undefined || param.children.length > 0)
      param.fail('a parameter of a function cannot have a default', undefined, 'XTSE0760');
    if (/yes|true|1/.test(param.attribute('tunnel') ?? '') || /no|false|0/.test(param.attribute('required') ?? ''))
      param.fail('a parameter of a function is always passed, and never through a tunnel', undefined, 'XTSE0020');
  }
  return { ...routineOf(element, reader), name, isExslt: !element.isXslt };
}
