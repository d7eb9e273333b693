import { basename } from 'node:path';
import { QName } from '../atomic/types.js';
import { fault, type Place, raise, XsltError } from '../errors.js';
import { Fragment } from '../output/fragment.js';
import { parseFlag } from '../stylesheet/attributes.js';
import { type Scope, XmlName } from '../xml/names.js';
import { ATTRIBUTE, NAMESPACE, XmlNode } from '../xml/nodes.js';
import type { ExpandedName, NodeTest } from '../xpath/ast.js';
import { nameTester } from '../xpath/node-tests.js';
import { TreeContent } from './content.js';
import { expandGiven } from './names.js';
import type { Run } from './run.js';
import { EMPTY, itemsOf, type Sequence } from './sequences.js';

// How a stylesheet raises and catches errors.

export const ERRORS_NAMESPACE = 'http://www.w3.org/2005/xqt-errors';

/** The `w3cCode` of an error that a stylesheet has named. */
export function codeNamed({ namespace, local, key }: ExpandedName | XmlName): string {
  return namespace === ERRORS_NAMESPACE ? local : key;
}

/** What `error()` was given, which is the `cause` of its error. */
export class Raised {
  constructor(
    readonly name: XmlName | undefined,
    readonly value: Sequence,
  ) {}
}

type Catchable = XsltError & { readonly w3cCode: string };

/** A limit or a refused file has no code, so no stylesheet can get past it. Nor can it past a value left half made. */
function isCatchable(error: unknown): error is Catchable {
  return error instanceof XsltError && error.w3cCode !== undefined && error.w3cCode !== 'XTDE0640';
}

function nameOf({ w3cCode, cause }: Catchable): XmlName {
  if (cause instanceof Raised && cause.name) return cause.name;
  const [, namespace, local = w3cCode] = /^\{(.*)\}(.*)$/s.exec(w3cCode) ?? [];
  const isW3c = namespace === undefined && /^[A-Z]{4}\d{4}$/.test(local);
  return isW3c ? new XmlName(local, ERRORS_NAMESPACE, 'err') : new XmlName(local, namespace);
}

/** The variables of `xsl:catch`, by local name. */
export const ERROR_VARIABLES: ReadonlyMap<string, (error: Catchable) => Sequence> = new Map(
  Object.entries<(error: Catchable) => Sequence>({
    code: (error) => new QName(nameOf(error)),
    description: ({ reason }) => reason,
    value: ({ cause }) => (cause instanceof Raised ? cause.value : EMPTY),
    module: ({ file }) => (file === undefined ? EMPTY : basename(file)),
    'line-number': ({ line }) => (line === undefined ? EMPTY : BigInt(line)),
    'column-number': ({ column }) => (column === undefined ? EMPTY : BigInt(column)),
  }),
);

export function catcher(tests: readonly NodeTest[]): (error: unknown) => boolean {
  const testers = tests.map(nameTester);
  return (error) => isCatchable(error) && testers.some((fits) => fits(nameOf(error)));
}

/** Gives a function that throws the error later, unless it is one that cannot wait. */
export function heldBack(error: unknown): () => never {
  if (!isCatchable(error)) throw error;
  return () => raise(error);
}

/** The text of an `xsl:message`, in which even an attribute may stand alone. */
export function messageText(run: Run, value: Sequence): string {
  const text = new Fragment(run);
  const content = new TreeContent(text);
  for (const item of itemsOf(value))
    content.item(item instanceof XmlNode && (item.type === ATTRIBUTE || item.type === NAMESPACE) ? item.value : item);
  return text.contents;
}

/** In XSLT 3.0, a pattern whose predicate fails does not match. */
export function unmatched(run: Run, error: unknown, place: Place): false {
  if (!isCatchable(error) || error.code === 'unknown-name' || error.code === 'terminated') throw error;
  run.recover(`${error.reason}, so the pattern does not match`, place);
  return false;
}

/** `xsl:message` with a `terminate` that may be true. */
export function stopIf(terminate: string, text: string, code: string | undefined, scope: Scope, place: Place): void {
  if (!parseFlag(terminate, 'terminate', 'XTDE0030')) return;
  const w3cCode = code === undefined ? 'XTMM9000' : codeNamed(expandGiven(code, scope, place, 'XTMM9000'));
  throw new XsltError('terminated', `the stylesheet stopped the transform: ${text}`, place, { w3cCode });
}

export function missingParam(name: string, isGlobal: boolean): never {
  return fault(isGlobal ? 'XTDE0050' : 'XTDE0700', `the parameter $${name} needs a value`);
}
