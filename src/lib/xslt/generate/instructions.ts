import { type Place, XsltError } from '../errors.js';
import { escapeHtmlText, escapeText } from '../output/escape.js';
import { Fragment } from '../output/fragment.js';
import { copyValue } from '../runtime/copy.js';
import { instructionTarget } from '../runtime/names.js';
import type { Binding, Body, Instruction } from '../stylesheet/model.js';
import { argumentOf, type Block, codeOf, contextAt } from './block.js';
import { valueCode } from './context.js';
import { writeAttribute, writeCopy, writeElement } from './elements.js';
import { lookUp } from './library.js';
import { isAuthored, isTextOnly } from './markup.js';
import { prepared } from './prepared.js';
import type { Code } from './program.js';
import { callStatement, modeName, paramField, templateName } from './routines.js';
import { forEachNode, numberCode } from './selection.js';

const ESCAPES = { html: escapeHtmlText, xml: escapeText };

/** The text of a body that is nothing but text as the author wrote it. */
function constantText(body: Body): string | undefined {
  const texts = body.map((instruction) =>
    instruction.kind === 'text' && !instruction.raw ? instruction.text : undefined,
  );
  return texts.includes(undefined) ? undefined : texts.join('');
}

/** Runs a body for its value. */
function contentOf(block: Block, body: Body, place: Place): Code {
  const { program, lines } = block;
  const constant = constantText(body);
  if (constant !== undefined) return { js: program.use(constant), type: 'text' };
  const [only] = body;
  if (body.length === 1 && only?.kind === 'value-of' && !only.raw)
    return { js: codeOf(block, only.select, 'string'), type: 'text' };
  const name = program.fresh();
  const isText = isTextOnly(body);
  lines.add(isText ? `let ${name}='';` : `const ${name}=new ${program.use(Fragment)}(r);`);
  writeBody({ ...block, target: isText ? { kind: 'text', name } : { kind: 'sink', name, isCareful: true } }, body);
  return isText ? { js: `r.fit(${name},${program.use(place)})`, type: 'text' } : { js: name, type: 'fragment' };
}

function textOf(block: Block, body: Body, place: Place): string {
  const { js, type } = contentOf(block, body, place);
  return type === 'text' ? js : `${js}.contents`;
}

export function boundValue(block: Block, { name, select, body }: Binding): Code {
  if (select === undefined) return contentOf(block, body, name.place);
  const context = contextAt(block, select.site);
  return { js: context.own(select.expression), type: context.typeOf(select.expression) };
}

/** The block with a new variable in scope. */
export function withVariable(block: Block, { name, mayShadow }: Binding, code: Code): Block {
  if (block.focus.variables.has(name.key) && !mayShadow) {
    throw new XsltError('invalid-stylesheet', `this template already has a variable $${name.written} here`, name.place);
  }
  return { ...block, focus: { ...block.focus, variables: new Map(block.focus.variables).set(name.key, code) } };
}

function argumentValues(block: Block, args: readonly Binding[]): Map<string, string> {
  return new Map(
    args.map((binding) => {
      const name = block.program.fresh();
      block.lines.add(`const ${name}=${valueCode(block.program, boundValue(block, binding))};`);
      return [binding.name.key, name];
    }),
  );
}

function writeText({ program, lines, target }: Block, js: string): void {
  if (target.kind === 'sink') lines.add(`${target.name}.text(${js});`);
  else lines.add(`${target.name}+=${target.kind === 'text' ? js : program.call(ESCAPES[target.kind], js)};`);
}

function writeLiteral({ program, lines, target }: Block, text: string, raw: boolean): void {
  if (raw) lines.add(`${target.name}.raw(${program.use(text)},true);`);
  else if (target.kind === 'sink')
    lines.add(`${target.name}.literal(${program.use(text)},${program.use(escapeText(text))});`);
  else lines.append(target.name, target.kind === 'text' ? text : ESCAPES[target.kind](text));
}

function writeInstruction(block: Block, instruction: Exclude<Instruction, { kind: 'variable' }>): void {
  const { program, lines, target } = block;
  const { place } = instruction;
  switch (instruction.kind) {
    case 'text':
      writeLiteral(block, instruction.text, instruction.raw);
      break;
    case 'value-of':
      if (instruction.raw)
        lines.add(
          `${target.name}.raw(${codeOf(block, instruction.select, 'string')},${instruction.select.expression.kind === 'literal'});`,
        );
      else writeText(block, codeOf(block, instruction.select, 'string'));
      break;
    case 'number':
      writeText(block, numberCode(block, instruction));
      break;
    case 'element':
      writeElement(block, instruction, writeBody);
      break;
    case 'attribute':
      writeAttribute(block, instruction, textOf(block, instruction.body, place), constantText(instruction.body));
      break;
    case 'copy':
      writeCopy(block, instruction, writeBody);
      break;
    case 'copy-of':
      lines.add(
        `${program.call(copyValue, 'r', target.name, codeOf(block, instruction.select, 'value'), program.use(place))};`,
      );
      break;
    case 'comment':
    case 'processing-instruction': {
      const content = `${textOf(block, instruction.body, place)},${isAuthored(instruction.body)}`;
      const name =
        'name' in instruction &&
        prepared(program, [argumentOf(block, instruction.name)], (text = '') => instructionTarget(text, place));
      lines.add(name ? `${target.name}.instruction(${name},${content});` : `${target.name}.comment(${content});`);
      break;
    }
    case 'choose':
      for (const [at, { test, body }] of instruction.branches.entries()) {
        lines.add(`${at > 0 ? '}else ' : ''}${test ? `if(${codeOf(block, test, 'boolean')})` : ''}{`);
        writeBody(block, body);
      }
      lines.add('}');
      break;
    case 'for-each':
      forEachNode(block, instruction.select, instruction.sorts, (inner) => {
        writeBody({ ...inner, rule: '-1' }, instruction.body);
        if (target.kind === 'text') lines.add(`r.fit(${target.name},${program.use(place)});`);
      });
      break;
    case 'apply-templates': {
      const fields = [...argumentValues(block, instruction.args)].map(
        ([key, js]) => `${paramField(program, key)}:${js}`,
      );
      const args = fields.length > 0 ? program.fresh() : 'undefined';
      if (fields.length > 0) lines.add(`const ${args}={${fields}};`);
      forEachNode(block, instruction.select, instruction.sorts, (inner) =>
        lines.add(callStatement(inner, modeName(program, instruction.mode), [args])),
      );
      break;
    }
    case 'apply-imports':
      lines.add(callStatement(block, 'imported', [block.rule, program.use(place)]));
      break;
    case 'call-template': {
      const template = lookUp(program.model.named, 'template', instruction.name, instruction.name.place);
      const values = argumentValues(block, instruction.args);
      const args = template.params.map(({ name }) => values.get(name.key) ?? 'undefined');
      lines.add(callStatement(block, templateName(program, template), [block.rule, ...args]));
      break;
    }
    case 'message': {
      const text = program.fresh();
      lines.add(`const ${text}=${textOf(block, instruction.body, place)};r.message(${text},${program.use(place)});`);
      if (instruction.terminate) lines.add(`r.stop(${text},${program.use(place)});`);
      break;
    }
    default:
      lines.add(`throw ${program.use(instruction.error)};`);
  }
}

/** Gives the block as it is after the body, with the variables that the body declared. */
export function writeBody(start: Block, body: Body): Block {
  let block = start;
  for (const instruction of body) {
    if (instruction.kind === 'variable') {
      const { js, type } = boundValue(block, instruction);
      const name = block.program.fresh('v');
      block.lines.add(`const ${name}=${js};`);
      block = withVariable(block, instruction, { js: name, type });
    } else writeInstruction(block, instruction);
  }
  return block;
}
