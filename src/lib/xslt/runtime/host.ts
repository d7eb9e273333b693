import { untyped } from '../atomic/types.js';
import { messageOf, type Place, XsltError } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import type { ExtensionFunction, FunctionContext, XPathValue } from '../types.js';
import { XmlNode } from '../xml/nodes.js';
import { asNodeSet } from './node-sets.js';
import type { Run } from './run.js';
import type { Sequence } from './sequences.js';
import { toBoolean, toNumber, toText, type Value } from './values.js';

const CONVERSIONS: Pick<FunctionContext, 'string' | 'number' | 'boolean'> = {
  string: (value) => toText(value ?? ''),
  number: (value) => toNumber(value ?? ''),
  boolean: (value) => toBoolean(value ?? ''),
};

/** Checks a value that came from the host's code. */
function admitted(run: Run, value: unknown, what: string, place: Place): Value {
  if (typeof value === 'string') return run.fit(value, place);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (Array.isArray(value) && value.every((node) => node instanceof XmlNode)) return asNodeSet(run, value);
  return run.fail('wrong-type', `${what} must be a string, a number, a boolean or an array of nodes`, place);
}

/** In XSLT 2.0, text from the host takes the type that its use calls for, and a whole number is an integer. */
export function fromHost(value: Value): Sequence {
  if (typeof value === 'string') return untyped(value);
  return typeof value === 'number' && Number.isSafeInteger(value) ? BigInt(value) : value;
}

/** The value that the caller gave for a top-level parameter, under its written or its expanded name. */
export function givenParam(run: Run, written: string, key: string, place: Place): Value | undefined {
  const { params } = run.options;
  if (params === undefined) return undefined;
  const name = Object.hasOwn(params, written) ? written : key;
  const value = Object.hasOwn(params, name) ? params[name] : undefined;
  return value === undefined ? undefined : admitted(run, value, `the parameter "${written}"`, place);
}

function exported(value: Value): XPathValue {
  return value instanceof Fragment ? value.nodes : value;
}

/** Wraps a host's function for one place that calls it. */
export function extensionCall(
  extension: ExtensionFunction,
  name: string,
  place: Place,
): (run: Run, node: XmlNode, args: Value[]) => Value {
  const what = `the result of ${name}()`;
  const { string, number, boolean } = CONVERSIONS;
  return (run, node, args) => {
    let result: unknown;
    try {
      result = extension({ host: run.options.context, node, string, number, boolean }, ...args.map(exported));
    } catch (cause) {
      throw new XsltError('extension-failed', `${name}() failed: ${messageOf(cause)}`, place, { cause });
    }
    return admitted(run, result, what, place);
  };
}
