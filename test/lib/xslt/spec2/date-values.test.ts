import { describe, expect, test } from 'vitest';
import { computes, evaluate, outcome } from '../support.js';

describe('reading and writing dates', () => {
  computes({
    "xs:date('2027-04-23')": '2027-04-23',
    "xs:date('2028-02-29')": '2028-02-29',
    "xs:date('2027-02-29')": '!FORG0001',
    "xs:date('2027-13-01')": '!FORG0001',
    "xs:date('2027-00-10')": '!FORG0001',
    "xs:date('2027-04-00')": '!FORG0001',
    "xs:date('2027-4-23')": '!FORG0001',
    "xs:date('20x7-04-23')": '!FORG0001',
    "xs:date('0000-01-01')": '0000-01-01',
    "xs:date('-0044-03-15')": '-0044-03-15',
    "xs:date('12027-04-23')": '12027-04-23',
    "xs:date('02027-04-23')": '!FORG0001',
    "xs:date('+2027-04-23')": '!FORG0001',
    "xs:date('12345678901-01-01')": '!FODT0001',
    "xs:date('2027-04-23-00:00')": '2027-04-23Z',
    "xs:date('2027-04-23+14:00')": '2027-04-23+14:00',
    "xs:date('2027-04-23+01:60')": '!FORG0001',
    "xs:date(' 2027-04-23 ')": '2027-04-23',
    "xs:time('19:00:00.500')": '19:00:00.5',
    "xs:time('19:00:00.1234567896')": '19:00:00.123456789',
    "xs:time('24:00:00')": '00:00:00',
    "xs:time('24:00:01')": '!FORG0001',
    "xs:time('23:59:60')": '!FORG0001',
    "xs:time('19:00')": '!FORG0001',
    "xs:time('19:00:00.')": '!FORG0001',
    "xs:dateTime('2027-12-31T24:00:00Z')": '2028-01-01T00:00:00Z',
    "xs:dateTime('2027-04-23T19:00:00.000-03:30')": '2027-04-23T19:00:00-03:30',
    "xs:dateTime('2027-04-23')": '!FORG0001',
    "xs:gYear('-0044Z')": '-0044Z',
    "xs:gYearMonth('2027-04-05:00')": '2027-04-05:00',
    "xs:gMonthDay('--02-29')": '--02-29',
    "xs:gMonthDay('--02-30')": '!FORG0001',
    "xs:gMonth('--05')": '--05',
    "xs:gMonth('--05--')": '!FORG0001',
    "xs:gDay('---31')": '---31',
    "xs:gDay('---32')": '!FORG0001',
  });
});

describe('reading and writing durations', () => {
  computes({
    "xs:duration('P14M')": 'P1Y2M',
    "xs:duration('-P1Y2M3DT4H5M6.70S')": '-P1Y2M3DT4H5M6.7S',
    "xs:duration('PT36H')": 'P1DT12H',
    "xs:duration('PT3600S')": 'PT1H',
    "xs:duration('-PT0S')": 'PT0S',
    "xs:duration('P')": '!FORG0001',
    "xs:duration('PT')": '!FORG0001',
    "xs:duration('P1DT')": '!FORG0001',
    "xs:duration('P1H')": '!FORG0001',
    "xs:duration('P1.5D')": '!FORG0001',
    "xs:duration('PT.5S')": '!FORG0001',
    "xs:duration('P-1D')": '!FORG0001',
    "xs:duration('P1M1Y')": '!FORG0001',
    "xs:duration('P99999999999Y')": '!FODT0002',
    "xs:yearMonthDuration('P0Y')": 'P0M',
    "xs:yearMonthDuration('P1D')": '!FORG0001',
    "xs:yearMonthDuration('P1YT0S')": '!FORG0001',
    "xs:dayTimeDuration('P0M')": '!FORG0001',
    "xs:dayTimeDuration('PT1M')": 'PT1M',
    "xs:dayTimeDuration('P99999999999999D')": '!FODT0002',
  });
});

describe('casts', () => {
  computes({
    "xs:date(xs:dateTime('2027-04-23T19:00:00+02:00'))": '2027-04-23+02:00',
    "xs:time(xs:dateTime('2027-04-23T19:00:00+02:00'))": '19:00:00+02:00',
    "xs:gYearMonth(xs:dateTime('2027-04-23T19:00:00+02:00'))": '2027-04+02:00',
    "xs:gYear(xs:dateTime('2027-04-23T19:00:00+02:00'))": '2027+02:00',
    "xs:gMonthDay(xs:dateTime('2027-04-23T19:00:00+02:00'))": '--04-23+02:00',
    "xs:gMonth(xs:dateTime('2027-04-23T19:00:00+02:00'))": '--04+02:00',
    "xs:gDay(xs:dateTime('2027-04-23T19:00:00+02:00'))": '---23+02:00',
    "xs:dateTime(xs:date('2027-04-23Z'))": '2027-04-23T00:00:00Z',
    "xs:date('2027-04-23') castable as xs:time": 'false',
    "xs:time('19:00:00') castable as xs:dateTime": 'false',
    "xs:gYear('2027') castable as xs:date": 'false',
    "xs:gDay(xs:date('2027-04-23')) eq xs:gDay('---23')": 'true',
    "xs:dayTimeDuration(xs:duration('P1Y2D'))": 'P2D',
    "xs:yearMonthDuration(xs:duration('P1Y2D'))": 'P1Y',
  });
});

describe('comparisons', () => {
  computes({
    "xs:date('2027-04-23') lt xs:date('2027-05-01')": 'true',
    "xs:date('2004-12-25-12:00') eq xs:date('2004-12-26+12:00')": 'true',
    "xs:time('08:00:00+09:00') eq xs:time('17:00:00-06:00')": 'false',
    "xs:time('21:30:00+10:30') eq xs:time('06:00:00-05:00')": 'true',
    "xs:dateTime('2027-04-23T23:00:00.000000001Z') gt xs:dateTime('2027-04-24T01:00:00+02:00')": 'true',
    "xs:date('-99999999-01-01Z') lt xs:date('99999999-01-01+01:00')": 'true',
    "xs:gDay('---25-14:00') eq xs:gDay('---26+10:00')": 'true',
    "count(distinct-values((xs:time('12:00:00Z'), xs:time('13:00:00+01:00'))))": '1',
    "xs:yearMonthDuration('P0M') eq xs:dayTimeDuration('PT0S')": 'true',
    "xs:duration('P1M') eq xs:duration('P30D')": 'false',
  });
});

describe('arithmetic', () => {
  computes({
    "xs:date('2027-01-31') + xs:yearMonthDuration('P1M')": '2027-02-28',
    "xs:yearMonthDuration('P1Y') + xs:date('2028-02-29Z')": '2029-02-28Z',
    "xs:date('2027-01-15') - xs:yearMonthDuration('P13M')": '2025-12-15',
    "xs:date('2027-04-23') + xs:dayTimeDuration('PT23H')": '2027-04-23',
    "xs:date('2027-04-23') - xs:dayTimeDuration('PT1S')": '2027-04-22',
    "xs:date('2027-04-23') + xs:dayTimeDuration('PT1H') eq xs:date('2027-04-23')": 'true',
    "xs:date('0001-01-01') - xs:dayTimeDuration('P1D')": '0000-12-31',
    "xs:dateTime('2027-12-31T23:59:59.5') + xs:dayTimeDuration('PT0.5S')": '2028-01-01T00:00:00',
    "xs:time('23:00:00+01:00') + xs:dayTimeDuration('P3DT2H')": '01:00:00+01:00',
    "xs:time('01:00:00') - xs:dayTimeDuration('PT2H') eq xs:time('23:00:00')": 'true',
    "xs:date('2027-04-23') - xs:date('1900-01-01')": 'P46498D',
    "xs:date('2027-04-23+02:00') - xs:date('2027-04-23Z')": '-PT2H',
    "xs:time('09:00:00') - xs:time('17:30:00.25')": '-PT8H30M0.25S',
    "xs:yearMonthDuration('P1Y') - xs:yearMonthDuration('P13M')": '-P1M',
    "xs:dayTimeDuration('P1D') + xs:dayTimeDuration('-PT1S')": 'PT23H59M59S',
    "xs:yearMonthDuration('P2Y11M') * 2.3": 'P6Y9M',
    "xs:yearMonthDuration('P1M') * 0.5": 'P1M',
    "xs:yearMonthDuration('-P1M') * 0.5": 'P0M',
    "xs:yearMonthDuration('P2Y11M') div -1.5": '-P1Y11M',
    "2.1e0 * xs:dayTimeDuration('PT2H10M')": 'PT4H33M',
    "xs:dayTimeDuration('PT1H') * xs:byte(3)": 'PT3H',
    "xs:dayTimeDuration('PT1H') * xs:float(0.5)": 'PT30M',
    "xs:dayTimeDuration('PT1H') * xs:untypedAtomic('2')": 'PT2H',
    "xs:dayTimeDuration('PT2S') div 3": 'PT0.666666666S',
    "xs:dayTimeDuration('P1D') div xs:double('INF')": 'PT0S',
    "xs:dayTimeDuration('P1D') * xs:double('INF')": '!FODT0002',
    "xs:dayTimeDuration('P1D') * 1e300": '!FODT0002',
    "xs:dayTimeDuration('P1D') * xs:double('NaN')": '!FOCA0005',
    "xs:yearMonthDuration('P1M') div 0": '!FODT0002',
    "xs:dayTimeDuration('P1D') div xs:dayTimeDuration('PT16H')": '1.5',
    "xs:yearMonthDuration('P3Y4M') div xs:yearMonthDuration('-P1Y4M')": '-2.5',
    "xs:yearMonthDuration('P1M') div xs:yearMonthDuration('P0M')": '!FOAR0001',
  });
});

describe('operands that do not go together', () => {
  computes({
    "xs:date('2027-04-23') + xs:date('2027-04-23')": '!XPTY0004',
    "xs:date('2027-04-23') + xs:duration('P1D')": '!XPTY0004',
    "xs:date('2027-04-23') + 1": '!XPTY0004',
    "xs:date('2027-04-23') - xs:dateTime('2027-04-23T00:00:00')": '!XPTY0004',
    "xs:time('19:00:00') + xs:yearMonthDuration('P1M')": '!XPTY0004',
    "xs:dayTimeDuration('P1D') - xs:date('2027-04-23')": '!XPTY0004',
    "xs:dayTimeDuration('P1D') + xs:yearMonthDuration('P1M')": '!XPTY0004',
    "xs:dayTimeDuration('P1D') idiv 2": '!XPTY0004',
    "2 div xs:dayTimeDuration('P1D')": '!XPTY0004',
    "xs:gYear('2027') + xs:yearMonthDuration('P1Y')": '!XPTY0004',
  });
});

describe('where Saxon departs from the specification', () => {
  computes({
    "xs:date('2027-04-23+14:01')": '!FORG0001',
    "xs:duration(xs:yearMonthDuration('P0M'))": 'PT0S',
  });
});

describe('bounds', () => {
  computes({
    "xs:date('999999999-12-31') + xs:dayTimeDuration('P1D')": '!FODT0001',
    "xs:date('-999999999-01-01') - xs:yearMonthDuration('P1M')": '!FODT0001',
    "xs:date('999999999-12-31') - xs:date('-999999999-01-01')": 'P730484999633D',
    "xs:yearMonthDuration('P2000000000Y') + xs:yearMonthDuration('P1M')": '!FODT0002',
  });

  test('a duration of a million digits is refused at once', async () => {
    const params = { text: `P${'9'.repeat(1e6)}D` };
    expect(await outcome(evaluate('xs:duration($text)', { top: '<xsl:param name="text"/>', params }))).toBe(
      '!FODT0002',
    );
  });
});
