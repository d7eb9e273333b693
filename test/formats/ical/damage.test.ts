import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mendFolds } from '../../../src/formats/ical/index.js';
import { UnreadableFile } from '../../../src/formats/unreadable-file.js';
import { InvalidFields } from '../../../src/lib/validation/faults.js';
import { anyRule } from '../../lib/time/recurrence/support.js';
import { runs } from '../../support/runs.js';
import { component, read, readOne, vcalendar, vevent, vtimezone } from './support.js';

const SAMPLE = vcalendar(
  'X-WR-TIMEZONE:Australia/Sydney',
  vtimezone('Office'),
  vevent(
    'DTSTART;TZID=Office:20270326T023000',
    'DTEND;TZID="W. Europe Standard Time":20270326T040000',
    'RRULE:FREQ=WEEKLY;BYDAY=FR,SU;COUNT=20',
    'EXDATE:20270402T003000Z,20270404',
    'RDATE;VALUE=PERIOD:20270501T080000Z/PT1H',
    'DESCRIPTION:<p>Café\\, <b>late</b></p>',
    'URL:https://example.org/choir',
    'CATEGORIES:music,free',
    component('VALARM', 'TRIGGER:-PT5M'),
  ),
  vevent('RECURRENCE-ID;RANGE=THISANDFUTURE:20270409T003000Z', 'DTSTART;VALUE=DATE:20270410', 'DURATION:P2D'),
  vevent('UID:2', 'DTSTART;VALUE=DATE:20280229', 'RRULE:FREQ=YEARLY', 'EXDATE;TZID=Office:20320229T000000'),
  vevent('UID:3', 'DTSTART:20271031T003000Z', 'DURATION:PT1H', 'LOCATION;ENCODING=QUOTED-PRINTABLE:Caf=C3=A9'),
);
const PIECES = [...'\n\r :;,="\\\0/-0Z', '\n ', '\ud800', '\uffff', 'BEGIN:VEVENT\n', 'END:VEVENT\n', '99999999999'];
const EDGES = ['00010101', '00010101T000000', '00010101T000000Z', '99991231', '99991231T235959', '99991231T235959Z'];

type Damage = (text: string) => string;

function splice(text: string, at: number, length: number, piece: string): string {
  const from = at % (text.length + 1);
  return text.slice(0, from) + piece + text.slice(from + length);
}

/** Replaces one of a pattern's matches. */
function swap(pattern: RegExp, at: number, piece: (matches: string[]) => string): Damage {
  return (text) => {
    const matches = [...text.matchAll(pattern)];
    const match = matches[at % matches.length];
    return match ? splice(text, match.index, match[0].length, piece(matches.map(([found]) => found))) : text;
  };
}

const place = fc.noBias(fc.nat(100_000));
const piece = fc.oneof(fc.constantFrom('', ...PIECES), fc.string({ unit: 'binary', maxLength: 3 }));
const damage: fc.Arbitrary<Damage> = fc.oneof(
  fc.tuple(place, fc.nat(12), piece).map((cut) => (text: string) => splice(text, ...cut)),
  fc.tuple(place, place).map(([at, other]) => swap(/.*\r\n/g, at, (lines) => lines[other % lines.length] ?? '')),
  fc.tuple(place, fc.constantFrom(...EDGES)).map(([at, edge]) => swap(/\d{8}(?:T\d{6}Z?)?/g, at, () => edge)),
  fc.tuple(place, anyRule).map(([at, rule]) => swap(/FREQ=.*/g, at, () => rule)),
);

it('gives only events that the service accepts, or its own error, however a calendar is damaged', () => {
  fc.assert(
    fc.property(fc.array(damage, { minLength: 1, maxLength: 6 }), (damages) => {
      const text = damages.reduce((sofar, harm) => harm(sofar), SAMPLE);
      try {
        const { events, skipped, warnings } = read(text);
        expect(events.length + skipped.length).toBeGreaterThan(0);
        for (const notice of [...skipped, ...warnings]) expect(notice).toMatch(/^line \d+: \P{Cc}+$/u);
      } catch (error) {
        // An offset or a shift can push a time out of the years 1 to 9999. The import skips that event, and says why.
        const isOutOfRange = error instanceof InvalidFields && /"(?:\d{5}|0000|0*-\d+)-/.test(error.message);
        if (!(error instanceof UnreadableFile || isOutOfRange)) throw new Error(JSON.stringify(text), { cause: error });
      }
    }),
    runs(500),
  );
});

it('keeps the event however its rule is damaged, and warns if the rule is lost', () => {
  const inRule = fc.constantFrom('', ...';,= -0', 'COUNT=2;', ';UNTIL=2028', ';BYSETPOS=9', ';BYWEEKNO=53', '9999999');
  const start = fc.constantFrom('DTSTART:20270423', 'DTSTART:20270423T190000');
  fc.assert(
    fc.property(start, anyRule, place, fc.nat(5), inRule, (line, rule, ...cut) => {
      const { event, warnings } = readOne(vevent(line, `RRULE:${splice(rule, ...cut)}`));
      expect(event.recurrence !== null || warnings.length > 0).toBe(true);
    }),
    runs(500),
  );
});

it('mends folds made at any byte', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aé€🏮'), minLength: 1 });
  fc.assert(
    fc.property(text, fc.integer({ min: 3, max: 9 }), (words, width) => {
      const pieces =
        Buffer.from(words)
          .toString('latin1')
          .match(new RegExp(`.{1,${width}}`, 'g')) ?? [];
      const mended = mendFolds(Buffer.from(pieces.join('\r\n '), 'latin1'));
      expect(mended.toString().replaceAll('\r\n ', '')).toBe(words);
    }),
  );
});
