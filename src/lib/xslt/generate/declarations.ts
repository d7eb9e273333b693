import { fault } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { tooDeep } from '../runtime/recursion.js';
import type { StylesheetFunction, Template } from '../stylesheet/model.js';
import { isWhiteSpace } from '../xml/names.js';
import { type Block, writeBody } from './block.js';
import { convertedCode, satisfies } from './declared-types.js';
import { apart, callerItem, topBlock, withParams } from './frames.js';
import { defineGlobal } from './globals.js';
import { defineKey } from './keys.js';
import type { Definers, Program } from './program.js';
import { defineRoutine, useAttributeSets } from './routines.js';
import { sendValue, sequenceOf, writeInto } from './values.js';

/** A body of one element is sure to be of a type such as `element()`, and so can write straight to the output. */
function needsCheck({ type, body }: Template): boolean {
  if (type === undefined || satisfies('any', type)) return false;
  const { item, most } = type;
  const takesAnyElement =
    item.kind === 'element' ? item.key === undefined && item.hasType !== false : ['item', 'node'].includes(item.kind);
  const made = body.filter(({ kind }) => kind !== 'variable');
  return !(takesAnyElement && most > 0 && made.length === 1 && made[0]?.kind === 'element');
}

function defineTemplate(program: Program, name: string, template: Template): void {
  const { body, type, place } = template;
  const [block, params] = withParams(
    topBlock(program, template.name ? callerItem(program) : 'node', 'rule'),
    template.params,
    false,
  );
  if (!needsCheck(template)) writeBody(block, body);
  else
    sendValue(
      block,
      convertedCode(program, sequenceOf(block, body), type, 'the result of this template', 'XTTE0505', place),
      place,
    );
  defineRoutine(program, name, ['rule', ...params], block.lines.finish(), place);
}

function refuseNodes({ contents, nodes }: Fragment): void {
  if (!isWhiteSpace(contents) || nodes[0]?.first)
    fault('invalid-result', 'a function can make nodes only inside its result');
}

/** The value of a `func:function` is what its `func:result` sets. */
function exsltResult(block: Block, { body, place }: StylesheetFunction): string {
  const { program, lines } = block;
  lines.add(`let result;const stray=new ${program.use(Fragment)}(r);`);
  writeInto(block, 'stray', body);
  lines.add(`${program.callAt(place, refuseNodes, 'stray')};`);
  return "result??''";
}

/** A function's calls are on Node's stack, as they stand inside expressions. */
function defineFunction(program: Program, name: string, declared: StylesheetFunction): void {
  const { isExslt, body, type, place } = declared;
  const top = topBlock(program, isExslt ? callerItem(program) : 'unknown');
  const focus = isExslt ? { ...top.focus, current: { ...top.focus.item, js: 'n0' } } : top.focus;
  const [block, params] = withParams({ ...top, focus }, declared.params, !isExslt);
  const what = `the result of ${declared.name.written}()`;
  const result = isExslt
    ? exsltResult(block, declared)
    : convertedCode(program, sequenceOf(block, body), type, what, 'XTTE0780', place);
  const enter = `const d=++r.calls;if(d>depthLimit)${program.call(tooDeep, 'r', program.use(place), program.use('functions'))};`;
  const head = isExslt ? `(${['r,n,p,s,n0', ...params]}){` : `(${['r', ...params]}){let n,p,s;`;
  program.define(
    name,
    'function',
    () => `${head}${enter}${program.tick(place)}${apart(block, result)}r.calls--;return value}`,
  );
}

function defineAttributeSet(program: Program, name: string, key: string): void {
  const parts = program.model.attributeSets.get(key) ?? [];
  const block = topBlock(program, callerItem(program), 'rule');
  for (const { sets, body } of parts) {
    useAttributeSets(block, sets);
    writeBody(block, body);
  }
  defineRoutine(program, name, ['rule'], block.lines.finish(), parts[0]?.name.place ?? program.model.place);
}

export const DECLARATION_DEFINERS: Pick<Definers, 'template' | 'function' | 'global' | 'set' | 'key'> = {
  template: defineTemplate,
  function: defineFunction,
  global: defineGlobal,
  set: defineAttributeSet,
  key: defineKey,
};
