import { collationFor } from '../atomic/collation.js';
import { fault } from '../errors.js';
import type { Type } from '../functions/signature.js';
import { Fragment } from '../output/fragment.js';
import { NO_DYNAMIC } from '../runtime/dynamic.js';
import { missingParam } from '../runtime/errors.js';
import { fromHost, givenParam } from '../runtime/host.js';
import { indexOf } from '../runtime/keys.js';
import { circular, tooDeep } from '../runtime/recursion.js';
import { isTextOnly } from '../stylesheet/bodies.js';
import type { Binding, Global, Key, StylesheetFunction, Template } from '../stylesheet/model.js';
import { isWhiteSpace } from '../xml/names.js';
import { attributeNodes } from '../xml/navigate.js';
import { ATTRIBUTE, TEXT } from '../xml/nodes.js';
import { axisSource } from './axes.js';
import { type Block, contextAt, Lines, NO_RULE, topFocus, writeBody } from './block.js';
import { type Subject, valueCode } from './context.js';
import { convertedCode, knownType, satisfies } from './declared-types.js';
import { writeInstructions } from './instructions.js';
import { matchCode, matchedTypes } from './patterns.js';
import type { Definers, Program } from './program.js';
import { defineRoutine, onStack, useAttributeSets } from './routines.js';
import { boundValue, declare, plainValue, sendValue, sequenceOf, writeInto } from './values.js';

function topBlock(program: Program, is: Subject['is'] = 'node', rule = NO_RULE): Block {
  const target = { kind: 'sink', name: 'o' } as const;
  return { program, lines: new Lines(program), focus: topFocus(is), target, rule, bodyWriter: writeInstructions };
}

/** What a routine knows of its context item, if anything may call it. */
const callerItem = ({ isModern }: Program): Subject['is'] => (isModern ? 'unknown' : 'node');

/** Statements that run apart from what the instructions round their caller have set, and then give `result`. */
function apart({ program, lines }: Block, result: string): string {
  const enter = `const outer=r.dynamic;r.dynamic=${program.use(NO_DYNAMIC)};`;
  return `${enter}${onStack(lines.finish())}const value=${result};r.dynamic=outer;`;
}

function globalType(program: Program, { select, body, type, isParam, isModern }: Global): Type {
  if (isParam || (type && !select)) return knownType(type);
  if (!select) return isTextOnly(body) && !isModern ? 'text' : 'fragment';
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

/** A type that does not allow the empty sequence makes a parameter with no default a required one. */
function defaultOf(block: Block, param: Binding, isGlobal: boolean): string {
  const { program } = block;
  const { isRequired, select, body, type, name, place } = param;
  const isMissing = isRequired || (!select && body.length === 0 && (type?.least ?? 0) > 0);
  if (isMissing) return program.callAt(place, missingParam, program.use(name.written), `${isGlobal}`);
  return valueCode(program, boundValue(block, param, 'XTTE0600'));
}

/** Each is evaluated at first use. Meanwhile its slot holds null, which shows up a circular definition. */
function defineGlobal(program: Program, name: string, global: Global): void {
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

/** Gives the block with the parameters in scope, and their names in JavaScript. */
function withParams(start: Block, params: readonly Binding[], areConverted: boolean): [Block, string[]] {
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
  writeInto(block, 'stray', body, true);
  lines.add(`${program.callAt(place, refuseNodes, 'stray')};`);
  return "result??''";
}

/** A function's calls are on Node's stack, as they stand inside expressions. */
function defineFunction(program: Program, name: string, declared: StylesheetFunction): void {
  const { isExslt, body, type, place } = declared;
  const [block, params] = withParams(
    topBlock(program, isExslt ? callerItem(program) : 'unknown'),
    declared.params,
    !isExslt,
  );
  const what = `the result of ${declared.name.written}()`;
  const result = isExslt
    ? exsltResult(block, declared)
    : convertedCode(program, sequenceOf(block, body), type, what, 'XTTE0780', place);
  const enter = `const d=++r.calls;if(d>depthLimit)${program.call(tooDeep, 'r', program.use(place), program.use('functions'))};`;
  const head = isExslt ? `(${['r,n,p,s', ...params]}){` : `(${['r', ...params]}){let n,p,s;`;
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

/** The statements that add the node `n` to a key's index, if it matches. */
function visitCode(program: Program, { match, use }: Key): string {
  const block = topBlock(program);
  block.lines.add(`if(${matchCode(match, contextAt(block, match.site))}){${program.tick(use.place)}`);
  const code = plainValue(block, use);
  block.lines.add(`index.${code.type === 'string' ? 'add' : 'addAll'}(n,${valueCode(program, code)})}`);
  return onStack(block.lines.finish());
}

/** Its function gives the key's index for a node's document. */
function defineKey(program: Program, name: string, key: string): void {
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
  const collation = isTyped
    ? first.collation === undefined
      ? first.match.site.collation
      : collationFor(first.collation)
    : undefined;
  const args = [`${program.memos++}`, fill, program.use(first?.use.place), program.use(collation)];
  program.define(name, 'function', () => `(r,node){return ${program.call(indexOf, 'r', 'node', ...args)}}`);
}

export const DECLARATION_DEFINERS: Pick<Definers, 'template' | 'function' | 'global' | 'set' | 'key'> = {
  template: defineTemplate,
  function: defineFunction,
  global: defineGlobal,
  set: defineAttributeSet,
  key: defineKey,
};
