import { catcher, ERROR_VARIABLES, ERRORS_NAMESPACE, heldBack, messageText, stopIf } from '../runtime/errors.js';
import { isTextOnly } from '../stylesheet/bodies.js';
import type { Binding, InstructionOf } from '../stylesheet/model.js';
import { keyOf } from '../xml/names.js';
import { type Block, codeOf, writeBody } from './block.js';
import { valueCode, withVariable } from './context.js';
import { catching } from './routines.js';
import { boundValue, declare, sendValue, sequenceOf, textOf } from './values.js';

// The instructions that report, raise and catch errors.

export function writeMessage(block: Block, { terminate, code, body, place }: InstructionOf<'message'>): void {
  const { program, lines } = block;
  const text = program.fresh();
  const made =
    program.isModern && !isTextOnly(body)
      ? program.callAt(place, messageText, 'r', valueCode(program, sequenceOf(block, body)))
      : textOf(block, body, place);
  lines.add(`const ${text}=${made};r.message(${text},${program.use(place)});`);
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
  const [result, error] = [program.fresh(), program.fresh()];
  const [start, onError] = catching(program, error);
  lines.add(`let ${result};${start}`);
  lines.add(`${result}=${valueCode(program, sequenceOf(block, body))};${onError}`);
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

/**
 * Gives the block with a local variable in scope. In XSLT 2.0 its error waits until its value is used: authors rely on
 * that when they declare `xs:date(@day)` before the test of whether it is a date.
 */
export function writeVariable(block: Block, variable: Binding): Block {
  const { program, lines } = block;
  const name = program.fresh('v');
  const { isModern, select, type } = variable;
  if (!isModern || (select !== undefined && type === undefined && 'value' in select.expression)) {
    const code = boundValue(block, variable);
    lines.add(`const ${name}=${code.js};`);
    return declare(block, variable, { js: name, type: code.type });
  }
  const failure = program.fresh('v');
  const [start, onError] = catching(program, 'e');
  lines.add(`let ${name},${failure};${start}`);
  const code = boundValue(block, variable);
  lines.add(`${name}=${code.js};${onError}${failure}=${program.call(heldBack, 'e')};}`);
  return declare(block, variable, { js: `(${name}??${failure}())`, type: code.type });
}
