import { type Files, pathOf } from './files.js';
import type { Executable } from './generate/index.js';
import { serialize } from './output/writers.js';
import { Run, type Setting } from './runtime/run.js';
import type { OutputSettings, TransformOptions, XmlSource } from './types.js';
import { XmlDocument } from './xml/nodes.js';
import { parseDocument } from './xml/parse.js';

/** A source's external DTD and entities are read only if it has a place, and only from the stylesheet's folders. */
export function sourceDocument(source: XmlSource, file: string | undefined, files: Files): XmlDocument {
  if (source instanceof XmlDocument) return source;
  return parseDocument(source, { file, read: file === undefined ? undefined : files.reader() });
}

/** One transform by the compiled engine. */
export function runCompiled(
  executable: Executable,
  setting: Setting,
  output: OutputSettings,
  source: XmlSource,
  options: TransformOptions,
): string {
  const file = options.baseUri === undefined ? undefined : pathOf(options.baseUri);
  const document = sourceDocument(source, file, setting.files);
  const run = new Run(setting, document, file ?? document.file, options, executable);
  try {
    return serialize(output, options, run, (sink) => executable.start(run, sink));
  } catch (error) {
    // V8's own bounds can be met first where the limits have been raised, or in one enormous step.
    if (!(error instanceof RangeError)) throw error;
    if (!error.message.includes('call stack')) run.allow(Infinity, 'a value');
    return run.fail('depth-limit', 'variables and templates nest past the depth limit of the stack');
  }
}
