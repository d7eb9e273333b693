import type { XmlName } from '../xml/names.js';
import { BLOCK, traitsOf } from './spelling.js';

interface Level {
  readonly parent: Level | undefined;
  readonly depth: number;
  /** How many breaks there were when the element began. */
  readonly mark: number;
  readonly name: XmlName | undefined;
  children: number;
  last: 'text' | 'block' | 'other';
  mixed: boolean;
  /** No white space may be added anywhere inside it. */
  readonly keepsSpace: boolean;
}

/**
 * Indentation, for XSLT 1.0 by libxml2's rules. Whether a break belongs at a spot depends on what comes later, so spots are noted as
 * the result is written, struck out where need be, and filled in at the end.
 */
export abstract class Layout {
  protected readonly breaks: { offset: number; text: string }[] = [];
  protected level: Level = {
    parent: undefined,
    depth: 0,
    mark: 0,
    name: undefined,
    children: 0,
    last: 'other',
    mixed: false,
    keepsSpace: false,
  };

  constructor(private readonly isModern = false) {}

  protected abstract beforeChild(isText: boolean, offset: number, child: XmlName | undefined): void;
  protected abstract beforeEnd(offset: number): void;

  child(isText: boolean, offset: number, name?: XmlName): void {
    const { level } = this;
    if (level.parent && !level.keepsSpace) this.beforeChild(isText, offset, name);
    level.children++;
    level.last = isText ? 'text' : 'other';
  }

  enter(name: XmlName, offset: number, keepsSpace = false): void {
    this.child(false, offset, name);
    const parent = this.level;
    const { depth, mixed } = parent;
    this.level = {
      parent,
      depth: depth + 1,
      mark: this.breaks.length,
      name,
      children: 0,
      last: 'other',
      mixed,
      keepsSpace: keepsSpace || parent.keepsSpace,
    };
  }

  leave(offset: number): void {
    const { name, parent = this.level } = this.level;
    if (!this.level.keepsSpace) this.beforeEnd(offset);
    this.level = parent;
    if (this.isBlock(name)) parent.last = 'block';
  }

  apply(text: string): string {
    let result = '';
    let from = 0;
    for (const spot of this.breaks) {
      result += text.slice(from, spot.offset) + spot.text;
      from = spot.offset;
    }
    return result + text.slice(from);
  }

  protected isBlock(name: XmlName | undefined): boolean {
    return name !== undefined && (traitsOf(name, this.isModern) & BLOCK) !== 0;
  }
}

const INDENTS = Array.from({ length: 31 }, (_, depth) => `\n${'  '.repeat(depth)}`);

/** Children go on lines of their own, except under an element that holds text. */
export class XmlLayout extends Layout {
  protected beforeChild(isText: boolean, offset: number): void {
    const { level } = this;
    if (level.mixed) return;
    level.mixed = isText;
    if (isText) this.breaks.length = level.mark;
    else this.indent(level.depth, offset);
  }

  protected beforeEnd(offset: number): void {
    if (!this.level.mixed && this.level.children > 0) this.indent(this.level.depth - 1, offset);
  }

  private indent(depth: number, offset: number): void {
    this.breaks.push({ offset, text: INDENTS[Math.min(depth, INDENTS.length - 1)] ?? '' });
  }
}

/** Line breaks go round block elements, never beside text, and never inside `p` or `pre`. */
export class HtmlLayout extends Layout {
  protected beforeChild(isText: boolean, offset: number): void {
    const { name, children, last } = this.level;
    if (isText || name?.local.startsWith('p')) return;
    if (children === 0 ? this.isBlock(name) : last === 'block') this.breaks.push({ offset, text: '\n' });
  }

  protected beforeEnd(offset: number): void {
    const { name, children, last, mark } = this.level;
    if (children === 0 || last === 'text' || !this.isBlock(name) || name?.local.startsWith('p')) return;
    const first = this.breaks[mark];
    if (children > 1) this.breaks.push({ offset, text: '\n' });
    else if (first) first.text = '';
  }
}

const PREFORMATTED = /^(pre|script|style|textarea|title)$/i;

/** From XSLT 2.0 on, blocks are indented, as in Saxon. White space goes only where blocks are on both sides of it. */
export class ModernHtmlLayout extends Layout {
  constructor() {
    super(true);
  }

  override enter(name: XmlName, offset: number, keepsSpace = false): void {
    super.enter(name, offset, keepsSpace || PREFORMATTED.test(name.local));
  }

  protected beforeChild(_isText: boolean, offset: number, child: XmlName | undefined): void {
    const { name, children, last, depth } = this.level;
    if (this.isBlock(child) && (children === 0 ? this.isBlock(name) : last === 'block')) this.indent(depth, offset);
  }

  protected beforeEnd(offset: number): void {
    const { name, last, depth } = this.level;
    if (last === 'block' && this.isBlock(name)) this.indent(depth - 1, offset);
  }

  private indent(depth: number, offset: number): void {
    this.breaks.push({ offset, text: `\n${'   '.repeat(Math.min(depth, INDENTS.length))}` });
  }
}
