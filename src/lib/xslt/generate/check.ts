import { nearest } from '../../text/nearest.js';
import { XsltError } from '../errors.js';
import { ERROR_VARIABLES, ERRORS_NAMESPACE } from '../runtime/errors.js';
import type { StyleElement } from '../stylesheet/element.js';
import type { Findings } from '../stylesheet/findings.js';
import type { InstructionOf, Select } from '../stylesheet/model.js';
import type { Site } from '../stylesheet/site.js';
import { words } from '../xml/names.js';
import type { Call, Variable } from '../xpath/ast.js';
import { expandName, FUNCTIONS_NAMESPACE } from '../xpath/names.js';
import { callError } from './calls.js';
import { functionNames, isAvailable } from './library.js';
import { lookUp, unknownName, unknownVariable } from './missing.js';
import type { Program } from './program.js';

// Finds the names that nothing declares, even in templates whose code is never written.

const READS_FILES = words('document doc doc-available unparsed-text unparsed-text-lines unparsed-text-available');
const LACKING = words(`accumulator-after accumulator-before apply available-system-properties collation-key copy-of
  current-merge-group current-merge-key current-output-uri default-language filter fold-left fold-right for-each
  for-each-pair function-arity function-lookup function-name json-doc json-to-xml load-xquery-module parse-ietf-date
  parse-json random-number-generator serialize snapshot stream-available transform uri-collection xml-to-json`);

function refuseUnlessLenient(findings: Findings, error: XsltError, place: ReturnType<Site['place']>): void {
  const advice = 'with --lenient (the option "lenient") it is an error only if it is reached';
  if (!findings.lenient) throw error.extended(error.reason.endsWith('?') ? ` W${advice.slice(1)}` : `; ${advice}`);
  findings.warn(
    place,
    `${error.reason}${error.reason.endsWith('?') ? ' A' : '; a'} transform that reaches it will fail`,
  );
}

function isLocal({ name }: Variable, site: Site): boolean {
  for (let { local } = site; local; local = local.local) {
    const written = local.attribute('name')?.trim() ?? '';
    const origin = { scope: local.node.scope, place: () => site.place(0) };
    if (written.endsWith(name.local) && expandName(written, origin).key === name.key) return true;
  }
  if (name.namespace !== ERRORS_NAMESPACE || !ERROR_VARIABLES.has(name.local)) return false;
  let up: StyleElement | undefined = site.element;
  while (up !== undefined && up.kind !== 'catch') up = up.parent;
  return up !== undefined;
}

/** In XSLT 1.0 a missing extension function is an error only once it is called, unless it can only be a slip of the keyboard. */
function refuseCall(call: Call, program: Program, site: Site): void {
  const { findings } = program;
  const { element } = site;
  const { written, namespace, local } = call.name;
  const place = site.place(call.offset);
  const isLacking =
    namespace === ''
      ? LACKING.includes(local)
      : [`${FUNCTIONS_NAMESPACE}/map`, `${FUNCTIONS_NAMESPACE}/array`].includes(namespace);
  if (isLacking && element.isModern) return void site.lacks(`${written}()`, call.offset);
  const error = callError(call, program, site);
  const mayBeTested = place.text.includes('function-available');
  if (element.isModern && !element.isForward) {
    if (!element.isGuarded) refuseUnlessLenient(findings, error, place);
    return;
  }
  const isPutOff =
    namespace === '' || error.code === 'wrong-type'
      ? element.isForward
      : mayBeTested || !nearest(local, functionNames(program, namespace));
  if (!isPutOff) throw error;
  if (!mayBeTested) findings.warn(place, `${error.reason}; a transform that calls it will fail`);
}

function checkName(program: Program, { expression: part, site }: Select): void {
  const { model, findings } = program;
  if (part.kind === 'variable' && !model.globals.has(part.name.key) && !isLocal(part, site))
    refuseUnlessLenient(findings, unknownVariable(part, site, model), site.place(part.offset));
  if (part.kind !== 'call') return;
  const [first] = part.args;
  if (!isAvailable(program, part.name, part.args.length)) refuseCall(part, program, site);
  if (READS_FILES.includes(part.name.key) && (first?.kind !== 'literal' || first.value !== ''))
    findings.readsFiles = true;
}

function checkTemplateCall(
  { model, findings }: Program,
  { name, args, isModern }: InstructionOf<'call-template'>,
): void {
  const template = model.named.get(name.key);
  if (template === undefined) {
    refuseUnlessLenient(
      findings,
      unknownName('template', name, model.named.keys(), name.place, 'XTSE0650'),
      name.place,
    );
    return;
  }
  const [declared, passed] = [template.params, args].map((bindings) => bindings.filter(({ isTunnel }) => !isTunnel));
  const unmatched = (these = args, those = args) =>
    these.filter((one) => !those.some((other) => other.name.key === one.name.key));
  const missing = findings.isModern ? unmatched(declared, passed).find(({ isRequired }) => isRequired) : undefined;
  if (missing)
    throw new XsltError('XTSE0690', `"${name.written}" needs the parameter "${missing.name.written}"`, name.place);
  const [extra] = isModern && !findings.lenient ? unmatched(passed, declared) : [];
  if (extra)
    throw new XsltError('XTSE0680', `"${name.written}" has no parameter "${extra.name.written}"`, extra.name.place);
}

export function checkUses(program: Program): void {
  const { findings } = program;
  const { names, calls, sets } = findings.uses;
  findings.readsFiles ||= findings.evaluatesText;
  for (const select of names) checkName(program, select);
  for (const call of calls) checkTemplateCall(program, call);
  for (const set of sets) lookUp(program.model.attributeSets, 'attribute set', set, set.place, 'XTSE0710');
}
