import { BoundedMap } from '../../bounded-map.js';
import type { Budget } from '../limits.js';
import { mostSteps, suitsNative } from './cost.js';
import { Machine, UNSET, widthAt } from './machine.js';
import { type FaultCodes, type ParsedPattern, parsePattern } from './parse.js';
import { Steps } from './steps.js';
import { sourceOf } from './terms.js';

/** The whole match, and then each group. */
export type Groups = readonly (string | undefined)[];

/** Up to here a native search counts as one step of a loop. */
const FEW_STEPS = 100_000;
/** Up to here it cannot overrun the time limit by more than some hundredths of a second. */
const MOST_NATIVE_STEPS = 20_000_000;
const MOST_REMEMBERED = 200;
const FUNCTION_CODES: FaultCodes = { pattern: 'FORX0002', flags: 'FORX0001' };

/**
 * A regular expression of XPath. V8 cannot be stopped while it compiles or runs one, so it gets only the searches that
 * are sure to be short. A `Machine` does the others.
 */
export class Regex {
  private readonly native: RegExp | undefined;
  private steps: Steps | undefined = undefined;
  /** By the number of bits in the length of the text. */
  private readonly costs: (number | undefined)[] = [];
  private matchesNothing: boolean | undefined = undefined;

  constructor(readonly parsed: ParsedPattern) {
    this.native = suitsNative(parsed) ? new RegExp(sourceOf(parsed.top), `g${parsed.flags}`) : undefined;
  }

  test(budget: Budget, text: string): boolean {
    return this.nativeFor(budget, text)?.test(text) ?? !this.search(budget, text).next().done;
  }

  matchesEmpty(budget: Budget): boolean {
    this.matchesNothing ??= this.test(budget, '');
    return this.matchesNothing;
  }

  /** Tells of each match with the text between it and the one before. Gives the text after the last. */
  scan(budget: Budget, text: string, visit: (before: string, groups: Groups) => void): string {
    const native = this.nativeFor(budget, text);
    let end = 0;
    if (native === undefined) {
      for (const bounds of this.search(budget, text)) {
        const groups: (string | undefined)[] = [];
        for (let at = 0; at < bounds.length; at += 2) {
          groups.push(bounds[at] === UNSET ? undefined : text.slice(bounds[at], bounds[at + 1]));
        }
        visit(text.slice(end, bounds[0]), groups);
        end = bounds[1] ?? end;
      }
    } else {
      for (let match = native.exec(text); match !== null; match = native.exec(text)) {
        budget.tick();
        visit(text.slice(end, match.index), match);
        end = native.lastIndex;
        if (end === match.index) native.lastIndex += widthAt(text, end);
      }
    }
    return text.slice(end);
  }

  /** For each match, where it starts and ends, and then where each group does. */
  *search(budget: Budget, text: string): Generator<readonly number[], void> {
    this.steps ??= new Steps(this.parsed);
    const machine = new Machine(budget, text, this.steps.slots);
    for (let from = 0; machine.find(this.steps.first, from); ) {
      from = machine.at === machine.get(0) ? machine.at + widthAt(text, machine.at) : machine.at;
      budget.tick();
      yield machine.slots.slice(0, 2 * (this.parsed.parents.length + 1));
    }
  }

  /** JavaScript's own expression, if it may run on this text. */
  nativeFor(budget: Budget, text: string): RegExp | undefined {
    if (this.native === undefined) return undefined;
    const bits = 32 - Math.clz32(text.length);
    const known = this.costs[bits];
    const cost = known ?? mostSteps(this.parsed, 2 ** bits);
    this.costs[bits] = cost;
    // At a first use there is compiling to be done too.
    if (known === undefined || cost > FEW_STEPS) budget.check(budget.place);
    else budget.tick();
    this.native.lastIndex = 0;
    return cost <= MOST_NATIVE_STEPS ? this.native : undefined;
  }
}

const plain = new BoundedMap<string, Regex>(MOST_REMEMBERED);
const flagged = new BoundedMap<string, Regex>(MOST_REMEMBERED);

export function regexOf(budget: Budget, pattern: string, flags = '', codes = FUNCTION_CODES): Regex {
  const known = flags === '' ? plain : flagged;
  const key = flags === '' ? pattern : `${flags}\0${pattern}`;
  let regex = known.get(key);
  if (regex === undefined) {
    regex = new Regex(parsePattern(budget, pattern, flags, codes));
    known.set(key, regex);
  }
  return regex;
}
