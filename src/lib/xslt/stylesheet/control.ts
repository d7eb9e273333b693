import { placed } from '../errors.js';
import { sortRule } from '../runtime/sort.js';
import { isWhiteSpace, words } from '../xml/names.js';
import { Tokens } from '../xpath/tokens.js';
import { nodeTest } from '../xpath/types.js';
import { flag, modeNamed, optional, reference } from './attributes.js';
import { ANY_ITEMS, bindingOf, bindingsOf, contentOf, leading, only, type Reader } from './children.js';
import type { Read } from './constructors.js';
import type { StyleElement } from './element.js';
import { constantOf, match, select, templates, valueTemplate } from './expressions.js';
import { type Body, type Catch, type Content, CURRENT_MODE, type Instruction, type Sort } from './model.js';
import { Site } from './site.js';
import { checkAttributes } from './vocabulary.js';

// Readers for the instructions that choose, repeat and call.

const GROUPINGS = ['group-by', 'group-adjacent', 'group-starting-with', 'group-ending-with'] as const;

function sortsOf(elements: readonly StyleElement[], reader: Reader): Sort[] {
  return elements.map((element, at) => {
    const later = element.findings.isModern ? ['collation', 'stable'] : [];
    const options = templates(element, 'data-type', 'order', 'case-order', 'lang', ...later);
    if (at > 0 && options[5])
      element.fail('only the first key can say whether the sort is stable', 'stable', 'XTSE1017');
    try {
      sortRule(element.isModern, ...options.map(constantOf));
    } catch (error) {
      throw placed(error, element.place);
    }
    const children = element.findings.isModern ? element.children : [];
    const key = contentOf(element, reader, 'XTSE1015', { type: ANY_ITEMS, children });
    const { collation } = new Site(element, 'collation');
    return {
      key: key.select || children.length > 0 ? key : { ...key, select: select(element, 'select', '.') },
      options,
      collation,
    };
  });
}

function asBody({ select, body, place }: Content): Body {
  return select ? [{ kind: 'sequence', select, place }] : body;
}

function choose(element: StyleElement, reader: Reader): Instruction {
  const children = element.kind === 'if' ? [element] : only(element, 'when', 'otherwise');
  if ((children[0]?.kind ?? 'otherwise') === 'otherwise') element.fail(`${element.tag} must begin with <xsl:when>`);
  const branches = children.map((child, at) => {
    if (child.kind === 'otherwise' && at < children.length - 1) child.fail(`${child.tag} must come last`);
    return { test: child.kind === 'otherwise' ? undefined : select(child, 'test'), body: reader.body(child) };
  });
  return { kind: 'choose', branches, place: element.place };
}

function forEachGroup(element: StyleElement, reader: Reader): Instruction {
  const [how, another] = GROUPINGS.filter((key) => element.attribute(key) !== undefined);
  if (how === undefined || another !== undefined)
    return element.fail(`${element.tag} needs exactly one of ${GROUPINGS.join(', ')}`, another, 'XTSE1080');
  const [sorts, rest] = leading(element, 'sort');
  const common = {
    kind: 'for-each-group',
    select: select(element, 'select'),
    collation: optional(element, 'collation', valueTemplate),
    sorts: sortsOf(sorts, reader),
    body: reader.body(element, rest),
    place: element.place,
  } as const;
  if (how === 'group-by' || how === 'group-adjacent') return { ...common, how, key: select(element, how) };
  if (common.collation) element.fail(`a collation cannot go with ${how}`, 'collation', 'XTSE1090');
  return { ...common, how, match: match(element, how) };
}

function analyzeString(element: StyleElement, reader: Reader): Instruction {
  const kinds = ['matching-substring', 'non-matching-substring'];
  const children = only(element, ...kinds);
  if (children.length === 0)
    element.fail(`${element.tag} needs <xsl:${kinds.join('> or <xsl:')}>`, undefined, 'XTSE1130');
  const [matching = [], other = []] = kinds.map((kind) => {
    const child = children[0]?.kind === kind ? children.shift() : undefined;
    return child && reader.body(child);
  });
  children[0]?.fail(`${children[0].tag} is out of order, or one too many`);
  const [regex, flags] = [valueTemplate(element, 'regex'), optional(element, 'flags', valueTemplate)];
  return {
    kind: 'analyze-string',
    select: select(element, 'select'),
    regex,
    flags,
    matching,
    other,
    place: element.place,
  };
}

function catchOf(element: StyleElement, reader: Reader): Catch {
  checkAttributes(element);
  const site = new Site(element, 'errors');
  const tests = words(element.attribute('errors') ?? '*').map((test) => nodeTest(new Tokens(test, site), false));
  return { tests, body: asBody(contentOf(element, reader, 'XTSE3150')) };
}

function attempt(element: StyleElement, reader: Reader): Instruction {
  const at = element.children.findIndex((child) => typeof child !== 'string' && child.kind === 'catch');
  if (at === -1) element.fail(`${element.tag} needs an <xsl:catch>`);
  const catches = element.children.slice(at).flatMap((child) => {
    if (typeof child === 'string' ? isWhiteSpace(child) : child.kind === 'fallback') return [];
    if (typeof child !== 'string' && child.kind === 'catch') return catchOf(child, reader);
    return element.fail(`in ${element.tag}, only another <xsl:catch> can follow one`);
  });
  const body = asBody(contentOf(element, reader, 'XTSE3140', { children: element.children.slice(0, at) }));
  return { kind: 'try', body, catches, place: element.place };
}

function resume(element: StyleElement, reader: Reader): Instruction {
  const { findings, place } = element;
  const args = bindingsOf(findings.isModern ? only(element, 'with-param') : only(element), reader);
  return { kind: 'resume', isNext: element.kind === 'next-match', args, place };
}

function message(element: StyleElement, reader: Reader): Instruction {
  const { place, findings } = element;
  const given = findings.isModern ? optional(element, 'select', select) : undefined;
  const body: Body = [...(given ? [{ kind: 'sequence', select: given, place } as const] : []), ...reader.body(element)];
  const isComputed = findings.isModern && element.attribute('terminate')?.includes('{');
  const stops = isComputed ? undefined : flag(element, 'terminate');
  const terminate = isComputed || stops ? valueTemplate(element, 'terminate') : undefined;
  const code = findings.isModern ? optional(element, 'error-code', valueTemplate) : undefined;
  return { kind: 'message', terminate, code, body, place };
}

export const CONTROL: Readonly<Record<string, Read>> = {
  if: choose,
  choose,
  'for-each'(element, reader) {
    const [sorts, rest] = leading(element, 'sort');
    const given = select(element, 'select');
    return {
      kind: 'for-each',
      select: given,
      sorts: sortsOf(sorts, reader),
      body: reader.body(element, rest),
      place: element.place,
    };
  },
  'for-each-group': forEachGroup,
  'perform-sort'(element, reader) {
    const [sorts, children] = leading(element, 'sort');
    if (sorts.length === 0) element.fail(`${element.tag} must begin with <xsl:sort>`);
    const items = contentOf(element, reader, 'XTSE1040', { type: ANY_ITEMS, children });
    return { kind: 'perform-sort', items, sorts: sortsOf(sorts, reader), place: element.place };
  },
  'analyze-string': analyzeString,
  try: attempt,
  variable: (element, reader) => ({ kind: 'variable', ...bindingOf(element, reader) }),
  'apply-templates'(element, reader) {
    const children = only(element, 'sort', 'with-param');
    const ofKind = (wanted: string): StyleElement[] => children.filter(({ kind }) => kind === wanted);
    const [sorts, given] = [sortsOf(ofKind('sort'), reader), select(element, 'select', 'node()')];
    const mode = modeNamed(element, element.attribute('mode')?.trim(), CURRENT_MODE);
    if (mode === CURRENT_MODE) element.findings.tracksMode = true;
    else element.findings.uses.modes.add(mode);
    const args = bindingsOf(ofKind('with-param'), reader);
    return { kind: 'apply-templates', select: given, mode, sorts, args, place: element.place };
  },
  'apply-imports': resume,
  'next-match': resume,
  'call-template'(element, reader) {
    const { place, isModern, findings } = element;
    const [name, args] = [reference(element, 'name'), bindingsOf(only(element, 'with-param'), reader)];
    const call = { kind: 'call-template', name, args, isModern, place } as const;
    findings.uses.calls.push(call);
    return call;
  },
  message,
};
