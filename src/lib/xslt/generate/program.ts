import { type Place, placed, raise, type XsltError } from '../errors.js';
import type { Type } from '../functions/signature.js';
import { Budget } from '../limits.js';
import type { Findings } from '../stylesheet/findings.js';
import type { Global, Model, StylesheetFunction, Template } from '../stylesheet/model.js';
import type { ExtensionFunctions } from '../types.js';
import { intern } from '../xml/names.js';

/** A JavaScript expression, and the XPath type of its value. */
export interface Code {
  readonly js: string;
  readonly type: Type;
}

/** The kinds of function that generated code can call, each with what it is written from. A string is a name. */
export interface Routines {
  template: Template;
  function: StylesheetFunction;
  global: Global;
  set: string;
  key: string;
  /** These three are for a mode: the choice of a rule, the built-in rule, and the choice of a further rule. */
  mode: string;
  builtIn: string;
  resume: string;
  /** The choice of a rule for the elements of one name, or of any name that no rule has. */
  element: { readonly mode: string; readonly key: string | undefined };
  /** Passes on to the routine of this kind for the current mode. */
  inCurrentMode: 'mode' | 'resume';
}

export type Definers = {
  readonly [Kind in keyof Routines]: (program: Program, name: string, source: Routines[Kind]) => void;
};

export interface Plan {
  readonly model: Model;
  readonly extensions: ExtensionFunctions;
  readonly findings: Findings;
  /** The output method that constant markup is prepared for. */
  readonly method: 'html' | 'xml' | undefined;
  readonly depthLimit: number;
  /** Whether each routine is compiled on its own, and reached through a table. Only then can code be added later. */
  readonly isPiecemeal: boolean;
  readonly definers: Definers;
}

/** Local variables are `v1`, `v2`..., and current items `n`, `n1`... */
const CAPTURED = /\b(?:v\d+|n\d*)\b/g;
const ARROW_PARAMETERS = /\(([\w,]+)\)=>/g;
/** About a quarter of Node's default stack. The rest is for the caller, and for variables that call templates. */
const STACK_WORDS = 30_000;
const WORDS_PER_CALL = 60;

/**
 * The JavaScript that is being written for one stylesheet. Its text holds only our own names and numbers: every
 * string, name and runtime function reaches it as a constant, through `use`.
 *
 * Throughout, `r` is the run, `n`, `p` and `s` the current item, position and size, `o` the output and `d` the depth.
 */
export class Program {
  readonly model: Model;
  readonly findings: Findings;
  /** Whether values may be those of XPath 2.0, and each output is an `Output`. */
  readonly isModern: boolean;
  readonly globals = new Map<string, () => Code>();
  memos = 0;
  /** The most local variables that any routine has. */
  largestFrame = 0;
  private constants = new Map<unknown, string>();
  private functions: string[] = [];
  private serial = 0;
  /** Which of a routine's two functions is being compiled on its own. */
  private wanted = '';
  private readonly names = new Map<string, Map<unknown, string>>();
  private readonly unwritten: (() => void)[] = [];
  private readonly table: Record<string, (...args: unknown[]) => unknown> = {};

  constructor(readonly plan: Plan) {
    this.model = plan.model;
    this.findings = plan.findings;
    this.isModern = plan.findings.isModern;
  }

  use(value: unknown): string {
    let name = this.constants.get(value);
    if (name === undefined) {
      name = `k${this.constants.size}`;
      this.constants.set(typeof value === 'string' ? intern(value) : value, name);
    }
    return name;
  }

  call(runtime: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.use(runtime)}(${args.join(',')})`;
  }

  /** A call whose errors get this place. `runtime` is a function, or code that gives one. */
  callAt(place: Place, runtime: string | ((...args: never[]) => unknown), ...args: string[]): string {
    const name = this.fresh('f');
    const list = args.map((_, at) => `a${at}`);
    const [callee, given] = typeof runtime === 'string' ? ['a', ['a']] : [this.use(runtime), []];
    const rethrow = `throw ${this.call(placed, 'e', this.use(place))}`;
    this.add(`function ${name}(${[...given, ...list]}){try{return ${callee}(${list})}catch(e){${rethrow}}}`);
    return `${name}(${typeof runtime === 'string' ? [runtime, ...args] : args})`;
  }

  raise(error: XsltError): string {
    return this.call(raise, this.use(error));
  }

  fresh(prefix = 't'): string {
    return `${prefix}${++this.serial}`;
  }

  add(declaration: string): void {
    this.functions.push(declaration);
  }

  /** The same name every time for the same thing. */
  nameOf(kind: string, thing: unknown, make = (): string => this.fresh(kind)): string {
    const names = this.names.get(kind) ?? new Map<unknown, string>();
    const name = names.get(thing) ?? make();
    this.names.set(kind, names.set(thing, name));
    return name;
  }

  /** How to call a routine. Asking for it is what has it written. */
  routine<Kind extends keyof Routines>(kind: Kind, source: Routines[Kind]): string {
    return this.nameOf(kind, source, () => {
      const own = this.fresh('$');
      const name = this.plan.isPiecemeal ? `R.${own}` : own;
      const write = (): void => this.plan.definers[kind](this, name, source);
      if (this.plan.isPiecemeal) this.standIn(`${own}_`, write);
      this.unwritten.push(this.plan.isPiecemeal ? this.standIn(own, write) : write);
      return name;
    });
  }

  /** Gives a routine its function, which starts with `function` or `function*`. The brackets have V8 compile it at once. */
  define(name: string, keyword: string, rest: () => string): void {
    if (!this.plan.isPiecemeal) this.add(`${keyword} ${name}${rest()}`);
    else if (name === this.wanted) this.add(`${name}=(${keyword}${rest()});`);
  }

  /** Writes every routine that has been asked for, and those that they ask for. */
  writeAll(): void {
    for (const write of this.unwritten) write();
    this.unwritten.length = 0;
  }

  /** Has V8 compile the code that `write` adds, and gives the value of the expression that it returns. */
  compile<Result>(write: () => string): Result {
    const { constants, functions } = this;
    this.constants = new Map();
    this.functions = [];
    try {
      const result = write();
      const { depthLimit } = this.plan;
      const stackDepth = Math.min(depthLimit, Math.floor(STACK_WORDS / (WORDS_PER_CALL + this.largestFrame)));
      const source = [
        `'use strict';const depthLimit=${depthLimit},stackDepth=${stackDepth};`,
        ...[...this.constants.values()].map((name, at) => `const ${name}=constants[${at}];`),
        ...this.functions,
        `return ${result};`,
      ];
      return new Function('constants', 'R', source.join('\n'))([...this.constants.keys()], this.table);
    } finally {
      this.constants = constants;
      this.functions = functions;
    }
  }

  /**
   * Makes statements into an expression: a call of a new function, with `args` by parameter. The variables that the
   * statements use are passed too, as a closure would move them off the stack.
   */
  hoist(args: Readonly<Record<string, string>>, body: string): string {
    const name = this.fresh('f');
    const inner = body.includes('=>')
      ? [...body.matchAll(ARROW_PARAMETERS)].flatMap(([, list = '']) => list.split(','))
      : [];
    const captured = ['r', ...new Set(body.match(CAPTURED))].filter((each) => !(each in args) && !inner.includes(each));
    this.add(`function ${name}(${[...Object.keys(args), ...captured]}){${body}}`);
    return `${name}(${[...Object.values(args), ...captured]})`;
  }

  tick(place: unknown): string {
    return `if(--r.fuel<0)r.check(${this.use(place)});`;
  }

  /** Puts a function in the table that compiles the real one when it is first called, and gives the way to do so now. */
  private standIn(own: string, write: () => void): () => void {
    const compile = (): void => {
      this.wanted = `R.${own}`;
      this.compile(() => `${write()}`);
    };
    this.table[own] = (...args) => {
      args.find((arg) => arg instanceof Budget)?.offTheClock(compile);
      return this.table[own]?.(...args);
    };
    return compile;
  }
}
