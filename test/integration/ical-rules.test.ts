import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DAY } from '../../src/lib/time/wall-clock.js';
import { anyRule, anyStart, expand, show, take } from '../lib/time/recurrence/support.js';
import { runPython } from './ical-python.js';

it('expands random rules as python-dateutil does', () => {
  const cases = fc.sample(fc.tuple(anyRule, anyStart, fc.nat(1000)), 1000).map(([rule, start, days]) => {
    // dateutil counts BYSETPOS in the first week from the start, where RFC 5545 counts it from the week's beginning.
    const skipped = /SECONDLY|MINUTELY/.test(rule) ? days * 60 : (7 + days) * DAY;
    return { rule, start, after: start + skipped };
  });
  const expected = runPython<number[][]>('expand_rules.py', cases);
  for (const [index, { rule, start, after }] of cases.entries()) {
    const found = take(expand(rule, show(start)), after + 1, 20);
    expect(found.map(show), `${rule} from ${show(start)}`).toEqual(expected[index]?.map(show));
  }
});
