import { MATCHED, type Machine, type Step, widthAt } from './machine.js';
import type { ParsedPattern } from './parse.js';
import type { Group, Repeat, Term } from './terms.js';

/** Steps over one character if it fits. */
type Taker = (machine: Machine) => boolean;

function taker(source: string, flags: string): Taker {
  const ascii: (boolean | undefined)[] = [];
  let native: RegExp | undefined;
  const fits = ({ budget, text, at }: Machine): boolean => {
    // V8 may stop to compile the class at any of its first uses.
    budget.check(budget.place);
    native ??= new RegExp(source, `y${flags}`);
    native.lastIndex = at;
    return native.test(text);
  };
  return (machine) => {
    if (machine.at >= machine.text.length) return false;
    const code = machine.text.charCodeAt(machine.at);
    if (code < 128) ascii[code] ??= fits(machine);
    if (!(code < 128 ? ascii[code] : fits(machine))) return false;
    machine.at += widthAt(machine.text, machine.at);
    return true;
  };
}

function anchor(source: string, next: Step): Step {
  const native = new RegExp(source, 'y');
  return ({ text, at }) => {
    native.lastIndex = at;
    return native.test(text) ? next : null;
  };
}

function reference(number: number, ignoresCase: boolean, next: Step): Step {
  return (machine) => {
    const wanted = machine.text.slice(machine.get(2 * number), machine.get(2 * number + 1));
    const found = machine.text.slice(machine.at, machine.at + wanted.length);
    machine.spend(wanted.length);
    machine.at += wanted.length;
    return found === wanted || (ignoresCase && found.toUpperCase() === wanted.toUpperCase()) ? next : null;
  };
}

function fork(first: Step, second: Step): Step {
  return (machine) => {
    machine.fork(second);
    return first;
  };
}

/** A pattern as steps for a `Machine`, which unlike V8 can look at the clock. */
export class Steps {
  slots: number;
  readonly first: Step;
  private readonly takers = new Map<string, Taker>();

  constructor(private readonly pattern: ParsedPattern) {
    this.slots = 2 * (pattern.parents.length + 1);
    this.first = this.group(pattern.top, MATCHED);
  }

  private term(term: Term, next: Step): Step {
    if (term.kind === 'anchor') return anchor(term.source, next);
    if (term.kind === 'reference') return reference(term.number, this.pattern.ignoresCase, next);
    if (term.kind === 'group') return this.group(term, next);
    if (term.kind === 'repeat') {
      const { term: inner, reluctant } = term;
      return inner.kind === 'character' && !reluctant
        ? this.run(this.taker(inner.source), term, next)
        : this.loop(term, next);
    }
    const take = this.taker(term.source);
    return (machine) => (take(machine) ? next : null);
  }

  private taker(source: string): Taker {
    const take = this.takers.get(source) ?? taker(source, this.pattern.flags);
    this.takers.set(source, take);
    return take;
  }

  private group({ number, branches }: Group, next: Step): Step {
    const choice = (end: Step): Step =>
      branches
        .map((terms) => terms.reduceRight((after, term) => this.term(term, after), end))
        .reduceRight((others, branch) => fork(branch, others));
    if (number === undefined) return choice(next);
    const start = this.slots++;
    const body = choice((machine) => {
      machine.set(2 * number, machine.get(start));
      machine.set(2 * number + 1, machine.at);
      return next;
    });
    return (machine) => {
      machine.set(start, machine.at);
      return body;
    };
  }

  /** Takes all the characters that it can, and gives them back one by one. It needs no memory for each. */
  private run(take: Taker, { least, most }: Repeat, next: Step): Step {
    const floor = this.slots++;
    const offer: Step = (machine) => {
      if (machine.at > machine.get(floor)) machine.fork(retreat);
      return next;
    };
    const retreat: Step = (machine) => {
      machine.at -= widthAt(machine.text, machine.at - 2);
      return offer;
    };
    return (machine) => {
      let count = 0;
      for (; count < least; count++, machine.spend(1)) if (!take(machine)) return null;
      machine.set(floor, machine.at);
      for (; count < most && take(machine); count++) machine.spend(1);
      return offer;
    };
  }

  private loop({ term, least, most, reluctant }: Repeat, next: Step): Step {
    const [count, start] = [this.slots++, this.slots++];
    const body = this.term(term, (machine) => {
      if (machine.at === machine.get(start) && machine.get(count) >= least) return null;
      machine.set(count, machine.get(count) + 1);
      return decide;
    });
    const turn: Step = (machine) => {
      machine.set(start, machine.at);
      return body;
    };
    const optional = reluctant ? fork(next, turn) : fork(turn, next);
    const decide: Step = (machine) => (machine.get(count) < least ? turn : machine.get(count) < most ? optional : next);
    return (machine) => {
      machine.set(count, 0);
      return decide;
    };
  }
}
