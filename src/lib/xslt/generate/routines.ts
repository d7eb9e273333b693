import type { Place } from '../errors.js';
import { descend, tooDeep } from '../runtime/recursion.js';
import type { Reference, Template } from '../stylesheet/model.js';
import type { Block } from './block.js';
import { lookUp } from './library.js';
import type { Program } from './program.js';

/*
 * Templates, attribute sets and the functions that choose a rule are routines. Each is written once, with `CALL f(...)`
 * and `TAIL f(...)` for its calls, and comes out twice: as a plain function, and as a generator (`f_`) that takes over
 * when the recursion gets too deep for Node's stack. `stackDepth` and `depthLimit` are constants of the program.
 */

export const FOCUS = 'n,p,s,o,r,d';

export function templateName(program: Program, template: Template): string {
  return program.nameOf('template', template);
}

export function paramField(program: Program, key: string): string {
  return program.nameOf('param', key);
}

export function modeName(program: Program, mode: string): string {
  program.modes.add(mode);
  return program.nameOf('mode', mode);
}

export function callStatement({ focus, target }: Block, routine: string, args: readonly string[]): string {
  return `CALL ${routine}(${[focus.node, focus.position, focus.size, target.name, 'r', 'd+1', ...args]});`;
}

export function useAttributeSets(block: Block, sets: readonly Reference[]): void {
  const { program, lines } = block;
  for (const set of sets) {
    lookUp(program.model.attributeSets, 'attribute set', set, set.place);
    lines.add(callStatement(block, program.nameOf('set', set.key), []));
  }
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
  const list = [FOCUS, ...params].join(',');
  const tick = program.tick(place);
  program.largestFrame = Math.max(program.largestFrame, params.length + (body.match(/\b(?:const|let) /g)?.length ?? 0));
  if (!body.includes('CALL ')) {
    program.functions.push(`function ${name}(${list}){${tick}${body}}const ${name}_=${name};`);
    return;
  }
  const handOver = `if(d>stackDepth)return ${program.call(descend, `${name}_(${list})`)};`;
  const refuse = `if(d>depthLimit)${program.call(tooDeep, 'r', program.use(place))};`;
  program.functions.push(
    `function ${name}(${list}){${handOver}${tick}${onStack(body)}}`,
    `function*${name}_(${list}){${refuse}${tick}${body.replace(/\bCALL (\w+)/g, 'yield $1_')}}`,
  );
}

/** A routine that only passes the work on, and so needs no frame of its own on the heap. */
export function defineChooser(program: Program, name: string, params: readonly string[], body: string): void {
  const list = [FOCUS, ...params].join(',');
  program.functions.push(
    `function ${name}(${list}){${onStack(body)}}`,
    `function ${name}_(${list}){${body.replace(/\bTAIL (\w+)/g, '$1_')}}`,
  );
}
