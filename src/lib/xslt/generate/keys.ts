import { indexOf } from '../runtime/keys.js';
import type { Key } from '../stylesheet/model.js';
import { attributeNodes } from '../xml/navigate.js';
import { ATTRIBUTE, TEXT } from '../xml/nodes.js';
import { axisSource } from './axes.js';
import { contextAt } from './block.js';
import { valueCode } from './context.js';
import { topBlock } from './frames.js';
import { matchCode, matchedTypes } from './patterns.js';
import type { Program } from './program.js';
import { onStack } from './routines.js';
import { plainValue } from './values.js';

/** The statements that add the node `n` to a key's index, if it matches. */
function visitCode(program: Program, { match, use }: Key): string {
  const block = topBlock(program);
  block.lines.add(`if(${matchCode(match, contextAt(block, match.site))}){${program.tick(use.place)}`);
  const code = plainValue(block, use);
  block.lines.add(`index.${code.type === 'string' ? 'add' : 'addAll'}(n,${valueCode(program, code)})}`);
  return onStack(block.lines.finish());
}

/** Its function gives the key's index for a node's document. */
export function defineKey(program: Program, name: string, key: string): void {
  const parts = program.model.keys.get(key) ?? [];
  const types = parts.flatMap(({ match }) => match.patterns.flatMap(matchedTypes));
  const visit = parts.map((part) => visitCode(program, part)).join('');
  const attributes = types.includes(ATTRIBUTE)
    ? `for(const n of ${program.call(attributeNodes, 'node')}){${visit}}`
    : '';
  const source = axisSource(program, 'descendant-or-self', 'root', types.includes(TEXT));
  const next = 'next' in source ? source.next('node') : 'null';
  const fill = program.fresh('fill');
  program.add(
    `function ${fill}(r,root,index){const p=1,s=1,d=0;for(let node=root;node!==null;node=${next}){const n=node;${visit}${attributes}}}`,
  );
  const [first] = parts;
  const isTyped = first && parts.every(({ use }) => use.isModern);
  const collation = isTyped ? first.collation : undefined;
  const args = [`${program.memos++}`, fill, program.use(first?.use.place), program.use(collation)];
  program.define(name, 'function', () => `(r,node){return ${program.call(indexOf, 'r', 'node', ...args)}}`);
}
