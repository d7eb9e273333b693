import type { Sink } from '../output/sink.js';
import { serialize } from '../output/writers.js';
import { DEPTH_GRACE } from '../runtime/recursion.js';
import type { Run } from '../runtime/run.js';
import type { Findings } from '../stylesheet/findings.js';
import type { Body, Model } from '../stylesheet/model.js';
import type { ExtensionFunctions, Limits, OutputSettings } from '../types.js';
import { XmlName } from '../xml/names.js';
import { defineAttributeSets, defineGlobals, defineKeys, defineTemplate } from './declarations.js';
import { Program } from './program.js';
import { modeName } from './routines.js';
import { defineRules } from './rules.js';

/** About a quarter of Node's default stack. The rest is for the caller, and for variables that call templates. */
const STACK_WORDS = 30_000;
const WORDS_PER_CALL = 60;

function hasHtmlElement(body: Body): boolean {
  return body.some(
    (each) => each.kind === 'element' && each.name instanceof XmlName && each.name.key.toLowerCase() === 'html',
  );
}

/** The method that markup is prepared for in advance. A wrong guess costs only speed. */
function likelyMethod({ method, indent }: OutputSettings, { templates }: Model): 'html' | 'xml' | undefined {
  const likely = method ?? (templates.some(({ body }) => hasHtmlElement(body)) ? 'html' : 'xml');
  return likely === 'text' || (indent ?? likely === 'html') ? undefined : likely;
}

/** Writes the JavaScript for a stylesheet, and has V8 compile it. */
export function compiledEngine(
  model: Model,
  output: OutputSettings,
  functions: ExtensionFunctions,
  limits: Limits,
  findings: Findings,
): (run: Run) => string {
  const program = new Program(model, functions, findings, likelyMethod(output, model));
  const entry = modeName(program, '');
  defineGlobals(program);
  defineKeys(program);
  defineAttributeSets(program);
  for (const template of model.templates) defineTemplate(program, template);
  defineRules(program);
  const depthLimit = limits.depth + DEPTH_GRACE;
  const stackDepth = Math.min(depthLimit, Math.floor(STACK_WORDS / (WORDS_PER_CALL + program.largestFrame)));
  const source = [
    `'use strict';const depthLimit=${depthLimit},stackDepth=${stackDepth};`,
    ...[...program.constants.values()].map((name, at) => `const ${name}=constants[${at}];`),
    ...program.functions,
    `return(r,o)=>${entry}(r.root,1,1,o,r,0,undefined);`,
  ].join('\n');
  const start: (run: Run, output: Sink) => void = new Function('constants', source)([...program.constants.keys()]);
  return (run) => {
    run.makeSlots(model.globals.size, program.memos);
    try {
      return serialize(output, run.options, run, (sink) => start(run, sink));
    } catch (error) {
      // V8's own bounds can be met first where the limits have been raised, or in one enormous step.
      if (!(error instanceof RangeError)) throw error;
      if (!error.message.includes('call stack')) run.tooLarge('a value');
      return run.fail('depth-limit', 'variables and templates nest past the depth limit of the stack');
    }
  };
}
