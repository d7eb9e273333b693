import { didYouMean } from '../../text/nearest.js';
import { collationFor } from '../atomic/collation.js';
import { XsltError } from '../errors.js';
import type { LibraryFunction, Type } from '../functions/signature.js';
import type { StandardFunction } from '../functions/standard.js';
import { extensionCall, fromHost } from '../runtime/host.js';
import { EMPTY } from '../runtime/sequences.js';
import type { StylesheetFunction } from '../stylesheet/model.js';
import type { Site } from '../stylesheet/site.js';
import type { ExtensionFunction } from '../types.js';
import type { Call, Expression } from '../xpath/ast.js';
import { passedCode, standardArgument } from './arguments.js';
import type { Context } from './context.js';
import { convertedCode, knownType } from './declared-types.js';
import { arityOf, functionNames, functionsNamed, type Known, takes } from './library.js';
import type { Program } from './program.js';

const RESULT_TYPES = new Map<string, Type>(
  Object.entries({ string: 'string', boolean: 'boolean', double: 'number', count: 'integer' } as const),
);

/** In backwards-compatible mode, the functions of XPath 1.0 do the work wherever they are sure to get its values. */
function resolve({ name, args }: Call, context: Context): Known | undefined {
  const { program, isModern } = context;
  const among = (isLater: boolean) => functionsNamed(program, name, isLater).find((known) => takes(known, args.length));
  if (isModern || !program.isModern) return among(isModern);
  return (args.some((arg) => context.typeOf(arg) === 'any') ? undefined : among(false)) ?? among(true);
}

/** Why a call fits no function. */
export function callError({ name, args, offset }: Call, program: Program, site: Site): XsltError {
  const { written, namespace, local } = name;
  const arities = functionsNamed(program, name, program.isModern).map(arityOf);
  const isLater = !program.isModern && functionsNamed(program, name, true).some((known) => takes(known, args.length));
  const advice = isLater ? '; version="2.0" would allow this' : '';
  if (arities.length === 0) {
    const hint = advice || didYouMean(local, functionNames(program, namespace));
    return new XsltError('XPST0017', `there is no function ${written}()${hint}`, site.place(offset));
  }
  const [least, most] = [Math.min(...arities.map(([each]) => each)), Math.max(...arities.map(([, each]) => each))];
  const range =
    least === most
      ? `${least}`
      : most === Infinity
        ? `${least} or more`
        : `${least} ${most > least + 1 ? 'to' : 'or'} ${most}`;
  const reason = `${written}() takes ${range} argument${most === 1 ? '' : 's'}, not ${args.length}${advice}`;
  return new XsltError('wrong-type', reason, site.place(offset), { w3cCode: 'XPST0017' });
}

export function callType(call: Call, context: Context): Type {
  const found = resolve(call, context);
  if (found === undefined || typeof found === 'function') return 'any';
  if ('params' in found) return knownType(found.type);
  if ('takes' in found) return RESULT_TYPES.get(found.result) ?? 'any';
  return typeof found.returns === 'function' ? found.returns(context) : found.returns;
}

function legacyArgument(parameter: string, argument: Expression, context: Context): string {
  if (parameter.startsWith('string')) return context.string(argument);
  if (parameter.startsWith('number')) return context.number(argument);
  if (parameter.startsWith('boolean')) return context.boolean(argument);
  if (parameter.startsWith('nodes')) return context.nodes(argument, true);
  return parameter.startsWith('node') ? context.first(argument) : context.legacy(argument);
}

/** `written` gives the code for a parameter that an argument may stand for. */
function argumentsFor(
  call: Call,
  parameters: readonly string[],
  context: Context,
  written: (parameter: string, argument: Expression | undefined, number: number) => string,
): string[] {
  const { program, site } = context;
  let count = 0;
  return parameters.map((parameter) => {
    if (parameter === 'run') return 'r';
    if (parameter === 'context') return context.node(call);
    if (parameter === 'place' || parameter === 'site')
      return program.use(parameter === 'site' ? site : context.place(call));
    const argument =
      call.args[count++] ?? (parameter.endsWith('.') ? { kind: 'context', offset: call.offset } : undefined);
    return written(parameter, argument, count);
  });
}

function libraryCall(call: Call, { parameters, call: runtime }: LibraryFunction, context: Context): string {
  const args = argumentsFor(call, parameters, context, (parameter, argument) =>
    argument ? legacyArgument(parameter, argument, context) : 'undefined',
  );
  // EXSLT's dates work with the values of XPath 2.0, and so can fail as they do.
  return call.name.namespace === '' ? context.program.call(runtime, ...args) : context.call(call, runtime, ...args);
}

function standardCall(
  call: Call,
  { result, takes: parameters, call: runtime }: StandardFunction,
  context: Context,
): string {
  const { program, site } = context;
  const args = argumentsFor(call, parameters, context, (parameter, argument, number) => {
    if (argument === undefined) return parameter === 'collation' ? program.use(site.collation) : 'undefined';
    if (parameter === 'text.' && call.args.length < number) return context.string(argument);
    const what = `argument ${number} of ${call.name.written}()`;
    if (parameter !== 'collation') return standardArgument(parameter.replace(/[=.]$/, ''), argument, what, context);
    return context.call(argument, collationFor, standardArgument('string', argument, what, context));
  });
  const code = context.call(call, runtime, ...args);
  return result.endsWith('?') ? `(${code}??${program.use(EMPTY)})` : code;
}

function stylesheetCall(call: Call, declared: StylesheetFunction, context: Context): string {
  const { program, focus } = context;
  const args = call.args.map((argument, at) => {
    const what = `argument ${at + 1} of ${call.name.written}()`;
    const type = declared.params[at]?.type;
    return convertedCode(program, passedCode(argument, type, context), type, what, 'XTTE0790', context.place(argument));
  });
  const shared = declared.isExslt ? [focus.item.js, focus.position, focus.size, focus.current.js] : [];
  return `${program.routine('function', declared)}(${['r', ...shared, ...args]})`;
}

function hostCall(call: Call, extension: ExtensionFunction, context: Context): string {
  const { program } = context;
  const { js, is } = context.focus.item;
  const args = call.args.map((argument) => context.legacy(argument));
  // Where the context item is no node, the host is shown the root of the source.
  const node = is === 'node' ? js : `(${js}?.document?${js}:r.root)`;
  const result = program.call(extensionCall(extension, call.name.written, context.place(call)), 'r', node, `[${args}]`);
  return context.isModern ? program.call(fromHost, result) : result;
}

export function callCode(call: Call, context: Context): string {
  const { program, site } = context;
  const found = resolve(call, context);
  if (found === undefined) return program.raise(callError(call, program, site));
  if (typeof found === 'function') return hostCall(call, found, context);
  if ('write' in found) return found.write(context, call, ...call.args);
  if ('params' in found) return stylesheetCall(call, found, context);
  return 'takes' in found ? standardCall(call, found, context) : libraryCall(call, found, context);
}
