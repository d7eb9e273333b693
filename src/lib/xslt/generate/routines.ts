import type { Place } from '../errors.js';
import { descend, tooDeep } from '../runtime/recursion.js';
import type { Reference } from '../stylesheet/model.js';
import type { Block } from './block.js';
import { lookUp } from './missing.js';
import type { Program } from './program.js';

/*
 * Templates, attribute sets and the functions that choose a rule are each written once, with `CALL f(...)` and
 * `TAIL f(...)` for their calls, and come out twice: as a plain function, and as a generator (`f_`) that takes over
 * when the recursion gets too deep for Node's stack. `stackDepth` and `depthLimit` are constants of the program.
 */

export const FOCUS = 'n,p,s,o,r,d';

export function paramField(program: Program, key: string): string {
  return program.nameOf('param', key);
}

export function callStatement({ focus, target }: Block, routine: string, args: readonly string[]): string {
  return `CALL ${routine}(${[focus.item.js, focus.position, focus.size, target.name, 'r', 'd+1', ...args]});`;
}

export function useAttributeSets(block: Block, sets: readonly Reference[]): void {
  for (const set of sets) lookUp(block.program.model.attributeSets, 'attribute set', set, set.place, 'XTSE0710');
  for (const { key } of sets) block.lines.add(callStatement(block, block.program.routine('set', key), [block.rule]));
}

/** The start of a `try`, and that of its `catch`, which puts back what the failed code had changed in the run. */
export function catching(program: Program, error: string): [start: string, handler: string] {
  const [dynamic, calls] = [program.fresh(), program.fresh()];
  return [
    `const ${dynamic}=r.dynamic,${calls}=r.calls;try{`,
    `}catch(${error}){r.dynamic=${dynamic};r.calls=${calls};`,
  ];
}

/** Takes out the marks, for code that runs on Node's stack. */
export function onStack(body: string): string {
  return body.replace(/\b(?:CALL|TAIL) /g, '');
}

export function defineRoutine(
  program: Program,
  name: string,
  params: readonly string[],
  body: string,
  place: Place,
): void {
  const list = `(${[FOCUS, ...params]})`;
  const tick = program.tick(place);
  program.largestFrame = Math.max(program.largestFrame, params.length + (body.match(/\b(?:const|let) /g)?.length ?? 0));
  if (!body.includes('CALL ')) {
    program.define(name, 'function', () => `${list}{${tick}${body}}`);
    program.define(`${name}_`, 'function', () => `${list}{${name}${list}}`);
    return;
  }
  const handOver = `if(d>stackDepth)return ${program.call(descend, `${name}_${list}`)};`;
  const refuse = `if(d>depthLimit)${program.call(tooDeep, 'r', program.use(place))};`;
  program.define(name, 'function', () => `${list}{${handOver}${tick}${onStack(body)}}`);
  program.define(
    `${name}_`,
    'function*',
    () => `${list}{${refuse}${tick}${body.replace(/\bCALL ([\w.$]+)/g, 'yield $1_')}}`,
  );
}

/** A routine that only passes the work on, and so needs no frame of its own on the heap. */
export function defineChooser(program: Program, name: string, params: readonly string[], body: string): void {
  const list = `(${[FOCUS, ...params]})`;
  program.define(name, 'function', () => `${list}{${onStack(body)}}`);
  program.define(`${name}_`, 'function', () => `${list}{${body.replace(/\bTAIL ([\w.$]+)/g, '$1_')}}`);
}
