import { didYouMean, nearest } from '../../text/nearest.js';
import { raise, XsltError } from '../errors.js';
import type { LibraryFunction, Type } from '../functions/signature.js';
import { extensionCall } from '../runtime/host.js';
import type { Call, Expression } from '../xpath/ast.js';
import type { Context } from './context.js';
import { findFunction, functionNames } from './library.js';

const SUPPLIED = ['run', 'context', 'place'];
const LATER_NAMESPACES = /^http:\/\/www\.w3\.org\/(2001\/XMLSchema|2005\/xpath-functions)/;

export function callType({ name }: Call, { program }: Context): Type {
  const found = findFunction(program.extensions, name);
  return typeof found === 'object' ? found.returns : 'any';
}

function checkArity(call: Call, least: number, most: number, context: Context): string | undefined {
  const { length } = call.args;
  if (length >= least && length <= most) return undefined;
  const range = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} or ${most}`;
  const reason = `${call.name.written}() takes ${range} argument${most === 1 ? '' : 's'}, not ${length}`;
  const error = new XsltError('wrong-type', reason, context.place(call));
  if (!context.site.lenient) throw error;
  context.site.needsLater(`${call.name.written}() with ${length} arguments`, call.offset);
  return context.program.call(raise, context.program.use(error));
}

function argumentCode(parameter: string, argument: Expression, context: Context): string {
  if (parameter.startsWith('string')) return context.string(argument);
  if (parameter.startsWith('number')) return context.number(argument);
  if (parameter.startsWith('boolean')) return context.boolean(argument);
  if (parameter.startsWith('nodes')) return context.nodes(argument, true);
  return parameter.startsWith('node') ? context.first(argument) : context.value(argument);
}

function libraryCall(call: Call, { parameters, call: runtime }: LibraryFunction, context: Context): string {
  const { program } = context;
  const written = parameters.filter((parameter) => !SUPPLIED.includes(parameter));
  const wrong = checkArity(
    call,
    written.filter((parameter) => !/[?.]$/.test(parameter)).length,
    written.length,
    context,
  );
  if (wrong) return wrong;
  const waiting = [...call.args];
  const args = parameters.map((parameter) => {
    if (parameter === 'run') return 'r';
    if (parameter === 'context') return context.focus.node;
    if (parameter === 'place') return program.use(context.place(call));
    const argument =
      waiting.shift() ?? (parameter.endsWith('.') ? { kind: 'context', offset: call.offset } : undefined);
    return argument ? argumentCode(parameter, argument, context) : 'undefined';
  });
  return program.call(runtime, ...args);
}

/** A missing extension function is an error only once it is called, unless it can only be a slip of the keyboard. */
function unknownCall(call: Call, context: Context): string {
  const { program, site } = context;
  const { written, namespace, local } = call.name;
  const place = context.place(call);
  const names = functionNames(program.extensions, namespace);
  const error = new XsltError('unknown-name', `there is no function ${written}()${didYouMean(local, names)}`, place);
  const mayBeTested = place.text.includes('function-available');
  if (namespace === '' || LATER_NAMESPACES.test(namespace)) site.needsLater(`${written}()`, call.offset);
  if (namespace === '' ? !site.lenient : !mayBeTested && nearest(local, names)) throw error;
  if (!mayBeTested && !program.findings.later)
    program.findings.warn(place, `${error.reason}; a transform that calls it will fail`);
  return program.call(raise, program.use(error));
}

export function callCode(call: Call, context: Context): string {
  const { program } = context;
  const found = findFunction(program.extensions, call.name);
  if (found === undefined) return unknownCall(call, context);
  if (typeof found === 'function') {
    const args = call.args.map((argument) => context.value(argument));
    return program.call(
      extensionCall(found, call.name.written, context.place(call)),
      'r',
      context.focus.node,
      `[${args}]`,
    );
  }
  if ('call' in found) return libraryCall(call, found, context);
  return checkArity(call, found.least, found.most, context) ?? found.write(context, call, ...call.args);
}
