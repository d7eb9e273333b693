import { catcher, ERROR_VARIABLES, ERRORS_NAMESPACE, stopIf } from '../runtime/errors.js';
import type { InstructionOf } from '../stylesheet/model.js';
import { keyOf } from '../xml/names.js';
import { type Block, codeOf, writeBody } from './block.js';
import { valueCode, withVariable } from './context.js';
import { sendValue, sequenceOf, textOf } from './values.js';

// The instructions that report, raise and catch errors.

export function writeMessage(block: Block, { terminate, code, body, place }: InstructionOf<'message'>): void {
  const { program, lines } = block;
  const text = program.fresh();
  lines.add(`const ${text}=${textOf(block, body, place)};r.message(${text},${program.use(place)});`);
  if (terminate === undefined) return;
  const args = [
    text,
    code ? codeOf(block, code, 'string') : 'undefined',
    program.use(terminate.site.scope),
    program.use(place),
  ];
  lines.add(`${program.callAt(place, stopIf, codeOf(block, terminate, 'string'), ...args)};`);
}

/** What the body makes is held back until it is sure to be whole. */
export function writeTry(block: Block, { body, catches, place }: InstructionOf<'try'>): void {
  const { program, lines } = block;
  const [result, error, dynamic, calls] = [program.fresh(), program.fresh(), program.fresh(), program.fresh()];
  lines.add(`let ${result};const ${dynamic}=r.dynamic,${calls}=r.calls;try{`);
  lines.add(
    `${result}=${valueCode(program, sequenceOf(block, body))};}catch(${error}){r.dynamic=${dynamic};r.calls=${calls};`,
  );
  for (const handler of catches) {
    lines.add(`if(${program.call(catcher(handler.tests), error)}){`);
    let { focus } = block;
    for (const [local, read] of ERROR_VARIABLES) {
      const js = program.fresh('v');
      lines.add(`const ${js}=${program.call(read, error)};`);
      focus = { ...focus, ...withVariable(focus, keyOf(ERRORS_NAMESPACE, local), { js, type: 'any' }) };
    }
    writeBody({ ...block, focus }, handler.body);
    lines.add('}else');
  }
  lines.add(`throw ${error}}if(${result}!==undefined)`);
  sendValue(block, result, place);
}
