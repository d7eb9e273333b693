import type { Type } from '../functions/signature.js';
import type { Findings } from '../stylesheet/findings.js';
import type { Model } from '../stylesheet/model.js';
import type { ExtensionFunctions } from '../types.js';
import { intern } from '../xml/names.js';

/** A JavaScript expression, and the XPath type of its value. */
export interface Code {
  readonly js: string;
  readonly type: Type;
}

/** Local variables are `v1`, `v2`..., and current nodes `n`, `n1`... */
const CAPTURED = /\b(?:v\d+|n\d*)\b/g;

/**
 * The JavaScript that is being written for one stylesheet. Its text holds only our own names and numbers: every
 * string, name and runtime function reaches it as a constant, through `use`.
 *
 * Throughout, `r` is the run, `n`, `p` and `s` the current node, position and size, `o` the output and `d` the depth.
 */
export class Program {
  readonly constants = new Map<unknown, string>();
  readonly functions: string[] = [];
  readonly globals = new Map<string, () => Code>();
  readonly modes = new Set<string>();
  memos = 0;
  /** The most local variables that any routine has. */
  largestFrame = 0;
  private serial = 0;
  private readonly names = new Map<string, Map<unknown, string>>();

  constructor(
    readonly model: Model,
    readonly extensions: ExtensionFunctions,
    readonly findings: Findings,
    /** The output method that constant markup is prepared for. */
    readonly method: 'html' | 'xml' | undefined,
  ) {}

  use(value: unknown): string {
    const name = this.constants.get(value) ?? `k${this.constants.size}`;
    this.constants.set(typeof value === 'string' ? intern(value) : value, name);
    return name;
  }

  call(runtime: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.use(runtime)}(${args.join(',')})`;
  }

  fresh(prefix = 't'): string {
    return `${prefix}${++this.serial}`;
  }

  /** The same name every time for the same thing, so that it can be called before it is written. */
  nameOf(kind: string, thing: unknown): string {
    const names = this.names.get(kind) ?? new Map<unknown, string>();
    const name = names.get(thing) ?? this.fresh(kind);
    this.names.set(kind, names.set(thing, name));
    return name;
  }

  /**
   * Makes statements into an expression: a call of a new function, with `args` by parameter. The variables that the
   * statements use are passed too, as a closure would move them off the stack.
   */
  hoist(args: Readonly<Record<string, string>>, body: string): string {
    const name = this.fresh('f');
    const captured = ['r', ...new Set(body.match(CAPTURED))].filter((variable) => !(variable in args));
    this.functions.push(`function ${name}(${[...Object.keys(args), ...captured]}){${body}}`);
    return `${name}(${[...Object.values(args), ...captured]})`;
  }

  tick(place: unknown): string {
    return `if(--r.fuel<0)r.check(${this.use(place)});`;
  }
}
