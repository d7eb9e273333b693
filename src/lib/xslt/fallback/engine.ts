import type { Place } from '../errors.js';
import { timeLimitError } from '../limits.js';
import type { Sink } from '../output/sink.js';
import { serialize } from '../output/writers.js';
import { documentsOf } from '../runtime/documents.js';
import { givenParam } from '../runtime/host.js';
import { instructionTarget, resultName } from '../runtime/names.js';
import { DEPTH_GRACE, tooDeep } from '../runtime/recursion.js';
import type { Run } from '../runtime/run.js';
import { toText } from '../runtime/values.js';
import type { Loaded } from '../stylesheet/load.js';
import type { Summary } from '../stylesheet/model.js';
import { NO_NAMESPACES, type Scope } from '../xml/names.js';
import { flatten, textFor } from './input.js';
import type { ResultEvent } from './job.js';
import { PROCESSOR } from './worker.js';

const isDeclaration = (name: string): boolean => name === 'xmlns' || name.startsWith('xmlns:');

/** Names are checked here, as xslt-processor lets data become any name at all. */
function replay(events: readonly ResultEvent[], sink: Sink, known: Scope, place: Place): void {
  const scopes = [NO_NAMESPACES];
  for (const event of events) {
    if (event[0] === 'start') {
      const [, name, attributes] = event;
      const declared = attributes.flatMap(([key, uri]) => (isDeclaration(key) ? [[key.slice(6), uri] as const] : []));
      const outer = scopes.at(-1) ?? NO_NAMESPACES;
      const scope = declared.length === 0 ? outer : new Map([...outer, ...declared]);
      const visible = name.includes(':') ? new Map([...known, ...scope]) : scope;
      scopes.push(scope);
      sink.start(resultName(true, name, undefined, visible, place), NO_NAMESPACES);
      for (const [key, value] of attributes) {
        if (!isDeclaration(key)) sink.attribute(resultName(false, key, undefined, scope, place), value);
      }
    } else if (event[0] === 'end') {
      scopes.pop();
      sink.end();
    } else if (event[0] === 'instruction') sink.instruction(instructionTarget(event[1], place), event[2], false);
    else sink[event[0]](event[1], false);
  }
}

/** Prepares a stylesheet for xslt-processor. Its result tree goes through the same serializers as the compiler's. */
export function processorEngine(loaded: Loaded, { output, params }: Summary): (run: Run) => Promise<string> {
  const stylesheet = flatten(loaded);
  const { place, node } = loaded.root;
  loaded.root.findings.readsFiles ||= /\bdoc(ument)?\s*\(/.test(stylesheet);
  return async (run) => {
    const { limits } = run;
    const parameters = params.flatMap(({ name }) => {
      const value = givenParam(run, name, name, place);
      return value === undefined ? [] : { name, value: typeof value === 'object' ? toText(value) : value };
    });
    const source = textFor(run.root.document);
    // Only the worker's time counts, and not the wait for it.
    run.stopClock();
    const job = { stylesheet, source, parameters, depth: limits.depth + DEPTH_GRACE, outputBytes: limits.outputBytes };
    const outcome = await PROCESSOR.run(job, limits.timeMs, {
      message: (text) => run.message(text, place),
      read: (uri) => documentsOf(run, node.document, place, uri).map(({ document }) => textFor(document))[0],
    });
    switch (outcome.kind) {
      case 'done':
        return serialize(output, run.options, run, (sink) => replay(outcome.events, sink, node.scope, place));
      case 'time-limit':
        throw timeLimitError(limits, place);
      case 'depth-limit':
        return tooDeep(run, place);
      case 'output-limit':
        return run.tooLarge('the result');
      case 'terminated':
        return run.stop(outcome.text, place);
      default:
        return run.fail('engine-failed', `xslt-processor failed: ${outcome.text}`);
    }
  };
}
