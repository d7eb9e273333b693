import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseRule, RuleError } from '../../../../src/lib/time/recurrence/index.js';

describe('parseRule', () => {
  it('keeps a well-formed rule exactly as typed', () => {
    const text = 'BYDAY=+1FR,-1MO;INTERVAL=1;FREQ=MONTHLY;UNTIL=20280101T000000Z';
    expect(parseRule(text).text).toBe(text);
  });

  it('tidies case, a prefix, spaces and a final semicolon', () => {
    expect(parseRule(' rrule: freq = weekly; byday=mo, we ;').text).toBe('FREQ=WEEKLY;BYDAY=MO,WE');
  });

  it.each([
    ['FREQ=DAILY', false, true],
    ['FREQ=HOURLY;COUNT=3', true, false],
    ['FREQ=WEEKLY;BYMINUTE=30;UNTIL=20280101', true, false],
  ])('knows whether %s repeats within a day and whether it ends', (text, repeatsWithinDay, isEndless) => {
    expect(parseRule(text)).toMatchObject({ repeatsWithinDay, isEndless });
  });

  it.each([
    ['', 'it has no FREQ'],
    ['every week', '"EVERY WEEK" where a part such as FREQ=WEEKLY should be'],
    ['FREQ=FORTNIGHTLY', '"FORTNIGHTLY" in FREQ'],
    ['FREQ=DAILY;INTERVALL=2', 'did you mean "INTERVAL"?'],
    ['FREQ=DAILY;__proto__=1', 'unknown part "__PROTO__"'],
    ['FREQ=DAILY;FREQ=DAILY', 'FREQ twice'],
    ['FREQ=DAILY;COUNT=0', '"0" in COUNT'],
    ['FREQ=DAILY;COUNT=1 0', '"1 0" in COUNT'],
    ['FREQ=DAILY;INTERVAL=1e3', '"1E3" in INTERVAL'],
    ['FREQ=DAILY;INTERVAL=99999999999', 'from 1 to 2147483647'],
    ['FREQ=DAILY;COUNT=2;UNTIL=20280101', 'both COUNT and UNTIL'],
    ['FREQ=DAILY;UNTIL=20270230', '"20270230" in UNTIL'],
    ['FREQ=DAILY;BYHOUR=24', 'from 0 to 23'],
    ['FREQ=DAILY;BYMONTH=', '"" in BYMONTH'],
    ['FREQ=MONTHLY;BYMONTHDAY=0', 'from 1 to 31 or from -31 to -1'],
    ['FREQ=MONTHLY;BYDAY=0MO', '"0MO" in BYDAY'],
    ['FREQ=WEEKLY;WKST=XX', '"XX" in WKST'],
    ['FREQ=WEEKLY;BYDAY=1MO', 'a numbered BYDAY, which cannot go with FREQ=WEEKLY'],
    ['FREQ=WEEKLY;BYMONTHDAY=1', 'BYMONTHDAY, which cannot go with FREQ=WEEKLY'],
    ['FREQ=MONTHLY;BYYEARDAY=1', 'BYYEARDAY, which cannot go with FREQ=MONTHLY'],
    ['FREQ=MONTHLY;BYWEEKNO=1', 'BYWEEKNO, which cannot go with FREQ=MONTHLY'],
    ['FREQ=YEARLY;BYWEEKNO=1;BYDAY=1MO', 'cannot go with BYWEEKNO'],
    ['FREQ=MONTHLY;BYSETPOS=1', 'BYSETPOS without another BY part'],
    ['FREQ=DAILY\nATTENDEE:x', 'in FREQ'],
  ])('refuses %j', (text, message) => {
    expect(() => parseRule(text)).toThrow(RuleError);
    expect(() => parseRule(text)).toThrow(message);
  });

  it('gives a rule or a RuleError for any text', () => {
    const piece = fc.oneof(
      fc.constantFrom('FREQ=DAILY', ';', '=', ',', 'BYDAY', 'UNTIL', 'COUNT', '-1', 'MO'),
      fc.string(),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        try {
          parseRule(pieces.join(''));
        } catch (error) {
          expect(error).toBeInstanceOf(RuleError);
        }
      }),
    );
  });
});
