import type { Place } from '../errors.js';
import type { Run } from './run.js';

/** The calls that lead into a recursion, and its base case, are not held against the depth limit. */
export const DEPTH_GRACE = 5;

/** A template that yields each call that it makes. A template that makes none has run already, and is undefined. */
export type Activation = Generator<Activation | undefined, void, void>;

/** Runs a template with a stack of its own on the heap, so that the depth of recursion is not bound by Node's. */
export function descend(first: Activation): void {
  const waiting: Activation[] = [];
  let failure: { error: unknown } | undefined;
  for (let top: Activation | undefined = first; top !== undefined; ) {
    let step: IteratorResult<Activation | undefined>;
    try {
      step = failure ? top.throw(failure.error) : top.next();
      failure = undefined;
    } catch (error) {
      // A caller may have an xsl:try.
      top = waiting.pop();
      if (top === undefined) throw error;
      failure = { error };
      continue;
    }
    if (step.done) top = waiting.pop();
    else if (step.value !== undefined) {
      waiting.push(top);
      top = step.value;
    }
  }
}

export function tooDeep(run: Run, place: Place, what = 'templates'): never {
  const reason = `${what} nest past the depth limit of ${run.limits.depth} calls; does a recursion never end?`;
  return run.fail('depth-limit', reason, place);
}

export function circular(run: Run, what: string, place: Place): never {
  return run.fail('XTDE0640', `${what} is defined in terms of itself`, place);
}
