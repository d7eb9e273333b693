import { fault, type W3cCode } from '../errors.js';
import type { Budget } from '../limits.js';
import { PatternReader } from './reader.js';
import type { Group, Term } from './terms.js';

export interface ParsedPattern {
  readonly top: Group;
  /** For each capturing group in turn, the number of the one round it, or 0. */
  readonly parents: readonly number[];
  /** JavaScript's. */
  readonly flags: string;
  readonly ignoresCase: boolean;
}

export interface FaultCodes {
  readonly pattern: W3cCode;
  readonly flags: W3cCode;
}

const LONGEST_PATTERN = 10_000;
const HIGHEST_COUNT = 2 ** 30;
const QUANTIFIER = /(?:([?*+])|\{(\d+)(?:,(\d*))?\})(\?)?/y;
const TEXT_START: Term = { kind: 'anchor', source: '^' };
const TEXT_END: Term = { kind: 'anchor', source: '$', before: [] };
// JavaScript's own `m` knows more line ends, and sees a line after the last of them.
const LINE_START: Term = { kind: 'anchor', source: '^|(?<=\\n)(?!$)' };
const LINE_END: Term = { kind: 'anchor', source: '(?=\\n)|$(?<!\\n)', before: ['\\n'] };

class Parser {
  readonly parents: number[] = [];
  private readonly open: number[] = [];

  constructor(
    private readonly reader: PatternReader,
    private readonly flags: string,
  ) {}

  pattern(): Group {
    const { reader } = this;
    if (this.flags.includes('q')) {
      const terms: Term[] = [];
      while (!reader.done) terms.push({ kind: 'character', source: reader.literal(reader.next()) });
      return { kind: 'group', number: undefined, branches: [terms] };
    }
    const top = this.branches(undefined);
    return reader.done ? top : reader.fail('a ")" closes nothing');
  }

  private branches(number: number | undefined): Group {
    const { reader } = this;
    const branches: Term[][] = [];
    do {
      const terms: Term[] = [];
      while (!reader.done && !reader.sees('|') && !reader.sees(')')) terms.push(this.quantified(this.atom()));
      branches.push(terms);
    } while (reader.take('|'));
    return { kind: 'group', number, branches };
  }

  private quantified(term: Term): Term {
    const found = this.reader.match(QUANTIFIER);
    if (found === null) return term;
    const [, sign, from = sign === '+' ? '1' : '0', to = sign === '?' ? '1' : sign ? '' : from, reluctant] = found;
    const [least, most] = [Number(from), to === '' ? Infinity : Number(to)];
    if (least > most) this.reader.fail(`${found[0]} runs backwards`);
    return {
      kind: 'repeat',
      term,
      least: Math.min(least, HIGHEST_COUNT),
      most: most > HIGHEST_COUNT ? Infinity : most,
      reluctant: reluctant !== undefined,
    };
  }

  private atom(): Term {
    const { reader, flags } = this;
    if (reader.take('(')) return reader.nested(() => this.group());
    if (reader.take('^')) return flags.includes('m') ? LINE_START : TEXT_START;
    if (reader.take('$')) return flags.includes('m') ? LINE_END : TEXT_END;
    if (reader.take('.')) return { kind: 'character', source: flags.includes('s') ? '[^]' : '[^\\n\\r]' };
    const stray = reader.match(/[?*+{\]]/y)?.[0];
    if (stray) reader.fail(`"${stray}" cannot stand here; for the character itself, write \\${stray}`);
    const digit = reader.match(/\\([1-9])/y)?.[1];
    return digit ? this.reference(Number(digit)) : { kind: 'character', source: reader.character() };
  }

  private group(): Group {
    const captures = !this.reader.take('?:');
    if (this.reader.sees('?')) this.reader.fail('XPath has no group that starts with "(?" but "(?:"');
    if (captures) this.open.push(this.parents.push(this.open.at(-1) ?? 0));
    const group = this.branches(captures ? this.parents.length : undefined);
    if (captures) this.open.pop();
    return this.reader.take(')') ? group : this.reader.fail('a "(" is never closed');
  }

  /** A further digit belongs to the number only if that many groups have begun. */
  private reference(number: number): Term {
    for (let longer = number * 10; longer < number * 10 + 10 && longer <= this.parents.length; longer++) {
      if (this.reader.take(`${longer % 10}`)) return this.reference(longer);
    }
    if (number > this.parents.length || this.open.includes(number)) {
      this.reader.fail(`\\${number} refers to a group that has not ended`);
    }
    return { kind: 'reference', number };
  }
}

/** The flag `x` drops white space outside classes before anything else is read, even after a backslash. */
function withoutSpace(pattern: string): string {
  let text = '';
  let depth = 0;
  let isEscaped = false;
  for (const character of pattern) {
    if (depth === 0 && ' \t\n\r'.includes(character)) continue;
    if (!isEscaped) depth += Number(character === '[') - Number(character === ']');
    isEscaped = !isEscaped && character === '\\';
    text += character;
  }
  return text;
}

/** By section 5.6.1 of Functions and Operators 3.1. */
export function parsePattern(budget: Budget, pattern: string, flags: string, codes: FaultCodes): ParsedPattern {
  if (!/^[smixq]{0,100}$/.test(flags))
    fault(codes.flags, `"${flags.slice(0, 40)}" has a flag other than s, m, i, x and q`);
  if (pattern.length > LONGEST_PATTERN) {
    fault(codes.pattern, `a regular expression may have at most ${LONGEST_PATTERN} characters`);
  }
  const text = flags.includes('x') && !flags.includes('q') ? withoutSpace(pattern) : pattern;
  const ignoresCase = flags.includes('i');
  // JavaScript's `i` would let \p{Lu} match small letters too.
  const addsCases = ignoresCase && /\\[pP]/.test(text);
  const parser = new Parser(new PatternReader(budget, text, codes.pattern, addsCases), flags);
  return { top: parser.pattern(), parents: parser.parents, flags: ignoresCase && !addsCases ? 'iu' : 'u', ignoresCase };
}
