import type { ParsedPattern } from './parse.js';
import { type Repeat, sourceOf, type Term } from './terms.js';

/** What it can cost to try the rest of a pattern at one position. */
interface Cost {
  readonly steps: number;
  /** Patterns for the characters that the rest can start with, where that is known. */
  readonly starts: readonly string[] | undefined;
  /** The steps where the next character is none of these. */
  readonly miss: number;
}

const END: Cost = { steps: 1, starts: undefined, miss: 1 };
const MOST_STARTS = 8;
const MOST_COMPARISONS = 50;
const MOST_BULK = 400;
const CATEGORY_BULK = 70;
const MOST_WAYS = 10_000;
const ASCII = String.fromCharCode(...Array(128).keys());
const ONLY_ASCII = /^(?:[\w[\] -]|\\[tnr]|\\u\{[0-7]?[\da-f]\})*$/;

function either(costs: readonly Cost[]): Cost {
  const starts = costs.flatMap((cost) => cost.starts ?? []);
  return {
    steps: costs.reduce((sum, cost) => sum + cost.steps, 1),
    starts: starts.length <= MOST_STARTS && costs.every((cost) => cost.starts) ? starts : undefined,
    miss: costs.reduce((sum, cost) => sum + cost.miss, 1),
  };
}

/** In how many ways a term can match at one position of a text with this length. */
function waysOf(term: Term, length: number): number {
  if (term.kind === 'group') {
    const ways = term.branches.map((terms) => terms.reduce((product, each) => product * waysOf(each, length), 1));
    return ways.reduce((sum, each) => sum + each);
  }
  if (term.kind !== 'repeat') return 1;
  const turns = turnsOf(term, length);
  const ways = waysOf(term.term, length);
  return (turns - term.least + 1) * (ways === 1 ? 1 : ways ** turns);
}

/** Only the turns that are required may match nothing. */
function turnsOf({ least, most }: Repeat, length: number): number {
  return Math.min(most, least + length);
}

class Estimate {
  private comparisons = 0;

  constructor(
    private readonly length: number,
    private readonly flags: string,
  ) {}

  of(term: Term, rest: Cost): Cost {
    switch (term.kind) {
      case 'character':
        return { steps: 1 + rest.steps, starts: [term.source], miss: 1 };
      case 'anchor':
        return term.before ? { steps: 1 + rest.steps, starts: term.before, miss: 1 } : either([rest]);
      case 'reference':
        return { ...END, steps: this.length + rest.steps };
      case 'group':
        return either(term.branches.map((terms) => terms.reduceRight((after, each) => this.of(each, after), rest)));
      case 'repeat':
        return this.repeat(term, rest);
    }
  }

  private repeat(repeat: Repeat, rest: Cost): Cost {
    const { term, least, most } = repeat;
    if (least === 0 && most === 1) return either([this.of(term, rest), rest]);
    const turns = turnsOf(repeat, this.length);
    const once = this.of(term, END);
    const ways = waysOf(repeat, this.length);
    // Where the rest cannot start with what is repeated, it fails at once after all but the longest run.
    const isDecided = term.kind === 'character' && rest.starts?.every((start) => this.areApart(term.source, start));
    const { starts, miss } = least === 0 ? either([once, rest]) : once;
    const turning = (waysOf(term, this.length) === 1 ? 1 : ways) * (turns + 1) * once.steps;
    return { steps: turning + (isDecided ? ways * rest.miss + rest.steps : ways * rest.steps), starts, miss };
  }

  /** Whether no character matches both. It can tell only where one of them keeps to ASCII. */
  private areApart(a: string, b: string): boolean {
    if (++this.comparisons > MOST_COMPARISONS || !(ONLY_ASCII.test(a) || ONLY_ASCII.test(b))) return false;
    return !new RegExp(`(?=${a})${b}`, this.flags).test(ASCII);
  }
}

/** An upper bound on the steps that backtracking takes to find all matches in a text of this length. */
export function mostSteps({ top, flags }: ParsedPattern, length: number): number {
  const { steps } = new Estimate(length, flags).of(top, END);
  const isAnchored = top.branches.every(([first]) => first?.kind === 'anchor' && first.source === '^');
  return isAnchored ? steps + length * top.branches.length : steps * (length + 1);
}

/** About how much code V8 makes of a term. It unrolls short loops, and a category has hundreds of ranges. */
function bulkOf(term: Term): number {
  if (term.kind === 'group')
    return term.branches.flat().reduce((sum, each) => sum + bulkOf(each), term.branches.length);
  if (term.kind === 'repeat')
    return 1 + bulkOf(term.term) * Math.min(term.most, term.most === Infinity ? term.least + 1 : 6, 6);
  if (term.kind !== 'character') return 1;
  const { length } = term.source;
  return /\\P|\\p\{(?!Nd)/.test(term.source) ? CATEGORY_BULK + length : length;
}

/** JavaScript forgets what the groups in a loop held at each new turn, and XPath does not. */
function hasGroupInLoop(term: Term, inLoop: boolean): boolean {
  if (term.kind === 'group') {
    return (inLoop && term.number !== undefined) || term.branches.flat().some((each) => hasGroupInLoop(each, inLoop));
  }
  if (term.kind !== 'repeat' || term.term.kind !== 'group') return false;
  return hasGroupInLoop(inLoop ? term.term : { ...term.term, number: undefined }, inLoop || term.most > 1);
}

/** Whether JavaScript reads the pattern as XPath does, and compiles it quickly. */
export function suitsNative(pattern: ParsedPattern): boolean {
  const { top, flags, ignoresCase } = pattern;
  if (bulkOf(top) > MOST_BULK || hasGroupInLoop(top, false)) return false;
  // Without `i`, a back-reference would heed case.
  if (ignoresCase && flags === 'u' && /\\[1-9]/.test(sourceOf(top))) return false;
  // Compiling follows every way through the parts that can match nothing.
  return waysOf(top, 1) <= MOST_WAYS;
}
