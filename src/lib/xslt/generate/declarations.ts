import type { Type } from '../functions/signature.js';
import { givenParam } from '../runtime/host.js';
import { indexOf } from '../runtime/keys.js';
import { circular } from '../runtime/recursion.js';
import type { Binding, Key, Template } from '../stylesheet/model.js';
import { attributeNodes } from '../xml/navigate.js';
import { ATTRIBUTE, TEXT } from '../xml/nodes.js';
import { axisSource } from './axes.js';
import { type Block, contextAt, Lines, TOP_FOCUS } from './block.js';
import { valueCode } from './context.js';
import { boundValue, withVariable, writeBody } from './instructions.js';
import { isTextOnly } from './markup.js';
import { matchCode, matchedTypes } from './patterns.js';
import type { Program } from './program.js';
import { defineRoutine, onStack, templateName, useAttributeSets } from './routines.js';

function topBlock(program: Program, rule = '-1'): Block {
  return { program, lines: new Lines(program), focus: TOP_FOCUS, target: { kind: 'sink', name: 'o' }, rule };
}

function globalType(program: Program, { select, body, isParam }: Binding & { isParam: boolean }): Type {
  if (isParam) return 'any';
  if (select) return contextAt(topBlock(program), select.site).typeOf(select.expression);
  return isTextOnly(body) ? 'text' : 'fragment';
}

/** Each is evaluated at first use. Meanwhile its slot holds null, which shows up a circular definition. */
export function defineGlobals(program: Program): void {
  const globals = [...program.model.globals.values()];
  for (const [slot, global] of globals.entries()) {
    let type: Type | undefined;
    program.globals.set(global.name.key, () => {
      type ??= globalType(program, global);
      return { js: `(r.globals[${slot}]??global${slot}(r))`, type };
    });
  }
  for (const [slot, global] of globals.entries()) {
    const { written, key, place } = global.name;
    const block = topBlock(program);
    const { lines } = block;
    const store = `r.globals[${slot}]`;
    if (global.isParam) {
      const given = program.call(givenParam, 'r', ...[written, key, place].map((each) => program.use(each)));
      lines.add(`const given=${given};if(given!==undefined)return ${store}=given;`);
    }
    lines.add(
      `if(${store}===null)${program.call(circular, 'r', program.use(`the variable "${written}"`), program.use(place))};`,
    );
    lines.add(`${store}=null;const n=r.root,p=1,s=1,d=0;`);
    const code = boundValue(block, global);
    lines.add(`return ${store}=${global.isParam ? valueCode(program, code) : code.js};`);
    program.functions.push(`function global${slot}(r){${onStack(lines.finish())}}`);
  }
}

export function defineTemplate(program: Program, template: Template): void {
  let block = topBlock(program, 'rule');
  const { lines } = block;
  const params = template.params.map((param) => {
    const name = program.fresh('v');
    lines.add(`if(${name}===undefined){`);
    lines.add(`${name}=${valueCode(program, boundValue(block, param))};}`);
    block = withVariable(block, param, { js: name, type: 'any' });
    return name;
  });
  writeBody(block, template.body);
  defineRoutine(program, templateName(program, template), ['rule', ...params], lines.finish(), template.place);
}

export function defineAttributeSets(program: Program): void {
  for (const [key, parts] of program.model.attributeSets) {
    const block = topBlock(program);
    for (const { sets, body } of parts) {
      useAttributeSets(block, sets);
      writeBody(block, body);
    }
    defineRoutine(
      program,
      program.nameOf('set', key),
      [],
      block.lines.finish(),
      parts[0]?.name.place ?? program.model.place,
    );
  }
}

/** A function that fills a key's index from a document. */
function fillCode(program: Program, parts: readonly Key[]): string {
  const block = { program, focus: { ...TOP_FOCUS, position: '1', size: '1' } };
  const types = parts.flatMap(({ match }) => match.patterns.flatMap(matchedTypes));
  const visit = parts
    .map(({ match, use: { site, expression } }) => {
      const context = contextAt(block, site);
      const mayBeMany = ['nodes', 'any'].includes(context.typeOf(expression));
      const add = mayBeMany ? `addAll(n,${context.own(expression)})` : `add(n,${context.string(expression)})`;
      return `if(${matchCode(match, contextAt(block, match.site))}){${program.tick(site.place(0))}index.${add}}`;
    })
    .join('');
  const attributes = types.includes(ATTRIBUTE)
    ? `for(const n of ${program.call(attributeNodes, 'node')}){${visit}}`
    : '';
  const source = axisSource(program, 'descendant-or-self', 'root', types.includes(TEXT));
  const next = 'next' in source ? source.next('node') : 'null';
  return `(r,root,index)=>{for(let node=root;node!==null;node=${next}){const n=node;${visit}${attributes}}}`;
}

/** `keys` has a function for each key, in the order of the model, that gives its index for a node's document. */
export function defineKeys(program: Program): void {
  const finders = [...program.model.keys.values()].map((parts) => {
    const fill = program.fresh('fill');
    program.functions.push(`const ${fill}=${fillCode(program, parts)};`);
    const place = program.use(parts[0]?.use.site.place(0));
    return `(r,node)=>${program.call(indexOf, 'r', 'node', `${program.memos++}`, fill, place)}`;
  });
  program.functions.push(`const keys=[${finders}];`);
}
