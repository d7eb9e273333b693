import { NO_DYNAMIC } from '../runtime/dynamic.js';
import { missingParam } from '../runtime/errors.js';
import type { Binding } from '../stylesheet/model.js';
import { type Block, Lines, NO_RULE, topFocus } from './block.js';
import { type Subject, valueCode } from './context.js';
import { convertedCode, knownType } from './declared-types.js';
import { writeInstructions } from './instructions.js';
import type { Program } from './program.js';
import { onStack } from './routines.js';
import { boundValue, declare } from './values.js';

// How the body of any declaration begins: its focus, its parameters and its dynamic context.

export function topBlock(program: Program, is: Subject['is'] = 'node', rule = NO_RULE): Block {
  const target = { kind: 'sink', name: 'o' } as const;
  return { program, lines: new Lines(program), focus: topFocus(is), target, rule, bodyWriter: writeInstructions };
}

/** What a routine knows of its context item, if anything may call it. */
export const callerItem = ({ isModern }: Program): Subject['is'] => (isModern ? 'unknown' : 'node');

/** Statements that run apart from what the instructions round their caller have set, and then give `result`. */
export function apart({ program, lines }: Block, result: string): string {
  const enter = `const outer=r.dynamic;r.dynamic=${program.use(NO_DYNAMIC)};`;
  return `${enter}${onStack(lines.finish())}const value=${result};r.dynamic=outer;`;
}

/** A type that does not allow the empty sequence makes a parameter with no default a required one. */
export function defaultOf(block: Block, param: Binding, isGlobal: boolean): string {
  const { program } = block;
  const { isRequired, select, body, type, name, place } = param;
  const isMissing = isRequired || (!select && body.length === 0 && (type?.least ?? 0) > 0);
  if (isMissing) return program.callAt(place, missingParam, program.use(name.written), `${isGlobal}`);
  return valueCode(program, boundValue(block, param, 'XTTE0600'));
}

/** Gives the block with the parameters in scope, and their names in JavaScript. */
export function withParams(start: Block, params: readonly Binding[], areConverted: boolean): [Block, string[]] {
  const { program, lines } = start;
  let block = start;
  const names = params.map((param) => {
    const js = program.fresh('v');
    if (param.isTunnel) lines.add(`${js}=r.dynamic.tunnel.get(${program.use(param.name.key)});`);
    if (!areConverted) {
      lines.add(`if(${js}===undefined){`);
      lines.add(`${js}=${defaultOf(block, param, false)};}`);
      const value = convertedCode(
        program,
        { js, type: 'any' },
        param.type,
        `$${param.name.written}`,
        'XTTE0590',
        param.place,
      );
      if (value !== js) lines.add(`else ${js}=${value};`);
    }
    block = declare(block, param, { js, type: knownType(param.type) });
    return js;
  });
  return [block, names];
}
