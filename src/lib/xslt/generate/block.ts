import type { Select, Site } from '../stylesheet/model.js';
import type { XmlName } from '../xml/names.js';
import type { Expression } from '../xpath/ast.js';
import { Context, type Focus } from './context.js';
import type { Program } from './program.js';

/** Where instructions send their result: to a sink, or onto a string as text or as finished markup. */
export interface Target {
  readonly kind: 'sink' | 'text' | 'html' | 'xml';
  readonly name: string;
  /** Set on a sink in the code that runs when it has refused finished markup. */
  readonly isCareful?: true;
  /** The element whose markup is being appended. */
  readonly element?: XmlName;
}

/** Statements in the making. Constants that are appended one after the other become one. */
export class Lines {
  private text = '';
  private held: { variable: string; constant: string } | undefined;

  constructor(private readonly program: Program) {}

  add(js: string): void {
    if (this.held) this.text += `${this.held.variable}+=${this.program.use(this.held.constant)};\n`;
    this.held = undefined;
    this.text += `${js}\n`;
  }

  append(variable: string, constant: string): void {
    if (this.held?.variable !== variable) this.add('');
    this.held = { variable, constant: (this.held?.constant ?? '') + constant };
  }

  finish(): string {
    this.add('');
    return this.text;
  }
}

/** A spot in a template: what is in scope there, and where its result and its code go. */
export interface Block {
  readonly program: Program;
  readonly lines: Lines;
  readonly focus: Focus;
  readonly target: Target;
  /** The number of the current template rule, for `xsl:apply-imports`. */
  readonly rule: string;
}

export const TOP_FOCUS: Focus = { node: 'n', position: 'p', size: 's', current: 'n', variables: new Map() };

export function contextAt({ program, focus }: Pick<Block, 'program' | 'focus'>, site: Site): Context {
  return new Context(program, site, focus);
}

export function codeOf(
  block: Block,
  { expression, site }: Select,
  as: 'string' | 'number' | 'boolean' | 'nodes' | 'value',
): string {
  return contextAt(block, site)[as](expression);
}

export function argumentOf(block: Block, select: Select | undefined): [Context, Expression] | undefined {
  return select && [contextAt(block, select.site), select.expression];
}

/** The block, with another current node. */
export function movedTo(block: Block, node: string, position = '1', size = '1'): Block {
  return { ...block, focus: { node, position, size, current: node, variables: block.focus.variables } };
}
