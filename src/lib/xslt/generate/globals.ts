import type { Type } from '../functions/signature.js';
import { fromHost, givenParam } from '../runtime/host.js';
import { circular } from '../runtime/recursion.js';
import { isTextOnly } from '../stylesheet/bodies.js';
import type { Global } from '../stylesheet/model.js';
import { contextAt } from './block.js';
import { valueCode } from './context.js';
import { convertedCode, knownType, satisfies } from './declared-types.js';
import { apart, defaultOf, topBlock } from './frames.js';
import type { Program } from './program.js';
import { boundValue } from './values.js';

function globalType(program: Program, { select, body, type, isParam }: Global): Type {
  if (isParam || (type && !select)) return knownType(type);
  if (!select) return isTextOnly(body) && !program.isModern ? 'text' : 'fragment';
  const own = contextAt(topBlock(program), select.site).typeOf(select.expression);
  return satisfies(own, type) ? own : knownType(type);
}

export function declareGlobals(program: Program): void {
  for (const [slot, global] of [...program.model.globals.values()].entries()) {
    let type: Type | undefined;
    program.globals.set(global.name.key, () => {
      type ??= globalType(program, global);
      return { js: `(r.globals[${slot}]??${program.routine('global', global)}(r,${slot}))`, type };
    });
  }
}

/** Each is evaluated at first use. Meanwhile its slot holds null, which shows up a circular definition. */
export function defineGlobal(program: Program, name: string, global: Global): void {
  const { written, key, place } = global.name;
  const block = topBlock(program);
  let start = '';
  if (global.isParam) {
    const given = program.call(givenParam, 'r', ...[written, key, place].map((each) => program.use(each)));
    const js = program.isModern ? program.call(fromHost, 'given') : 'given';
    const value = convertedCode(program, { js, type: 'any' }, global.type, `$${written}`, 'XTTE0590', place);
    start = `const given=${given};if(given!==undefined)return r.globals[slot]=${value};`;
  }
  start += `if(r.globals[slot]===null)${program.call(circular, 'r', program.use(`the variable "${written}"`), program.use(place))};`;
  const code = global.isParam ? undefined : boundValue(block, global);
  const isAsKnown = code?.type === globalType(program, global);
  const result = code === undefined ? defaultOf(block, global, true) : isAsKnown ? code.js : valueCode(program, code);
  // An xsl:try may catch its error, and then ask for it again.
  const body = `try{${apart(block, result)}return r.globals[slot]=value}finally{r.globals[slot]??=undefined}`;
  program.define(name, 'function', () => `(r,slot){${start}r.globals[slot]=null;const n=r.root,p=1,s=1,d=0;${body}}`);
}
