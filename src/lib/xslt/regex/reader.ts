import { fault, type W3cCode } from '../errors.js';
import type { Budget } from '../limits.js';
import { type ClassPart, classSource, escaped, escapePart, inAnyCase, propertyPart } from './characters.js';

const DEEPEST = 100;
const MOST_CATEGORIES = 30;
const CONTROLS = new Map(Object.entries({ n: '\n', r: '\r', t: '\t' }));

/** A cursor over a pattern, which reads whatever matches one character. */
export class PatternReader {
  private at = 0;
  private depth = 0;
  private categories = 0;

  constructor(
    private readonly budget: Budget,
    private readonly text: string,
    private readonly code: W3cCode,
    /** Whether to spell out the other cases of each letter. */
    private readonly addsCases: boolean,
  ) {}

  fail(why: string): never {
    return fault(this.code, `"${this.text.slice(0, 200)}" is not a regular expression: ${why}`);
  }

  sees(literal: string): boolean {
    return this.text.startsWith(literal, this.at);
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  take(literal: string): boolean {
    const found = this.sees(literal);
    if (found) this.at += literal.length;
    return found;
  }

  /** Takes what a sticky expression matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  next(): string {
    return this.match(/./suy)?.[0] ?? this.fail('it ends too soon');
  }

  nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST) this.fail(`it nests more than ${DEEPEST} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  literal(character: string): string {
    return this.addsCases ? `[${this.cased(escaped(character))}]` : escaped(character);
  }

  /** A character, an escape or a class, as JavaScript writes it. */
  character(): string {
    this.categories = 0;
    if (this.take('[')) return this.characterClass();
    const found = this.single();
    return typeof found === 'string' ? this.literal(found) : classSource([found]);
  }

  private cased(inside: string): string {
    this.budget.tick();
    return this.addsCases ? inAnyCase(inside) : inside;
  }

  private single(): string | ClassPart {
    if (!this.take('\\')) return this.next();
    const letter = this.next();
    if ('\\|.?*+(){}-[]^$'.includes(letter)) return letter;
    // Each has hundreds of ranges, and V8 cannot be stopped while it compiles them.
    if ('pPwWdD'.includes(letter) && ++this.categories > MOST_CATEGORIES) {
      this.fail(`one class has more than ${MOST_CATEGORIES} of \\p, \\w and \\d`);
    }
    if (letter !== 'p' && letter !== 'P') {
      return CONTROLS.get(letter) ?? escapePart(letter) ?? this.fail(`"\\${letter}" is not an escape of XPath`);
    }
    const name = this.match(/\{([\w-]*)\}/y)?.[1] ?? this.fail(`"\\${letter}" needs a name in braces`);
    return propertyPart(name, letter === 'P') ?? this.fail(`"${name}" is no category or block of Unicode`);
  }

  private characterClass(): string {
    const negated = this.take('^');
    const parts: ClassPart[] = [];
    while (!this.sees(']') && !this.sees('-[')) parts.push(this.classPart());
    if (parts.length === 0) this.fail('a character class is empty');
    const without = this.take('-[') ? this.nested(() => this.characterClass()) : undefined;
    if (!this.take(']')) this.fail('a subtraction must end its class');
    const source = classSource(parts, negated);
    return without === undefined ? source : `(?:(?!${without})${source})`;
  }

  private classPart(): ClassPart {
    if (this.done) this.fail('a "[" is never closed');
    if (this.sees('[')) this.fail('write "[" in a class as \\[');
    const isHyphen = this.sees('-');
    const first = this.single();
    if (typeof first !== 'string') return first;
    let inside = escaped(first);
    if (this.match(/-(?![[\]]|-\[)/y)) {
      const last = isHyphen || this.sees('-') ? this.fail('write "-" at either end of a range as \\-') : this.single();
      if (typeof last !== 'string') this.fail('a range must end in one character');
      if ((first.codePointAt(0) ?? 0) > (last.codePointAt(0) ?? 0))
        this.fail(`the range ${first}-${last} runs backwards`);
      inside += `-${escaped(last)}`;
    }
    return { inside: this.cased(inside), negated: false };
  }
}
