import { dirname, resolve } from 'node:path';
import { withW3cCode, XsltError } from './errors.js';
import { processorEngine } from './fallback/engine.js';
import { Files, pathOf, readBytes } from './files.js';
import { compiledEngine, evaluateTest, type Generating } from './generate/engine.js';
import { resolveLimits } from './limits.js';
import { Run, startRun } from './runtime/run.js';
import { analyse } from './stylesheet/declarations.js';
import { Findings } from './stylesheet/findings.js';
import { whiteSpaceRule } from './stylesheet/formats.js';
import { type Loaded, load, type StaticTest } from './stylesheet/load.js';
import type { Summary } from './stylesheet/model.js';
import { summarize } from './stylesheet/summary.js';
import type { CompileOptions, Engine, ExtensionFunctions, Stylesheet } from './types.js';
import { XmlDocument } from './xml/nodes.js';

type Chosen = readonly [Engine, (run: Run) => string | Promise<string>];

function filesFor(file: string | undefined, { root, allow = [] }: Pick<CompileOptions, 'root' | 'allow'>): Files {
  const roots = [root ?? (file === undefined ? [] : dirname(file))].flat();
  return new Files({ roots: roots.map((folder) => resolve(folder)), allow: allow.map((folder) => resolve(folder)) });
}

/** The compiler takes every stylesheet that it can. Whether it can is known only once it has tried. */
function chooseEngine(
  loaded: Loaded,
  summary: Summary,
  generating: Generating,
  { engine, checkAll }: Pick<CompileOptions, 'engine' | 'checkAll'>,
): Chosen {
  const { findings } = generating;
  if (engine !== 'xslt-processor') {
    try {
      const run = compiledEngine(analyse(loaded, !checkAll), generating);
      if (findings.lacking === undefined) return ['compiled', run];
    } catch (error) {
      if (error instanceof RangeError)
        loaded.root.fail('an expression or a template is too large to compile; split it up');
      if (findings.lacking === undefined || !(error instanceof XsltError)) throw error;
    }
  }
  if (findings.lacking) {
    const { place, error } = findings.lacking;
    if (engine === 'compiled') throw error;
    findings.warn(place, `${error.reason}, so xslt-processor runs this stylesheet; its support is partial`);
  }
  return ['xslt-processor', processorEngine(loaded, summary)];
}

function build<Host>(
  source: string | Uint8Array,
  file: string | undefined,
  options: CompileOptions<Host>,
  findings: Findings,
): Stylesheet<Host> {
  const files = filesFor(file, options);
  const limits = resolveLimits(options.limits);
  // The host's type is checked where its functions and its context come in; in between it is only passed along.
  const generating = { functions: (options.functions ?? {}) as ExtensionFunctions, limits, findings };
  const holds: StaticTest = (test, statics) => {
    const run = new Run(
      { limits, files, place: statics.root.place, strips: undefined },
      new XmlDocument(),
      undefined,
      {},
    );
    return evaluateTest(test, analyse(statics), generating, run);
  };

  const loaded = load(source, file, files, findings, holds);
  const summary = summarize(loaded);
  const [engine, run] = chooseEngine(loaded, summary, generating, options);
  const setting = { limits, files, place: loaded.root.place, strips: whiteSpaceRule(loaded) };

  return {
    engine,
    ...summary,
    files: [...findings.files],
    warnings: findings.warnings,
    readsFiles: findings.readsFiles,
    transform: (xml, given = {}) => reporting(findings, () => run(startRun(setting, xml, given))),
  };
}

async function reporting<Result>(findings: Findings, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return work();
  } catch (error) {
    throw findings.isModern ? withW3cCode(error) : error;
  }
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
  const findings = new Findings(file, options.lenient === true);
  return reporting(findings, () => build(source, file, options, findings));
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
