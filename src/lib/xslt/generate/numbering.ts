import { converter } from '../runtime/conversions.js';
import { givenNumbers, numbersOf } from '../runtime/count.js';
import { listFormat, listFormat2 } from '../runtime/number-list.js';
import { firstItem } from '../runtime/sequences.js';
import type { InstructionOf, Match, Select } from '../stylesheet/model.js';
import type { SequenceType } from '../xpath/ast.js';
import { argumentOf, type Block, codeOf, contextAt } from './block.js';
import { singleNode } from './paths.js';
import { isStable, matchCode } from './patterns.js';
import { prepared } from './prepared.js';
import { forItem } from './values.js';

const ONE_NODE: SequenceType = { written: 'node()', item: { kind: 'node' }, least: 1, most: 1 };

function numberedNode(block: Block, { expression, site }: Select): string {
  const context = contextAt(block, site);
  const single = context.typeOf(expression) === 'nodes' ? singleNode(expression, context) : undefined;
  const check = converter(ONE_NODE, 'what is numbered', expression.kind === 'context' ? 'XTTE0990' : 'XTTE1000');
  return single ?? block.program.call(firstItem, context.call(expression, check, context.value(expression)));
}

function numbers(
  block: Block,
  { level, count, from, value, select, isModern, place }: InstructionOf<'number'>,
): string {
  const { program } = block;
  if (value && isModern) return program.callAt(place, givenNumbers, codeOf(block, value, 'value'));
  if (value) return `[Math.round(${codeOf(block, value, 'number')})]`;
  const test = (match: Match | undefined): string =>
    match ? forItem(block, 'node', (inner) => matchCode(match, contextAt(inner, match.site))) : 'undefined';
  const isRepeatable = (match: Match | undefined): boolean =>
    !match?.patterns.some(
      ({ base, steps }) => !isStable([base, ...steps.flatMap((step) => step.predicates)], contextAt(block, match.site)),
    );
  const known = isRepeatable(count) && isRepeatable(from) ? `r.memos[${program.memos++}]??=new Map()` : 'new Map()';
  return program.call(
    numbersOf,
    'r',
    numberedNode(block, select),
    program.use(level),
    test(count),
    test(from),
    known,
    `${isModern}`,
  );
}

/** The text of `xsl:number`. */
export function numberCode(block: Block, number: InstructionOf<'number'>): string {
  const { format, isModern, place } = number;
  const formatter = prepared(
    block.program,
    format.map((select) => argumentOf(block, select)),
    (...texts) => (isModern ? listFormat2 : listFormat)(place, ...texts),
  );
  return `${formatter}(${numbers(block, number)},r)`;
}
