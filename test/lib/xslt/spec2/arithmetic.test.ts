import { describe } from 'vitest';
import { computes } from '../support.js';

const digits = (count) => `string-join(for $n in 1 to ${count} return '9', '')`;

describe('operators', () => {
  computes({
    '0.1 + 0.2, 1.10 * 3, 1 - 0.001, 9007199254740992 + 1': '0.3 3.3 0.999 9007199254740993',
    '2 div 3, -1 div 8, 0.001 div 3': '0.666666666666666667 -0.125 0.000333333333333333333',
    '-7 idiv 2, -7 mod 2, 7.5 idiv -2, 7.5 mod -2, 7e0 idiv 2, -6e0 mod 2': '-3 -1 -3 1.5 3 -0',
    '1 idiv (1e0 div 0), 1e0 mod 0': '0 NaN',
    'xs:float(0.1) + 0.2, xs:float(0.1) + 0.2e0': '0.3 0.30000000149011613',
    '(4 div 2) instance of xs:integer, (xs:byte(127) + xs:byte(1)) instance of xs:integer': 'true true',
    '(/doc/a[1]/@n + 1) instance of xs:double, -/doc/a[1]/@n, -xs:float(0), +1.5': 'true -1 -0 1.5',
    '1 div 0': '!FOAR0001',
    '1.5 mod 0.0': '!FOAR0001',
    '1e0 idiv 0': '!FOAR0001',
    '(0e0 div 0) idiv 1': '!FOAR0002',
    '/doc/a[1]/@id + 1': '!FORG0001',
    "'1' + 1": '!XPTY0004',
    "-'1'": '!XPTY0004',
    "xs:date('2027-04-23') + 1": '!XPTY0004',
  });
});

describe('the bound on digits', () => {
  computes({
    [`string-length(string(xs:integer(${digits(10000)})))`]: '10000',
    [`xs:integer(${digits(10000)}) + 1`]: '!FOAR0002',
    [`xs:decimal(${digits(10000)}) div 0.1`]: '!FOAR0002',
    [`xs:integer(${digits(10001)})`]: '!FOCA0003',
    [`xs:decimal(${digits(10001)})`]: '!FOCA0001',
    [`for $d in xs:decimal(concat('.', ${digits(20000)})) return string-length(string($d * $d))`]: '10002',
    'round(1.5, -99999999999999999999), round(1.5e0, 99999999999999999999)': '0 1.5',
  });
});

describe('rounding', () => {
  computes({
    'abs(-1.5), abs(-2), abs(-0e0), abs(xs:float(-0.1)), count(abs(()))': '1.5 2 0 0.1 0',
    'floor(-1.5), ceiling(-1.5), ceiling(-0.5e0), floor(/doc/a[1]/@n)': '-2 -1 -0 1',
    'round(2.5), round(-2.5), round(-0.4e0), round(xs:float(2.5)) instance of xs:float': '3 -2 -0 true',
    'round(1.125, 2), round(8452, -2), round(35.425e0, 2)': '1.13 8500 35.42',
    'round-half-to-even(2.5), round-half-to-even(-3.5e0), round-half-to-even(250, -2)': '2 -4 200',
    'round-half-to-even(xs:float(150.015), 2), round-half-to-even(1e0 div 0)': '150.01 INF',
    "abs('1')": '!XPTY0004',
  });
});

describe('aggregates', () => {
  computes({
    "sum((1, 2.5)), sum(//b), sum(()), sum((), 'none'), count(sum((), ()))": '3.5 10 0 none 0',
    "sum((xs:dayTimeDuration('PT1H'), xs:dayTimeDuration('P1D')))": 'P1DT1H',
    "avg((1, 2)), avg((xs:yearMonthDuration('P1Y'), xs:yearMonthDuration('P2Y'))), count(avg(()))": '1.5 P1Y6M 0',
    'max((1, 2.5)), min(//b), max((1, 0e0 div 0, 2)), count(min(()))': '2.5 1 NaN 0',
    'max((3, 1e0)) instance of xs:double, max((3, xs:float(1))) instance of xs:float': 'true true',
    "max(('a', 'B')), max((xs:anyURI('b'), 'a')) instance of xs:string, min((true(), false()))": 'a true false',
    "max(('a', 'B'), 'http://www.w3.org/2013/collation/UCA')": 'B',
    "sum('1')": '!FORG0006',
    "sum((1, xs:dayTimeDuration('PT1H')))": '!FORG0006',
    "max((1, 'a'))": '!FORG0006',
    "max(xs:duration('P1D'))": '!FORG0006',
    'min(//@id)': '!FORG0001',
  });
});

describe('math', () => {
  const math = (call) => `Q{http://www.w3.org/2005/xpath-functions/math}${call}`;
  computes({
    [['pi()', 'sqrt(-1)', 'log(0)', 'log10(1000)', 'exp10(-5)'].map(math).join()]:
      '3.141592653589793 NaN -INF 3 0.00001',
    [['pow(2, 10)', 'pow(1, 0e0 div 0)', 'pow((), 2)', 'atan2(0, 1)', 'cos(0)'].map(math).join()]: '1024 1 0 1',
  });
});
