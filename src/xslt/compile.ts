import { dirname, resolve } from 'node:path';
import { runCompiled } from './compiled.js';
import { Files, pathOf, readBytes } from './files.js';
import { generate } from './generate/index.js';
import { resolveLimits } from './limits.js';
import { analyse } from './stylesheet/declarations.js';
import { Findings } from './stylesheet/findings.js';
import { load } from './stylesheet/load.js';
import { summarize } from './stylesheet/summary.js';
import type { CompileOptions, ExtensionFunctions, Stylesheet } from './types.js';

function filesFor(file: string | undefined, { root, allow = [] }: Pick<CompileOptions, 'root' | 'allow'>): Files {
  const roots = [root ?? (file === undefined ? [] : dirname(file))].flat();
  return new Files({ roots: roots.map((folder) => resolve(folder)), allow: allow.map((folder) => resolve(folder)) });
}

export async function compile<Host = unknown>(
  source: string | Uint8Array,
  options: CompileOptions<Host> = {},
): Promise<Stylesheet<Host>> {
  const file = options.baseUri === undefined ? undefined : pathOf(options.baseUri);
  const files = filesFor(file, options);
  const limits = resolveLimits(options.limits);
  const findings = new Findings();
  if (file) findings.files.add(file);
  const loaded = load(source, file, files, findings);
  const summary = summarize(loaded);
  const model = analyse(loaded);
  const executable = generate(model, summary.output, (options.functions ?? {}) as ExtensionFunctions, limits, findings);
  const setting = { limits, files, place: model.place, strips: model.strips };
  return {
    engine: 'compiled',
    ...summary,
    files: [...findings.files],
    warnings: findings.warnings,
    readsFiles: findings.readsFiles,
    transform: async (xml, given = {}) => runCompiled(executable, setting, summary.output, xml, given),
  };
}

export async function compileFile<Host = unknown>(
  path: string,
  options: CompileOptions<Host> = {},
): Promise<Stylesheet<Host>> {
  const file = pathOf(path);
  filesFor(file, options).checkLink(file);
  return compile(readBytes(file), { ...options, baseUri: file });
}
