import { posix } from 'node:path';
import { type Place, placed } from '../errors.js';
import { hasScheme, unescapedPath } from '../files.js';
import { nameKey, type ParameterSource, readParameter, withParameter } from '../output/parameters.js';
import type { Sink } from '../output/sink.js';
import { DEFAULT_OUTPUT, finish, openWriter, overridden, serialize } from '../output/writers.js';
import type { OutputFormats } from '../stylesheet/output.js';
import type { OutputSettings } from '../types.js';
import type { Scope } from '../xml/names.js';
import type { Run } from './run.js';

type Attributes = Readonly<Record<string, string>>;

export interface OpenDocument {
  readonly sink: Sink;
  close(): void;
}

const MOST_DOCUMENTS = 10_000;
const LONGEST_HREF = 4096;

const NOWHERE = 'a widget writes none, the command needs --output DIR, and a program needs the option "onDocument"';

/** For `element-available('exsl:document')`. */
export function writesDocuments(run: Run, place: Place): boolean {
  if (run.options.onDocument === undefined) run.recover(`further documents are not available: ${NOWHERE}`, place);
  return run.options.onDocument !== undefined;
}

function ledgerOf(run: Run): NonNullable<Run['written']> {
  run.written ??= { count: 0, bytes: 0, paths: new Set(), open: [] };
  return run.written;
}

function charge(run: Run, text: string, place?: Place): void {
  const ledger = ledgerOf(run);
  ledger.bytes += Buffer.byteLength(text);
  run.allow(ledger.bytes, 'the documents together', place);
}

function formatNamed(run: Run, { named }: OutputFormats, written: string, scope: Scope, place: Place): OutputSettings {
  const refuse = (): never => run.fail('XTDE1460', `there is no <xsl:output> named "${written}"`, place);
  return named.get(nameKey(written.trim(), { scope, refuse }) ?? '') ?? refuse();
}

function withAttributes(format: OutputSettings, attributes: Attributes, source: ParameterSource): OutputSettings {
  let settings = format;
  for (const [name, value] of Object.entries(attributes)) {
    // On xsl:result-document, "version" is that of XSLT. Stylesheets pass exsl:document '' for what they leave open.
    if (source.isModern ? name === 'version' : value === '') continue;
    // These are written with no escaping, and may have come from data.
    if (name.startsWith('doctype-') && (/[<>]/.test(value) || (value.includes('"') && value.includes("'")))) {
      source.refuse('SEPM0016', `"${value}" cannot stand in a doctype`);
    }
    settings = withParameter(settings, readParameter(name === 'output-version' ? 'version' : name, value, source));
  }
  return settings;
}

/** The caller's options hold for it, as they say how the result will be sent. */
function principalDocument(run: Run, declared: OutputSettings, unnamed: OutputSettings, place: Place): OpenDocument {
  const { options } = run;
  const format =
    options.method === undefined ? declared : { ...declared, method: unnamed.method, xhtml: unnamed.xhtml };
  const writer = openWriter(format, options, run);
  return {
    sink: writer,
    close() {
      if (run.principal !== undefined) run.fail('XTDE1490', 'the principal result is written twice', place);
      run.principal = { text: finish(writer, run), blank: serialize(unnamed, options, run, () => undefined), place };
      options.onFormat?.(overridden(format, options));
    },
  };
}

function furtherDocument(
  run: Run,
  given: string,
  output: OutputSettings,
  place: Place,
  isExslt: boolean,
): OpenDocument {
  const { onDocument } = run.options;
  if (onDocument === undefined) {
    const reason = `the document "${given}" cannot be written: ${NOWHERE}`;
    return run.fail('file-refused', reason, place);
  }
  const ledger = ledgerOf(run);
  if (++ledger.count > MOST_DOCUMENTS) {
    run.fail('output-limit', `the documents go past the limit of ${MOST_DOCUMENTS}`, place);
  }
  const depth = ledger.open.length;
  // As in libxslt, one exsl:document inside another starts from the folder of that one.
  const outer = isExslt && !given.startsWith('/') && !hasScheme(given) ? (ledger.open.at(-1) ?? '') : '';
  const href = outer.slice(0, outer.lastIndexOf('/') + 1) + given;
  if (given === '' || href.length > LONGEST_HREF) {
    run.fail('invalid-result', `a document needs an href of 1 to ${LONGEST_HREF} characters`, place);
  }
  ledger.open.push(href);
  const writer = openWriter(output, {}, run);
  return {
    sink: writer,
    close() {
      ledger.open.length = depth;
      const path = posix.normalize(unescapedPath(href));
      if (!isExslt && ledger.paths.has(path)) run.fail('XTDE1490', `the document "${href}" is written twice`, place);
      ledger.paths.add(path);
      const text = finish(writer, run);
      charge(run, text, place);
      try {
        onDocument({ href, text, output });
      } catch (error) {
        throw placed(error, place);
      }
    },
  };
}

/** Prepares one `xsl:result-document` or `exsl:document`. What it gives takes the instruction's evaluated attributes. */
export function resultDocument(
  formats: OutputFormats,
  scope: Scope,
  place: Place,
  isExslt: boolean,
): (run: Run, attributes: Attributes) => OpenDocument {
  const { unnamed, characterMaps } = formats;
  return (run, attributes) => {
    run.check(place);
    const { href = '', format } = attributes;
    const named = isExslt || format === undefined ? undefined : formatNamed(run, formats, format, scope, place);
    const output = withAttributes(isExslt ? DEFAULT_OUTPUT : (named ?? unnamed), attributes, {
      isModern: !isExslt,
      scope,
      characterMaps,
      refuse: (code, reason) => run.fail(/^XTSE(0020|0280|1570)/.test(code) ? 'XTDE0030' : code, reason, place),
      warn: (note) => run.recover(note, place),
    });
    if (isExslt) return furtherDocument(run, href, output, place, true);
    const modern = { ...output, isModern: true };
    return href.trim() === ''
      ? principalDocument(run, modern, unnamed, place)
      : furtherDocument(run, href.trim(), modern, place, false);
  };
}

/** The result of a transform, given the `text` of all that was written outside any further document. */
export function finalResult(run: Run, text: string): string {
  const { principal, written } = run;
  if (principal !== undefined && text !== principal.blank) {
    run.fail('XTDE1490', 'the principal result is written both by this instruction and outside it', principal.place);
  }
  const result = principal?.text ?? text;
  if (written !== undefined) charge(run, result);
  return result;
}
