import type { Sink } from '../output/sink.js';
import { serialize } from '../output/writers.js';
import { TreeContent } from '../runtime/content.js';
import { DEPTH_GRACE } from '../runtime/recursion.js';
import { finalResult } from '../runtime/result-documents.js';
import type { Run } from '../runtime/run.js';
import type { Findings } from '../stylesheet/findings.js';
import { ALL_MODES, type Body, type Model, type Select } from '../stylesheet/model.js';
import type { ExtensionFunctions, Limits } from '../types.js';
import { XmlName } from '../xml/names.js';
import { contextAt, topFocus } from './block.js';
import { checkUses } from './check.js';
import { DECLARATION_DEFINERS } from './declarations.js';
import { declareGlobals } from './globals.js';
import { Program } from './program.js';
import { ruleDefiners } from './rules.js';

export interface Generating {
  readonly functions: ExtensionFunctions;
  readonly limits: Limits;
  readonly findings: Findings;
}

function hasHtmlElement(body: Body): boolean {
  return body.some(
    (each) => each.kind === 'element' && each.name instanceof XmlName && each.name.key.toLowerCase() === 'html',
  );
}

/** The method that markup is prepared for in advance. A wrong guess costs only speed. */
function likelyMethod({ templates, formats, isLarge }: Model): 'html' | 'xml' | undefined {
  const { method, indent, isModern } = formats.unnamed;
  // Prepared markup doubles the code, which costs a large stylesheet more than it saves.
  if (isLarge) return undefined;
  const likely = method ?? (templates.some(({ body }) => hasHtmlElement(body)) ? 'html' : 'xml');
  return likely === 'text' || (indent ?? (likely === 'html' && !isModern)) ? undefined : likely;
}

function modesOf({ templates, firstMode }: Model, { uses }: Findings): Set<string> {
  const modes = new Set(['', firstMode, ...uses.modes, ...templates.flatMap((template) => template.modes)]);
  modes.delete(ALL_MODES);
  return modes;
}

function programFor(model: Model, { functions, limits, findings }: Generating): Program {
  const program = new Program({
    model,
    extensions: functions,
    findings,
    method: likelyMethod(model),
    depthLimit: limits.depth + DEPTH_GRACE,
    isPiecemeal: model.isLarge || findings.evaluatesText,
    definers: { ...DECLARATION_DEFINERS, ...ruleDefiners(model, modesOf(model, findings)) },
  });
  declareGlobals(program);
  return program;
}

/** Writing a routine finds its errors, so even those that nothing calls are written. */
function writeEverything(program: Program): void {
  const { model, findings } = program;
  for (const global of model.globals.values()) program.routine('global', global);
  for (const key of model.keys.keys()) program.routine('key', key);
  for (const key of model.attributeSets.keys()) program.routine('set', key);
  for (const declared of [...model.functions.values()].flat()) program.routine('function', declared);
  for (const template of model.templates) program.routine('template', template);
  for (const mode of modesOf(model, findings)) program.routine('mode', mode);
  program.writeAll();
}

function entryCode(program: Program): string {
  const { model, isModern } = program;
  const required = [...model.globals.values()].filter(({ isRequired }) => isRequired);
  const checks = required.map(({ name }) => `${program.globals.get(name.key)?.().js};`).join('');
  const mode = model.firstMode === '' ? '' : `r.dynamic={...r.dynamic,mode:${program.use(model.firstMode)}};`;
  const output = isModern ? `new ${program.use(TreeContent)}(o)` : 'o';
  return `(r,o)=>{${checks}${mode}${program.routine('mode', model.firstMode)}(r.root,1,1,${output},r,0,undefined)}`;
}

/** V8's own bounds can be met first where the limits have been raised, or in one enormous step. */
function withinBounds<Result>(run: Run, { model, memos }: Program, work: () => Result): Result {
  run.makeSlots(model.globals.size, memos);
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    if (!error.message.includes('call stack')) run.tooLarge('a value');
    return run.fail('depth-limit', 'variables, functions and templates nest past the depth limit of the stack');
  }
}

/** Writes the JavaScript for a stylesheet, and has V8 compile it. */
export function compiledEngine(model: Model, generating: Generating): (run: Run) => string {
  const program = programFor(model, generating);
  checkUses(program);
  const start = program.compile<(run: Run, output: Sink) => void>(() => {
    const entry = entryCode(program);
    if (!model.isLarge) writeEverything(program);
    return entry;
  });
  const { unnamed } = model.formats;
  return (run) =>
    withinBounds(run, program, () =>
      finalResult(
        run,
        serialize(unnamed, run.options, run, (sink) => start(run, sink)),
      ),
    );
}

/** Evaluates a test that has no context item, such as `use-when`. */
export function evaluateTest(test: Select, model: Model, generating: Generating, run: Run): boolean {
  const program = programFor(model, generating);
  checkUses(program);
  const holds = program.compile<(run: Run) => boolean>(() => {
    const code = contextAt({ program, focus: topFocus('unknown') }, test.site).boolean(test.expression);
    program.writeAll();
    return `(r,n,p,s)=>${code}`;
  });
  return withinBounds(run, program, () => holds(run));
}
