import type { Body, Select } from '../stylesheet/model.js';
import type { Site } from '../stylesheet/site.js';
import type { XmlName } from '../xml/names.js';
import type { Expression } from '../xpath/ast.js';
import type { Context, Focus, Subject } from './context.js';
import { ExpressionWriter } from './expressions.js';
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
  /** The number of the current template rule, for `xsl:apply-imports` and `xsl:next-match`. */
  readonly rule: string;
  /** Handed down, so that the writers of the single instructions need not import the one that calls them all. */
  readonly bodyWriter: (block: Block, body: Body) => Block;
}

export const NO_RULE = '-1';

/** Gives the block as it is after the body, with the variables that the body declared. */
export function writeBody(block: Block, body: Body): Block {
  return block.bodyWriter(block, body);
}

/** That at the top of a routine. */
export function topFocus(is: Subject['is'] = 'node'): Focus {
  const item = { js: 'n', is };
  return { item, position: 'p', size: 's', current: item, variables: new Map() };
}

export function contextAt({ program, focus }: Pick<Block, 'program' | 'focus'>, site: Site): Context {
  return new ExpressionWriter(program, site, focus);
}

export function codeOf(
  block: Block,
  { expression, site }: Select,
  as: 'string' | 'number' | 'boolean' | 'items' | 'value',
): string {
  return contextAt(block, site)[as](expression);
}

export function argumentOf(block: Block, select: Select | undefined): [Context, Expression] | undefined {
  return select && [contextAt(block, select.site), select.expression];
}

/** The block, with another current item and so no current template rule. */
export function movedTo(block: Block, js: string, position = '1', size = '1', is: Subject['is'] = 'node'): Block {
  const item = { js, is };
  return { ...block, rule: NO_RULE, focus: { item, position, size, current: item, variables: block.focus.variables } };
}

/** Runs the statements that `write` adds with some fields of the run's `Dynamic` changed. */
export function withDynamic({ program, lines }: Block, changes: (before: string) => string[], write: () => void): void {
  const before = program.fresh();
  const fields = changes(before);
  if (fields.length > 0) lines.add(`const ${before}=r.dynamic;r.dynamic={...${before},${fields}};`);
  write();
  if (fields.length > 0) lines.add(`r.dynamic=${before};`);
}
