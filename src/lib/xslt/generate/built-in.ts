import { fault } from '../errors.js';
import { copyLeaf } from '../output/copy.js';
import { copyItems } from '../runtime/copy.js';
import { describe } from '../runtime/sequences.js';
import { attributeNodes, childNodes } from '../xml/navigate.js';
import { ATTRIBUTE, ELEMENT, ROOT, TEXT, type XmlNode } from '../xml/nodes.js';
import type { Program } from './program.js';
import { defineRoutine, FOCUS } from './routines.js';

// What happens to a node that no rule matches.

function noRule(node: XmlNode): never {
  return fault(
    'XTDE0555',
    `no rule matches ${describe(node)} ${node.name.qualified}, and its mode has on-no-match="fail"`,
  );
}

export function builtInCode(program: Program, mode: string, type: number): string {
  const { place, builtIns } = program.model;
  const way = builtIns.get(mode) ?? 'text-only-copy';
  const goesOn = way === 'deep-skip' ? type === ROOT : type <= ELEMENT && way !== 'deep-copy';
  if (way === 'fail') return `${program.callAt(place, noRule, 'n')};`;
  if (goesOn) return `return TAIL ${program.routine('builtIn', mode)}(${FOCUS},args);`;
  if (way === 'deep-copy' || way === 'shallow-copy')
    return `${program.callAt(place, copyItems, 'r', 'o', 'n', 'true')};return;`;
  if (way !== 'text-only-copy' || (type !== TEXT && type !== ATTRIBUTE)) return 'return;';
  return `${type === TEXT ? `if(n.document.marks!==undefined)${program.call(copyLeaf, 'o', 'n')};else ` : ''}o.text(n.value);return;`;
}

/** As in libxslt and later versions of XSLT, a built-in rule passes its parameters on. */
export function defineBuiltIn(program: Program, name: string, mode: string): void {
  const way = program.model.builtIns.get(mode);
  const over = (nodes: typeof childNodes): string =>
    `for(let list=${program.call(nodes, 'n')},at=0;at<list.length;at++)` +
    `CALL ${program.routine('mode', mode)}(list[at],at+1,list.length,o,r,d+1,args);`;
  let body = (way?.startsWith('shallow') ? over(attributeNodes) : '') + over(childNodes);
  if (way === 'shallow-copy')
    body = `if(n.type===${ROOT})o.startDocument();else o.start(n.name,n.scope);${body}if(n.type===${ROOT})o.endDocument();else o.end();`;
  defineRoutine(program, name, ['args'], body, program.model.place);
}
