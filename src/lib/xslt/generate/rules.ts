import type { Place } from '../errors.js';
import type { Run } from '../runtime/run.js';
import { ALL_MODES, type Match, type Model, type Template } from '../stylesheet/model.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, NAMESPACE, ROOT, TEXT } from '../xml/nodes.js';
import type { Pattern } from '../xpath/pattern.js';
import { contextAt, topFocus } from './block.js';
import { builtInCode, defineBuiltIn } from './built-in.js';
import { matchedTypes, patternCode } from './patterns.js';
import type { Definers, Program } from './program.js';
import { defineChooser, FOCUS, paramField } from './routines.js';

/** One alternative of a template's pattern. */
interface Rule {
  readonly template: Template;
  readonly match: Match;
  readonly pattern: Pattern;
  readonly priority: number;
}

function noCurrentRule(run: Run, place: Place): never {
  return run.fail('XTDE0560', 'this instruction needs a current template rule, and there is none here', place);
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

function byType(write: (type: number) => string): string {
  const cases = [ELEMENT, TEXT, ATTRIBUTE, ROOT, COMMENT, INSTRUCTION, NAMESPACE].map(
    (type) => `case ${type}:${write(type)}`,
  );
  return `switch(n.type){${cases.join('\n')}}`;
}

/** Writes the routines that find a node's rule. A template is told its rule's place in the order of all rules. */
export function ruleDefiners(
  model: Model,
  modes: ReadonlySet<string>,
): Pick<Definers, 'mode' | 'element' | 'builtIn' | 'resume' | 'inCurrentMode'> {
  const rules = rulesOf(model);
  const numbers = new Map<Rule | Template, number>();
  for (const [number, rule] of rules.entries()) numbers.set(rule, number).set(rule.template, number);
  // The alternatives of a template that has a priority are one rule.
  const numberOf = (rule: Rule): number | undefined =>
    numbers.get(rule.template.priority === undefined ? rule : rule.template);

  const rulesIn = (mode: string): Rule[] =>
    rules.filter(({ template }) => template.modes.includes(mode) || template.modes[0] === ALL_MODES);

  /** Tries the rules in their order, and then the built-in one. */
  const inTurn = (
    program: Program,
    mode: string,
    type: number,
    own: readonly Rule[],
    isOpen = (_: Rule): string => '',
  ): string => {
    const attempts = own
      .filter(({ pattern }) => matchedTypes(pattern).includes(type))
      .map((rule) => {
        const { template, match, pattern } = rule;
        const test = patternCode(pattern, contextAt({ program, focus: topFocus() }, match.site));
        const args = template.params.map(({ name }) => `args?.${paramField(program, name.key)}`);
        return `if(${isOpen(rule)}${test})return TAIL ${program.routine('template', template)}(${[FOCUS, numberOf(rule), ...args]});`;
      });
    return attempts.join('\n') + builtInCode(program, mode, type);
  };

  /** In a large stylesheet, the code for the rules of an element is written when one of its name turns up. */
  const byName = (program: Program, mode: string, own: readonly Rule[]): string => {
    const names = [...new Set(own.flatMap((rule) => nameIn(rule) ?? []))];
    const call = (key: string | undefined): string =>
      `return TAIL ${program.routine('element', { mode, key })}(${FOCUS},args);`;
    const cases = names.map((key, at) => `case ${at}:${call(key)}`);
    return `switch(${program.use(new Map(names.map((key, at) => [key, at])))}.get(n.name.key)){${cases.join('\n')}}${call(undefined)}`;
  };

  return {
    builtIn: defineBuiltIn,
    mode(program, name, mode) {
      const own = rulesIn(mode);
      const choice = byType((type) =>
        type === ELEMENT && model.isLarge ? byName(program, mode, own) : inTurn(program, mode, type, own),
      );
      defineChooser(program, name, ['args'], choice);
    },
    element(program, name, { mode, key }) {
      const own = rulesIn(mode).filter((rule) => (nameIn(rule) ?? key) === key);
      defineChooser(program, name, ['args'], inTurn(program, mode, ELEMENT, own));
    },
    // xsl:next-match takes any later rule, and xsl:apply-imports only those that the current rule's stylesheet imports.
    resume(program, name, mode) {
      const ranks = program.use(rules.map(({ template }) => template));
      const start = `if(rule<0)${program.call(noCurrentRule, 'r', 'place')};const{lowest,precedence}=${ranks}[rule];`;
      const isOpen = (rule: Rule): string =>
        `(isNext?rule<${numberOf(rule)}:lowest<=${rule.template.precedence}&&${rule.template.precedence}<precedence)&&`;
      defineChooser(
        program,
        name,
        ['args', 'rule', 'isNext', 'place'],
        start + byType((type) => inTurn(program, mode, type, rulesIn(mode), isOpen)),
      );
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
