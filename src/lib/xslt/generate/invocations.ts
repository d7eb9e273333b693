import { withTunnel } from '../runtime/dynamic.js';
import { type Binding, CURRENT_MODE, type InstructionOf } from '../stylesheet/model.js';
import { type Block, withDynamic } from './block.js';
import { valueCode } from './context.js';
import { unknownName } from './missing.js';
import { callStatement, paramField } from './routines.js';
import { selectNodes } from './selection.js';
import { boundValue } from './values.js';

// The instructions that call templates.

/** The variables that hold the values of `xsl:with-param`, by name; and what those for the tunnel change. */
function evaluate(block: Block, args: readonly Binding[]): [Map<string, string>, (before: string) => string[]] {
  const { program, lines } = block;
  const plain = new Map<string, string>();
  const tunnelled: string[] = [];
  for (const binding of args) {
    const name = program.fresh();
    lines.add(`const ${name}=${valueCode(program, boundValue(block, binding))};`);
    if (binding.isTunnel) tunnelled.push(`[${program.use(binding.name.key)},${name}]`);
    else plain.set(binding.name.key, name);
  }
  return [
    plain,
    (before) => (tunnelled.length > 0 ? [`tunnel:${program.call(withTunnel, before, ...tunnelled)}`] : []),
  ];
}

/** For a template that is not known until a rule has been chosen. */
function record({ program, lines }: Block, values: ReadonlyMap<string, string>): string {
  if (values.size === 0) return 'undefined';
  const name = program.fresh();
  lines.add(`const ${name}={${[...values].map(([key, js]) => `${paramField(program, key)}:${js}`)}};`);
  return name;
}

export function writeApplyTemplates(
  block: Block,
  { select, sorts, mode, args }: InstructionOf<'apply-templates'>,
): void {
  const { program, lines } = block;
  const [values, tunnel] = evaluate(block, args);
  const given = record(block, values);
  const routine = mode === CURRENT_MODE ? program.routine('inCurrentMode', 'mode') : program.routine('mode', mode);
  const entered = mode !== CURRENT_MODE && program.findings.tracksMode ? [`mode:${program.use(mode)}`] : [];
  const loop = selectNodes(block, select, sorts);
  withDynamic(
    block,
    (before) => [...tunnel(before), ...entered],
    () => loop((inner) => lines.add(callStatement(inner, routine, [given]))),
  );
}

export function writeResume(block: Block, { isNext, args, place }: InstructionOf<'resume'>): void {
  const { program, lines, rule } = block;
  const [values, tunnel] = evaluate(block, args);
  const rest = [record(block, values), rule, `${isNext}`, program.use(place)];
  withDynamic(block, tunnel, () => lines.add(callStatement(block, program.routine('inCurrentMode', 'resume'), rest)));
}

export function writeCallTemplate(block: Block, { name, args }: InstructionOf<'call-template'>): void {
  const { program, lines, rule } = block;
  const { named } = program.model;
  const template = named.get(name.key);
  if (template === undefined) {
    lines.add(`${program.raise(unknownName('template', name, named.keys(), name.place, 'XTSE0650'))};`);
    return;
  }
  const [values, tunnel] = evaluate(block, args);
  const given = template.params.map((param) => values.get(param.name.key) ?? 'undefined');
  withDynamic(block, tunnel, () =>
    lines.add(callStatement(block, program.routine('template', template), [rule, ...given])),
  );
}
