import type { Place } from '../errors.js';
import type { Run } from '../runtime/run.js';
import type { Template } from '../stylesheet/model.js';
import { childNodes } from '../xml/navigate.js';
import { ATTRIBUTE, COMMENT, ELEMENT, INSTRUCTION, ROOT, TEXT } from '../xml/nodes.js';
import { contextAt, TOP_FOCUS } from './block.js';
import { matchedTypes, patternCode } from './patterns.js';
import type { Program } from './program.js';
import { defineChooser, defineRoutine, FOCUS, modeName, paramField, templateName } from './routines.js';

/** One alternative of a template's pattern. */
interface Rule {
  readonly template: Template;
  readonly priority: number;
  readonly types: readonly number[];
  /** The statement that tries it. */
  readonly attempt: string;
}

function noCurrentRule(run: Run, place: Place): never {
  return run.fail(
    'invalid-stylesheet',
    '<xsl:apply-imports> needs a current template rule, and there is none here',
    place,
  );
}

/** From the best to the worst. Of two that rank the same the later wins, as in libxslt. */
function rulesOf(program: Program): Rule[] {
  const rules = program.model.templates.flatMap((template, number): Rule[] => {
    if (template.match === undefined) return [];
    const context = contextAt({ program, focus: TOP_FOCUS }, template.match.site);
    const args = template.params.map(({ name }) => `args?.${paramField(program, name.key)}`);
    const call = `return TAIL ${templateName(program, template)}(${[FOCUS, number, ...args]});`;
    return template.match.patterns.map((pattern) => ({
      template,
      priority: template.priority ?? pattern.priority,
      types: matchedTypes(pattern),
      attempt: `if(${patternCode(pattern, context)})${call}`,
    }));
  });
  return rules.sort((a, b) => a.template.precedence - b.template.precedence || a.priority - b.priority).reverse();
}

function defineChoice(program: Program, name: string, mode: string, rules: readonly Rule[]): void {
  const builtIn = (type: number): string => {
    if (type === ROOT || type === ELEMENT) return `return TAIL ${program.nameOf('builtIn', mode)}(${FOCUS},args);`;
    return type === TEXT || type === ATTRIBUTE ? 'o.text(n.value);return;' : 'return;';
  };
  const cases = [ELEMENT, TEXT, ATTRIBUTE, ROOT, COMMENT, INSTRUCTION].map((type) => {
    const fitting = rules.filter(({ template, types }) => template.mode === mode && types.includes(type));
    return `case ${type}:${fitting.map(({ attempt }) => attempt).join('\n')}${builtIn(type)}`;
  });
  defineChooser(program, name, ['args'], `switch(n.type){${cases.join('\n')}}`);
}

/** `xsl:apply-imports` chooses among the rules that the current rule's stylesheet imports. */
function defineImported(program: Program, rules: readonly Rule[]): void {
  const defined = new Set<string>();
  const cases = program.model.templates.map(({ match, mode, lowest, precedence }, number) => {
    if (match === undefined) return '';
    const name = program.nameOf('imports', `${precedence} ${mode}`);
    const imported = ({ template }: Rule): boolean => template.precedence >= lowest && template.precedence < precedence;
    if (!defined.has(name)) defineChoice(program, name, mode, rules.filter(imported));
    defined.add(name);
    modeName(program, mode);
    return `case ${number}:return TAIL ${name}(${FOCUS},undefined);`;
  });
  defineChooser(
    program,
    'imported',
    ['rule', 'place'],
    `switch(rule){${cases.join('')}}${program.call(noCurrentRule, 'r', 'place')}`,
  );
}

/** Writes, for each mode, the function that finds a node's rule, and the built-in rule. */
export function defineRules(program: Program): void {
  const rules = rulesOf(program);
  if (program.model.appliesImports) defineImported(program, rules);
  for (const mode of program.modes) {
    const name = modeName(program, mode);
    defineChoice(program, name, mode, rules);
    // As in libxslt and later versions of XSLT, the built-in rule passes its parameters on.
    const each = `CALL ${name}(list[at],at+1,list.length,o,r,d+1,args);`;
    const body = `const list=${program.call(childNodes, 'n')};for(let at=0;at<list.length;at++)${each}`;
    defineRoutine(program, program.nameOf('builtIn', mode), ['args'], body, program.model.place);
  }
}
