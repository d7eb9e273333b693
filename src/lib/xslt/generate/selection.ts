import { collationFor } from '../atomic/collation.js';
import { analyze } from '../regex/analyze.js';
import { groupAdjacent, groupAround, groupBy } from '../runtime/groups.js';
import { onlyNodes } from '../runtime/node-sets.js';
import { itemsOf } from '../runtime/sequences.js';
import { sorted, sortKey, sortRule } from '../runtime/sort.js';
import type { Content, InstructionOf, Select, Sort } from '../stylesheet/model.js';
import { standardArgument } from './arguments.js';
import { argumentOf, type Block, codeOf, contextAt, movedTo, withDynamic, writeBody } from './block.js';
import { type Subject, valueCode } from './context.js';
import { matchCode } from './patterns.js';
import { prepared } from './prepared.js';
import { forItem, plainValue, sendValue } from './values.js';

// The instructions that go through items.

/** An array in a variable. `enter` gives the item for one of its entries, and the fields of `Dynamic` that go with it. */
interface List {
  readonly name: string;
  readonly is: Subject['is'];
  readonly enter?: (entry: string) => readonly [item: string, ...fields: string[]];
}

function held({ program, lines }: Block, js: string): string {
  const name = program.fresh();
  lines.add(`const ${name}=${js};`);
  return name;
}

function selected(block: Block, select: Select): List {
  const isNodes = !block.program.isModern || contextAt(block, select.site).typeOf(select.expression) === 'nodes';
  return { name: held(block, codeOf(block, select, 'items')), is: isNodes ? 'node' : 'item' };
}

function forEach(
  block: Block,
  { name, is, enter }: List,
  place: unknown,
  write: (inner: Block, at: string) => void,
): void {
  const { program, lines } = block;
  const [item, position] = [program.fresh('n'), program.fresh()];
  const [js, ...fields] = enter?.(`${name}[${position}-1]`) ?? [`${name}[${position}-1]`];
  lines.add(
    `for(let ${position}=1;${position}<=${name}.length;${position}++){const ${item}=${js};${program.tick(place)}`,
  );
  withDynamic(
    block,
    () => fields,
    () => write(movedTo(block, item, position, `${name}.length`, is), `${position}-1`),
  );
  lines.add('}');
}

function keyCode(block: Block, key: Content): string {
  const { program } = block;
  if (key.select && !program.isModern) return codeOf(block, key.select, 'string');
  return program.callAt(key.place, sortKey, valueCode(program, plainValue(block, key)), `${key.isModern}`);
}

function inOrder(block: Block, list: List, sorts: readonly Sort[]): List {
  const { program, lines } = block;
  const [first] = sorts;
  if (first === undefined) return list;
  const name = program.fresh();
  lines.add(`let ${name}=${list.name};if(${name}.length>${first.key.isModern ? 0 : 1}){`);
  const keys = sorts.map(({ key }) => {
    const values = held(block, `new Array(${name}.length)`);
    forEach(block, list, key.place, (inner, at) => {
      lines.add(`${values}[${at}]=${keyCode(inner, key)};`);
    });
    return values;
  });
  const rules = sorts.map(({ key, options }) =>
    prepared(
      program,
      options.map((option) => argumentOf(block, option)),
      (...texts) => sortRule(key.isModern, ...texts),
    ),
  );
  lines.add(
    `${name}=${program.callAt(first.key.place, sorted, 'r', name, `[${rules}]`, `[${keys}]`, program.use(first.collation))};}`,
  );
  return { ...list, name };
}

export function writeForEach(block: Block, { select, sorts, body, place }: InstructionOf<'for-each'>): void {
  const { program, lines, target } = block;
  forEach(block, inOrder(block, selected(block, select), sorts), select.site.place(0), (inner) => {
    writeBody(inner, body);
    if (target.kind === 'text') lines.add(`r.fit(${target.name},${program.use(place)});`);
  });
}

/** For `xsl:apply-templates`. The nodes are found now; what it gives writes the loop over them. */
export function selectNodes(
  block: Block,
  select: Select,
  sorts: readonly Sort[],
): (write: (inner: Block) => void) => void {
  const { program, lines } = block;
  const place = select.site.place(0);
  const { name, is } = selected(block, select);
  if (is !== 'node') lines.add(`${program.callAt(place, onlyNodes, name, program.use('XTTE0520'))};`);
  const list = inOrder(block, { name, is: 'node' }, sorts);
  return (write) => forEach(block, list, place, write);
}

export function writePerformSort(block: Block, { items, sorts, place }: InstructionOf<'perform-sort'>): void {
  const { program } = block;
  const name = held(block, program.call(itemsOf, valueCode(program, plainValue(block, items))));
  sendValue(block, inOrder(block, { name, is: 'item' }, sorts).name, place);
}

function groupsOf(block: Block, group: InstructionOf<'for-each-group'>, { name, is }: List): string {
  const { program } = block;
  const { select, collation, place } = group;
  if ('match' in group) {
    const matches = forItem(block, 'node', (inner) => matchCode(group.match, contextAt(inner, group.match.site)));
    return program.callAt(place, groupAround, 'r', name, matches, `${group.how === 'group-ending-with'}`);
  }
  const key = forItem(block, is, (inner) => codeOf(inner, group.key, 'value'));
  const compares = prepared(program, [argumentOf(block, collation)], (uri) =>
    uri === undefined ? select.site.collation : collationFor(uri),
  );
  return program.callAt(place, group.how === 'group-by' ? groupBy : groupAdjacent, 'r', name, key, compares);
}

export function writeForEachGroup(block: Block, group: InstructionOf<'for-each-group'>): void {
  const items = selected(block, group.select);
  const groups: List = {
    name: held(block, groupsOf(block, group, items)),
    is: items.is,
    enter: (entry) => [`${entry}.items[0]`, `group:${entry}.items`, `groupingKey:${entry}.key`],
  };
  forEach(block, inOrder(block, groups, group.sorts), group.place, (inner) => writeBody(inner, group.body));
}

export function writeAnalyzeString(block: Block, instruction: InstructionOf<'analyze-string'>): void {
  const { program, lines } = block;
  const { select, regex, flags, place } = instruction;
  const text = standardArgument('text', select.expression, 'the string to analyze', contextAt(block, select.site));
  const name = held(
    block,
    program.callAt(
      place,
      analyze,
      'r',
      text,
      codeOf(block, regex, 'string'),
      flags ? codeOf(block, flags, 'string') : "''",
    ),
  );
  forEach(
    block,
    { name, is: 'item', enter: (entry) => [`${entry}.text`, `captured:${entry}.groups`] },
    place,
    (inner) => {
      lines.add('if(r.dynamic.captured){');
      writeBody(inner, instruction.matching);
      lines.add('}else{');
      writeBody(inner, instruction.other);
      lines.add('}');
    },
  );
}
