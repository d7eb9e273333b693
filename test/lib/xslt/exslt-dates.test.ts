import { describe, expect, test } from 'vitest';
import { render } from './support.js';

const SOURCE = '<doc><a>P1D</a><a>PT36H</a><b>P1M</b><b>-P1D</b></doc>';
const CLOCK = { now: new Date('2027-04-23T22:30:15.250Z'), timeZone: 'Europe/Berlin' };
const top = '<xsl:output method="text"/>';

function call(expression, options = {}) {
  const body = `<xsl:value-of xmlns:date="http://exslt.org/dates-and-times" select="date:${expression}"/>`;
  return render(body, { top, source: SOURCE, ...CLOCK, ...options });
}

function gives(cases) {
  test.each(Object.entries(cases))('date:%s is "%s"', async (expression, expected) =>
    expect(await call(expression)).toBe(expected),
  );
}

describe('parts of a date', () => {
  gives({
    "date('2027-04-23T19:00:00-05:00')": '2027-04-23-05:00',
    "date('2027-04-23T19:00:00+00:00')": '2027-04-23',
    "time('2027-04-23T19:00:00.50Z')": '19:00:00.5Z',
    "year('-0001')": '-1',
    "leap-year('-0001')": 'true',
    "leap-year('1900-02')": 'false',
    "month-name('--05--')": 'May',
    "month-abbreviation('2027-09')": 'Sep',
    "week-in-year('2005-01-01')": '53',
    "week-in-month('2027-05-03')": '2',
    "day-in-year('2028-12-31')": '366',
    "day-in-month('---31')": '31',
    "day-of-week-in-month('2027-05-08')": '2',
    "day-in-week('2027-05-02')": '1',
    "day-abbreviation('2027-04-21')": 'Wed',
    "second-in-minute('10:00:01.25')": '1.25',
  });
});

describe('what is no date of the right kind', () => {
  gives({
    "year('0000')": 'NaN',
    "year(' 2027')": 'NaN',
    "year('12345678901')": 'NaN',
    'year(/none)': 'NaN',
    "leap-year('soon')": 'NaN',
    "day-name('2027-04')": '',
    "day-name('2027-02-29')": '',
    "time('24:00:00')": '',
    "hour-in-day('2027-04-23')": 'NaN',
    "add('10:00:00', 'PT1H')": '',
    "add('999999999', 'P1Y')": '',
    "add('2027', 'P99999999999999999999Y')": '',
    "seconds('P1M')": 'NaN',
    'duration(1 div 0)': '',
  });
});

describe('arithmetic', () => {
  gives({
    "add('2027', 'P12M')": '2028',
    "add('2027', 'P1M')": '2027-02',
    "add('2027-01-31', 'P1M1D')": '2027-03-01',
    "add('2027-01-31', 'PT.5S')": '2027-01-31T00:00:00.5Z',
    "add('0001-01-01', '-P1D')": '-0001-12-31',
    "difference('2027-05', '2029-01-15')": 'P1Y8M',
    "difference('2027-05-03T10:00:00', '2027-05-01T12:00:00+02:00')": '-P2D',
    "difference('2027', '2027')": 'P0D',
    "add-duration('P1D', '-PT1H')": 'PT23H',
    "add-duration('P1M', '-P1D')": '',
    'sum(//a)': 'P2DT12H',
    'sum(//b)': '',
    'sum(/none)': '',
    "seconds('1970-01-02+01:00')": '82800',
    "seconds('-PT1.5S')": '-1.5',
    'duration(90061.5)': 'P1DT1H1M1.5S',
  });
});

test.each([
  ['date-time()', '2027-04-24T00:30:15+02:00', 'time'],
  ['time()', '00:30:15+02:00', 'time'],
  ['minute-in-hour()', '30', 'time'],
  ['seconds()', '1808519415', 'time'],
  ['duration()', 'P20931DT22H30M15S', 'time'],
  ['date()', '2027-04-24+02:00', 'date'],
  ['year()', '2027', 'date'],
  ['day-name()', 'Saturday', 'date'],
  ["day-name('2027-04-23')", 'Friday', undefined],
])('date:%s is %s, and of the clock it reads: %s', async (expression, expected, reading) => {
  let heard: unknown;
  const result = await call(expression, { onClock: (what) => (heard = what) });
  expect([result, heard]).toEqual([expected, reading]);
});

test.each([
  ['2027-04-03T19:05:06.078+02:00', 'EEEE d MMMM yyyy G, EEE dd MMM yy', 'Saturday 3 April 2027 AD, Sat 03 Apr 27'],
  ['2027-04-03T19:05:06.078+02:00', 'H:mm:ss.SSS h a k K', '19:05:06.078 7 PM 19 7'],
  ['2027-04-03T19:05:06+02:00', 'z Z X XX XXX', 'GMT+02:00 +0200 +02 +0200 +02:00'],
  ['2027-04-03Z', 'z Z X', 'UTC +0000 Z'],
  ['2027-01-03', 'D F u w W Y', '3 1 7 53 1 2026'],
  ['2027-04-03', "h 'o''clock' ''yy T", "12 o'clock '27 T"],
  ['2027', 'yyyy-MM-dd HH:mmz', '2027-01-01 00:00'],
  ['19:05:00', 'yyyy/MMM/d HH', '// 19'],
  ['--04-03', 'yyyy/MMM/d/EEE/HH', '/Apr/3//'],
  ['soon', 'yyyy', ''],
])('date:format-date writes %s by %s', async (date, pattern, expected) => {
  const options = { top: `${top}<xsl:param name="pattern"/>`, params: { pattern } };
  expect(await call(`format-date('${date}', $pattern)`, options)).toBe(expected);
});

test('a pattern cannot outgrow the output limit', async () => {
  const params = { pattern: 'MMMM '.repeat(900) };
  const options = { top: '<xsl:param name="pattern"/>', params, compiling: { limits: { outputBytes: 5000 } } };
  await expect(call("format-date('2027-09', $pattern)", options)).rejects.toMatchObject({ code: 'output-limit' });
});

test.each([
  ['urn:schemas-microsoft-com:xslt', 'node-set'],
  ['http://xml.apache.org/xalan', 'nodeset'],
  ['http://xml.apache.org/xslt', 'nodeset'],
])('%s has %s', async (namespace, name) => {
  const count = `<xsl:value-of xmlns:x="${namespace}" select="count(x:${name}($v)/a)"/>`;
  expect(await render(`<xsl:variable name="v"><a/><a/></xsl:variable>${count}`, { top })).toBe('2');
});
