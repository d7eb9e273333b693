import { dirname, resolve } from 'node:path';
import { XsltError } from './errors.js';
import { processorEngine } from './fallback/engine.js';
import { Files, pathOf, readBytes } from './files.js';
import { compiledEngine } from './generate/engine.js';
import { resolveLimits } from './limits.js';
import { type Run, startRun } from './runtime/run.js';
import { analyse } from './stylesheet/declarations.js';
import { Findings } from './stylesheet/findings.js';
import { whiteSpaceRule } from './stylesheet/formats.js';
import { type Loaded, load } from './stylesheet/load.js';
import type { Summary } from './stylesheet/model.js';
import { summarize } from './stylesheet/summary.js';
import type { CompileOptions, Engine, ExtensionFunctions, Limits, Stylesheet } from './types.js';

type Chosen = readonly [Engine, (run: Run) => string | Promise<string>];

function filesFor(file: string | undefined, { root, allow = [] }: Pick<CompileOptions, 'root' | 'allow'>): Files {
  const roots = [root ?? (file === undefined ? [] : dirname(file))].flat();
  return new Files({ roots: roots.map((folder) => resolve(folder)), allow: allow.map((folder) => resolve(folder)) });
}

/** The compiler takes every stylesheet that it can. Whether it can is known only once it has tried. */
function chooseEngine(
  loaded: Loaded,
  summary: Summary,
  limits: Limits,
  { engine, functions = {} }: CompileOptions,
): Chosen {
  const { findings } = loaded.root;
  if (engine !== 'xslt-processor') {
    const isContent = (): boolean => engine === 'compiled' || findings.later === undefined;
    try {
      const run = compiledEngine(analyse(loaded), summary.output, functions, limits, findings);
      if (isContent()) return ['compiled', run];
    } catch (error) {
      if (error instanceof RangeError)
        loaded.root.fail('an expression or a template is too large to compile; split it up');
      if (isContent() || !(error instanceof XsltError)) throw error;
    }
  }
  if (findings.later) {
    const { feature, place } = findings.later;
    findings.warn(
      place,
      `${feature} needs XSLT 2.0 or later, so xslt-processor runs this stylesheet; its support is partial`,
    );
  }
  return ['xslt-processor', processorEngine(loaded, summary)];
}

/**
 * Compiles a stylesheet from its text or bytes. It can read other files only if it has a `baseUri` or a `root`.
 * @example const stylesheet = await compile(text, { limits: { timeMs: 500 } });
 */
export async function compile<Host = unknown>(
  source: string | Uint8Array,
  options: CompileOptions<Host> = {},
): Promise<Stylesheet<Host>> {
  if (![undefined, 'compiled', 'xslt-processor'].includes(options.engine)) {
    throw new RangeError(`engine must be compiled or xslt-processor, not ${options.engine}`);
  }
  const file = options.baseUri === undefined ? undefined : pathOf(options.baseUri);
  const files = filesFor(file, options);
  const limits = resolveLimits(options.limits);
  const findings = new Findings(file);

  const loaded = load(source, file, files, findings);
  const summary = summarize(loaded);
  // The host's type is checked where its functions and its context come in; in between it is only passed along.
  const [engine, run] = chooseEngine(loaded, summary, limits, {
    ...options,
    functions: options.functions as ExtensionFunctions,
  });
  const setting = { limits, files, place: loaded.root.place, strips: whiteSpaceRule(loaded) };

  return {
    engine,
    ...summary,
    files: [...findings.files],
    warnings: findings.warnings,
    readsFiles: findings.readsFiles,
    transform: async (xml, given = {}) => run(startRun(setting, xml, given)),
  };
}

/**
 * Compiles a stylesheet file, with all that it imports and includes.
 * @example
 * const stylesheet = await compileFile('xslt_templates/show.xslt');
 * const html = await stylesheet.transform('<event><title>Lantern Night</title></event>');
 */
export async function compileFile<Host = unknown>(
  path: string,
  options: CompileOptions<Host> = {},
): Promise<Stylesheet<Host>> {
  const file = pathOf(path);
  filesFor(file, options).checkLink(file);
  return compile(readBytes(file), { ...options, baseUri: file });
}
