import { numbersOf } from '../runtime/count.js';
import { listFormat } from '../runtime/number-list.js';
import { sortNodes, sortRule } from '../runtime/sort.js';
import type { Match, NumberInstruction, Select, Sort } from '../stylesheet/model.js';
import { argumentOf, type Block, codeOf, contextAt, movedTo } from './block.js';
import { isStable, matchCode } from './patterns.js';
import { prepared } from './prepared.js';

/** The nodes of `xsl:for-each` or `xsl:apply-templates`, in the order in which they are processed. */
function selected(block: Block, select: Select, sorts: readonly Sort[]): string {
  const { program, lines } = block;
  const list = program.fresh();
  lines.add(`const ${list}=${codeOf(block, select, 'nodes')};`);
  if (sorts.length === 0) return list;
  const rules = sorts.map(({ select: { site }, options }) =>
    prepared(
      program,
      options.map((option) => argumentOf(block, option)),
      (...texts) => sortRule(site.place(0), ...texts),
    ),
  );
  const keys = sorts.map((sort) => {
    const node = program.fresh('n');
    const key = codeOf(movedTo(block, node, '(at+1)', 'list.length'), sort.select, 'string');
    const each = `${node}=list[at];${program.tick(sort.select.site.place(0))}texts[at]=${key}`;
    return program.hoist(
      { list, [node]: 'null' },
      `const texts=new Array(list.length);for(let at=0;at<list.length;at++){${each}}return texts`,
    );
  });
  const sorted = program.fresh();
  lines.add(
    `const ${sorted}=${list}.length<2?${list}:${program.call(sortNodes, 'r', list, `[${rules}]`, `[${keys}]`)};`,
  );
  return sorted;
}

export function forEachNode(block: Block, select: Select, sorts: readonly Sort[], write: (inner: Block) => void): void {
  const { program, lines } = block;
  const list = selected(block, select, sorts);
  const [node, position] = [program.fresh('n'), program.fresh()];
  lines.add(`for(let ${position}=1;${position}<=${list}.length;${position}++){const ${node}=${list}[${position}-1];`);
  lines.add(program.tick(select.site.place(0)));
  write(movedTo(block, node, position, `${list}.length`));
  lines.add('}');
}

/** The text of `xsl:number`. */
export function numberCode(block: Block, { level, count, from, value, format, place }: NumberInstruction): string {
  const { program } = block;
  const formatter = prepared(
    program,
    format.map((select) => argumentOf(block, select)),
    (...texts) => listFormat(place, ...texts),
  );
  if (value) return `${formatter}([Math.round(${codeOf(block, value, 'number')})])`;
  const test = (match: Match | undefined): string => {
    const node = program.fresh('n');
    return match ? `${node}=>${matchCode(match, contextAt(movedTo(block, node), match.site))}` : 'undefined';
  };
  const isRepeatable = (match: Match | undefined): boolean =>
    !match?.patterns.some(
      ({ base, steps }) => !isStable([base, ...steps.flatMap((step) => step.predicates)], contextAt(block, match.site)),
    );
  const known = isRepeatable(count) && isRepeatable(from) ? `r.memos[${program.memos++}]??=new Map()` : 'new Map()';
  return `${formatter}(${program.call(numbersOf, 'r', block.focus.node, program.use(level), test(count), test(from), known)})`;
}
