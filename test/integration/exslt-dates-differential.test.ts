import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/lib/xslt/index.js';
import { rule, sheet } from '../lib/xslt/support.js';
import { tempFolder } from '../support/folder.js';

const COUNT = Number(process.env.COUNT ?? 1500);
const SEED = Number(process.env.SEED ?? 2027);

const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const padded = (min, max, width = 2) => fc.integer({ min, max }).map((value) => `${value}`.padStart(width, '0'));
const maybe = (part) => fc.oneof(fc.constant(''), part);

const year = fc.oneof(padded(1999, 2030, 4), padded(0, 2500, 4), joined('-', padded(0, 500, 4)));
const month = padded(1, 13);
const date = joined(year, '-', month, '-', padded(1, 31));
// libexslt keeps seconds in a double, so only fractions that a double holds exactly come out alike.
const fraction = fc.constantFrom('', '', '.5', '.250');
const time = joined(padded(0, 24), ':', padded(0, 60), ':', padded(0, 60), fraction);
const zone = fc.constantFrom('', '', '', 'Z', '+00:00', '+02:00', '-05:30', '+23:00', '+24:00');
const junk = fc.constantFrom(
  '',
  'soon',
  ' 2027',
  '2027-4-3',
  '02027',
  '--05',
  '2027-04-03T19:00',
  'P',
  'P1DT',
  'P1.5D',
);
const partial = fc.oneof(
  year,
  joined(year, '-', month),
  time,
  joined('--', month, '--'),
  joined('--', month, '-', padded(1, 28)),
  joined('---', padded(0, 32)),
);
const dates = fc.oneof(
  { weight: 12, arbitrary: joined(fc.oneof(date, joined(date, 'T', time), partial), zone) },
  { weight: 1, arbitrary: junk },
);
const count = (max, unit) => maybe(joined(padded(0, max, 1), unit));
const clock = joined('T', count(50, 'H'), count(90, 'M'), maybe(joined(padded(0, 99, 1), fraction, 'S')));
const durations = joined(fc.constantFrom('P', '-P'), count(3, 'Y'), count(30, 'M'), count(800, 'D'), maybe(clock));

const OF_A_DATE = `date time year leap-year month-in-year month-name month-abbreviation week-in-year week-in-month
  day-in-year day-in-month day-of-week-in-month day-in-week day-name day-abbreviation hour-in-day minute-in-hour
  second-in-minute`.split(/\s+/);

test.each([
  ['parts of dates', joined('d:', fc.constantFrom(...OF_A_DATE), "('", dates, "')")],
  ['date:add', joined("d:add('", dates, "', '", durations, "')")],
  ['date:difference', joined("d:difference('", dates, "', '", dates, "')")],
  ['date:add-duration', joined("d:add-duration('", durations, "', '", fc.oneof(durations, junk), "')")],
  ['date:sum', joined("d:sum(str:tokenize('", durations, ' ', durations, ' ', durations, "'))")],
  // xsltproc writes a large number with an exponent.
  ['date:seconds', joined("format-number(d:seconds('", fc.oneof(dates, durations), "'), '0.00')")],
  ['date:duration', joined('d:duration(', fc.integer().map(String), ' div 4)')],
])('%s give what xsltproc gives', async (_, calls) => {
  const all = fc.sample(calls, { numRuns: COUNT, seed: SEED });
  const lines = all.map((call) => `«${call}»<xsl:text>&#10;</xsl:text>`).join('');
  const text = sheet(`<xsl:output method="text"/>${rule('/', lines, 'xmlns:d="http://exslt.org/dates-and-times"')}`);
  const file = join(tempFolder({ 'a.xslt': text }), 'a.xslt');
  const theirs = execFileSync('xsltproc', ['--nonet', file, '-'], { input: '<a/>', encoding: 'utf8' }).split('\n');
  const ours = (await (await compile(text, { limits: { timeMs: 60_000 } })).transform('<a/>')).split('\n');
  const differing = all.flatMap((call, at) =>
    ours[at] === theirs[at] ? [] : `${call}: ${ours[at]}, not ${theirs[at]}`,
  );
  expect(differing.slice(0, 10)).toEqual([]);
  expect(new Set(theirs).size).toBeGreaterThan(COUNT / 20);
});
