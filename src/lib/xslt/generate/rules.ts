import { fault, type Place } from '../errors.js';
import { copyLeaf } from '../output/copy.js';
import { copyItems } from '../runtime/copy.js';
import type { Run } from '../runtime/run.js';
import { describe } from '../runtime/sequences.js';
import { ALL_MODES, type Match, type Model, type Template } from '../stylesheet/model.js';
import { attributeNodes, childNodes } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, ROOT, TEXT, type XmlNode } from '../xml/nodes.js';
import type { Pattern } from '../xpath/pattern.js';
import { contextAt, topFocus } from './block.js';
import { matchedTypes, patternCode } from './patterns.js';
import type { Definers, Program } from './program.js';
import { defineChooser, defineRoutine, FOCUS, paramField } from './routines.js';

/** One alternative of a template's pattern. */
interface Rule {
  readonly template: Template;
  readonly match: Match;
  readonly pattern: Pattern;
  readonly priority: number;
}

/** From this many rules in a row that each name an element, a table is quicker than trying them in turn. */
const MANY_NAMES = 16;

function noCurrentRule(run: Run, place: Place): never {
  return run.fail('XTDE0560', 'this instruction needs a current template rule, and there is none here', place);
}

function noRule(node: XmlNode): never {
  return fault(
    'XTDE0555',
    `no rule matches ${describe(node)} ${node.name.qualified}, and its mode has on-no-match="fail"`,
  );
}

/** From the best to the worst. Of two that rank the same the later wins, as in libxslt. */
function rulesOf({ templates }: Model): Rule[] {
  const rules = templates.flatMap((template): Rule[] => {
    const { match, priority } = template;
    return (
      match?.patterns.map((pattern) => ({ template, match, pattern, priority: priority ?? pattern.priority })) ?? []
    );
  });
  return rules.sort((a, b) => a.template.precedence - b.template.precedence || a.priority - b.priority).reverse();
}

function nameIn({ pattern }: Rule): string | undefined {
  const test = pattern.steps.at(-1)?.test;
  return test?.kind === 'name' ? test.key : undefined;
}

function inTurn(program: Program, rules: readonly Rule[], attempt: (rule: Rule) => string): string {
  const end = rules.findIndex((rule) => nameIn(rule) === undefined);
  const named = end === -1 ? rules : rules.slice(0, end);
  const byName = new Map<string | undefined, string>();
  for (const rule of named.length < MANY_NAMES ? [] : named)
    byName.set(nameIn(rule), (byName.get(nameIn(rule)) ?? '') + attempt(rule));
  if (byName.size === 0) return named.map(attempt).join('\n');
  const cases = [...byName.values()].map((attempts, at) => `case ${at}:${attempts}break;`);
  const numbers = new Map([...byName.keys()].map((name, at) => [name, at]));
  return `switch(${program.use(numbers)}.get(n.name.key)){${cases.join('\n')}}`;
}

/** The statements that try the rules in their order. */
function attempts(program: Program, rules: readonly Rule[], attempt: (rule: Rule) => string): string {
  let code = '';
  let start = 0;
  for (const [at, rule] of rules.entries()) {
    if (nameIn(rule) !== undefined) continue;
    code += inTurn(program, rules.slice(start, at), attempt) + attempt(rule);
    start = at + 1;
  }
  return code + inTurn(program, rules.slice(start), attempt);
}

function builtInCode(program: Program, mode: string, type: number): string {
  const { place, builtIns } = program.model;
  const way = builtIns.get(mode) ?? 'text-only-copy';
  const goesOn = way === 'deep-skip' ? type === ROOT : type <= ELEMENT && way !== 'deep-copy';
  if (way === 'fail') return `${program.callAt(place, noRule, 'n')};`;
  if (goesOn) return `return TAIL ${program.routine('builtIn', mode)}(${FOCUS},args);`;
  if (way.endsWith('p-copy') || way === 'shallow-copy')
    return `${program.callAt(place, copyItems, 'r', 'o', 'n', 'true')};return;`;
  if (way !== 'text-only-copy' || (type !== TEXT && type !== ATTRIBUTE)) return 'return;';
  return `${type === TEXT ? `if(n.document.marks!==undefined)${program.call(copyLeaf, 'o', 'n')};else ` : ''}o.text(n.value);return;`;
}

/** As in libxslt and later versions of XSLT, a built-in rule passes its parameters on. */
function defineBuiltIn(program: Program, name: string, mode: string): void {
  const way = program.model.builtIns.get(mode);
  const over = (nodes: typeof childNodes): string =>
    `for(let list=${program.call(nodes, 'n')},at=0;at<list.length;at++)` +
    `CALL ${program.routine('mode', mode)}(list[at],at+1,list.length,o,r,d+1,args);`;
  let body = (way?.startsWith('shallow') ? over(attributeNodes) : '') + over(childNodes);
  if (way === 'shallow-copy')
    body = `if(n.type===${ROOT})o.startDocument();else o.start(n.name,n.scope);${body}if(n.type===${ROOT})o.endDocument();else o.end();`;
  defineRoutine(program, name, ['args'], body, program.model.place);
}

/** Writes the routines that find a node's rule. A template is told its rule's place in the order of all rules. */
export function ruleDefiners(
  model: Model,
  modes: ReadonlySet<string>,
): Pick<Definers, 'mode' | 'builtIn' | 'resume' | 'inCurrentMode'> {
  const rules = rulesOf(model);
  const numbers = new Map<Rule | Template, number>();
  for (const [number, rule] of rules.entries()) numbers.set(rule, number).set(rule.template, number);
  // The alternatives of a template that has a priority are one rule.
  const numberOf = (rule: Rule): number | undefined =>
    numbers.get(rule.template.priority === undefined ? rule : rule.template);

  const choice = (program: Program, mode: string, isOpen: (rule: Rule) => string): string => {
    const attempt = (rule: Rule): string => {
      const { template, match, pattern } = rule;
      const test = patternCode(pattern, contextAt({ program, focus: topFocus() }, match.site));
      const args = template.params.map(({ name }) => `args?.${paramField(program, name.key)}`);
      return `if(${isOpen(rule)}${test})return TAIL ${program.routine('template', template)}(${[FOCUS, numberOf(rule), ...args]});`;
    };
    const own = rules.filter(({ template }) => template.modes.includes(mode) || template.modes[0] === ALL_MODES);
    const cases = [ELEMENT, TEXT, ATTRIBUTE, ROOT, COMMENT, INSTRUCTION, NAMESPACE].map((type) => {
      const fitting = own.filter(({ pattern }) => matchedTypes(pattern).includes(type));
      return `case ${type}:${attempts(program, fitting, attempt)}${builtInCode(program, mode, type)}`;
    });
    return `switch(n.type){${cases.join('\n')}}`;
  };

  return {
    builtIn: defineBuiltIn,
    mode: (program, name, mode) =>
      defineChooser(
        program,
        name,
        ['args'],
        choice(program, mode, () => ''),
      ),
    // xsl:next-match takes any later rule, and xsl:apply-imports only those that the current rule's stylesheet imports.
    resume(program, name, mode) {
      const ranks = program.use(rules.map(({ template }) => template));
      const start = `if(rule<0)${program.call(noCurrentRule, 'r', 'place')};const{lowest,precedence}=${ranks}[rule];`;
      const isOpen = (rule: Rule): string =>
        `(isNext?rule<${numberOf(rule)}:lowest<=${rule.template.precedence}&&${rule.template.precedence}<precedence)&&`;
      defineChooser(program, name, ['args', 'rule', 'isNext', 'place'], start + choice(program, mode, isOpen));
    },
    inCurrentMode(program, name, kind) {
      const params = ['args', 'rule', 'isNext', 'place'];
      const cases = [...modes].map(
        (mode) => `case ${program.use(mode)}:return TAIL ${program.routine(kind, mode)}(${[FOCUS, ...params]});`,
      );
      defineChooser(program, name, params, `switch(r.dynamic.mode){${cases.join('')}}`);
    },
  };
}
