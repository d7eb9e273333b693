import { type Place, type W3cCode, XsltError } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { TreeContent } from '../runtime/content.js';
import { sendItems } from '../runtime/copy.js';
import { joinItems } from '../runtime/mapping.js';
import { SequenceBuilder } from '../runtime/sequence-builder.js';
import { EMPTY } from '../runtime/sequences.js';
import { constantText, isTextOnly } from '../stylesheet/bodies.js';
import type { Binding, Body, Content, InstructionOf } from '../stylesheet/model.js';
import { type Block, codeOf, contextAt, Lines, movedTo, writeBody } from './block.js';
import { type Subject, valueCode, withVariable } from './context.js';
import { convertedCode, knownType, satisfies } from './declared-types.js';
import type { Code } from './program.js';
import { onStack } from './routines.js';

// Running a body for its value. Each of these adds statements to the block, and gives the code that reads the result.

/** Writes a body to a sink that is not the block's own. */
export function writeInto(block: Block, sink: string, body: Body): void {
  const { program, lines } = block;
  const name = program.isModern ? program.fresh() : sink;
  if (program.isModern) lines.add(`const ${name}=new ${program.use(TreeContent)}(${sink});`);
  writeBody({ ...block, target: { kind: 'sink', name, isCareful: true } }, body);
}

/** A result tree fragment. */
function treeOf(block: Block, body: Body, place: Place): Code {
  const { program, lines } = block;
  const constant = constantText(body);
  if (constant !== undefined) return { js: program.use(constant), type: 'text' };
  const [only] = body;
  if (body.length === 1 && only?.kind === 'value-of' && !only.raw)
    return { js: codeOf(block, only.select, 'string'), type: 'text' };
  const name = program.fresh();
  if (isTextOnly(body)) {
    lines.add(`let ${name}='';`);
    writeBody({ ...block, target: { kind: 'text', name } }, body);
    return { js: `r.fit(${name},${program.use(place)})`, type: 'text' };
  }
  lines.add(`const ${name}=new ${program.use(Fragment)}(r);`);
  writeInto(block, name, body);
  return { js: name, type: 'fragment' };
}

export function textOf(block: Block, body: Body, place: Place): string {
  const { js, type } = treeOf(block, body, place);
  return type === 'text' ? js : `${js}.contents`;
}

/** Most functions end in one `xsl:sequence`, or choose among several. Their value needs no gathering. */
export function sequenceOf(start: Block, body: Body): Code {
  const { program, lines } = start;
  const [before, last] = [body.slice(0, -1), body.at(-1)];
  if (last === undefined) return { js: program.use(EMPTY), type: 'any' };
  const name = program.fresh();
  if (
    (last.kind !== 'sequence' && last.kind !== 'choose') ||
    before.some(({ kind }) => kind !== 'variable' && kind !== 'message')
  ) {
    lines.add(`const ${name}=new ${program.use(SequenceBuilder)}(r);`);
    writeBody({ ...start, target: { kind: 'sink', name, isCareful: true } }, body);
    return { js: `${name}.items`, type: 'any' };
  }
  const block = writeBody(start, before);
  if (last.kind === 'sequence') {
    const context = contextAt(block, last.select.site);
    return { js: context.own(last.select.expression), type: context.typeOf(last.select.expression) };
  }
  lines.add(`let ${name}=${program.use(EMPTY)};`);
  writeChoice(block, last, (branch) => lines.add(`${name}=${valueCode(program, sequenceOf(block, branch))};`));
  return { js: name, type: 'any' };
}

export function writeChoice(block: Block, { branches }: InstructionOf<'choose'>, write: (body: Body) => void): void {
  for (const [at, { test, body }] of branches.entries()) {
    block.lines.add(`${at > 0 ? '}else ' : ''}${test ? `if(${codeOf(block, test, 'boolean')})` : ''}{`);
    write(body);
  }
  block.lines.add('}');
}

export function joinedText(block: Block, { body, separator, place }: InstructionOf<'join'>): string {
  const { program } = block;
  if (isTextOnly(body)) return textOf(block, body, place);
  const items = valueCode(program, sequenceOf(block, body));
  return program.call(joinItems, 'r', items, codeOf(block, separator, 'string'));
}

export function sendValue({ program, lines, target }: Block, value: string, place: Place): void {
  lines.add(`${program.callAt(place, sendItems, 'r', target.name, value)};`);
}

/** Before any conversion. */
export function plainValue(block: Block, { select, body, type, place }: Content): Code {
  if (select !== undefined) {
    const context = contextAt(block, select.site);
    return { js: context.own(select.expression), type: context.typeOf(select.expression) };
  }
  if (type !== undefined) return sequenceOf(block, body);
  const tree = treeOf(block, body, place);
  // In XSLT 2.0 it is a node, and so must be the same one at each use.
  return block.program.isModern ? { js: valueCode(block.program, tree), type: 'fragment' } : tree;
}

export function boundValue(block: Block, binding: Binding, error: W3cCode = 'XTTE0570'): Code {
  const { type, name, place } = binding;
  const code = plainValue(block, binding);
  if (satisfies(code.type, type)) return code;
  return { js: convertedCode(block.program, code, type, `$${name.written}`, error, place), type: knownType(type) };
}

/** The block with a new variable in scope. */
export function declare(block: Block, { name, mayShadow }: Pick<Binding, 'name' | 'mayShadow'>, code: Code): Block {
  if (block.focus.variables.has(name.key) && !mayShadow) {
    throw new XsltError('invalid-stylesheet', `this template already has a variable $${name.written} here`, name.place);
  }
  return { ...block, focus: { ...block.focus, ...withVariable(block.focus, name.key, code) } };
}

/** An arrow function that makes an item the current one, with a position and a size, and gives what `write` does. */
export function forItem(outer: Block, is: Subject['is'], write: (block: Block) => string): string {
  const { program } = outer;
  const names = [program.fresh('n'), program.fresh(), program.fresh()] as const;
  const block = { ...movedTo(outer, ...names, is), lines: new Lines(program) };
  const result = write(block);
  return `(${names})=>{${onStack(block.lines.finish())}return ${result}}`;
}
