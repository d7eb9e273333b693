import { describe } from 'vitest';
import { computes } from '../support.js';

describe('canonical forms', () => {
  computes({
    '1e6, 999999e0, 1e-6, 1e-7, -1.25e21': '1.0E6 999999 0.000001 1.0E-7 -1.25E21',
    '1e0 div 0, -1e0 div 0, 0e0 div 0, -0e0': 'INF -INF NaN -0',
    "xs:float('0.1'), xs:float(16777217), xs:float('1e39'), xs:float('-0')": '0.1 1.6777216E7 INF -0',
    "1.50, 100.0, -0.0, .05, xs:decimal('+007.')": '1.5 100 0 0.05 7',
    "xs:hexBinary('0aff'), xs:base64Binary(' Zm9v YQ = = ')": '0AFF Zm9vYQ==',
  });
});

describe('from text', () => {
  computes({
    "xs:integer(' +012 '), xs:integer('-123456789012345678901')": '12 -123456789012345678901',
    "xs:double(' 1.e2 '), xs:double('-INF'), xs:double(/doc/a[2]/@n)": '100 -INF 2',
    "xs:boolean(' 1'), xs:boolean('false')": 'true false',
    "xs:date(' 2027-04-23Z '), xs:dayTimeDuration(' PT90M')": '2027-04-23Z PT1H30M',
    "xs:token(' a   b '), xs:anyURI(' a  b')": 'a b a b',
    'xs:normalizedString(codepoints-to-string((97, 9, 10, 98)))': 'a  b',
    "xs:Name(':a:b'), xs:NMTOKEN('1-'), xs:language('en-GB'), xs:ID(' a ')": ':a:b 1- en-GB a',
    "namespace-uri-from-QName(xs:QName('p:a'))": 'urn:p',
    "xs:QName('q:a')": '!FONS0004',
    "xs:QName('1')": '!FORG0001',
    "xs:integer('1.0')": '!FORG0001',
    "xs:integer('')": '!FORG0001',
    "xs:decimal('1e3')": '!FORG0001',
    "xs:decimal('.')": '!FORG0001',
    "xs:double('Infinity')": '!FORG0001',
    "xs:double('0x10')": '!FORG0001',
    "xs:boolean('True')": '!FORG0001',
    "xs:NCName('a:b')": '!FORG0001',
    "xs:NMTOKEN('')": '!FORG0001',
    "xs:language('en_GB')": '!FORG0001',
    "xs:hexBinary('abc')": '!FORG0001',
    "xs:base64Binary('YR==')": '!FORG0001',
    "xs:base64Binary('YQ')": '!FORG0001',
  });
});

describe('between types', () => {
  computes({
    'xs:integer(-2.9), xs:integer(2.9e0), xs:integer(true()), xs:integer(1e20)': '-2 2 1 100000000000000000000',
    'xs:decimal(0.25e0), xs:decimal(xs:float(0.1))': '0.25 0.100000001490116119384765625',
    'xs:double(xs:float(0.1)), xs:double(0.1234567890123456789012345)': '0.10000000149011612 0.12345678901234568',
    'xs:boolean(0.0), xs:boolean(0e0 div 0), xs:boolean(-1)': 'false false true',
    "xs:base64Binary(xs:hexBinary('666f6f')), xs:hexBinary(xs:base64Binary('Zm9v'))": 'Zm9v 666F6F',
    "xs:gYear(xs:date('2027-04-23')), xs:yearMonthDuration(xs:duration('P14M3D'))": '2027 P1Y2M',
    'xs:NCName(true()), xs:integer(xs:byte(1)) instance of xs:byte': 'true false',
    'xs:integer(1e0 div 0)': '!FOCA0002',
    'xs:decimal(0e0 div 0)': '!FOCA0002',
    'xs:NCName(1)': '!FORG0001',
    'xs:date(1)': '!XPTY0004',
    "xs:integer(xs:anyURI('1'))": '!XPTY0004',
    "xs:time(xs:date('2027-04-23'))": '!XPTY0004',
    "xs:boolean(xs:hexBinary('01'))": '!XPTY0004',
  });
});

describe('ranges and castable', () => {
  computes({
    'for $n in (-129, -128, 127, 128) return $n castable as xs:byte': 'false true true false',
    "for $n in ('18446744073709551615', '18446744073709551616') return $n castable as xs:unsignedLong": 'true false',
    'for $n in (-1, 0, 1) return $n castable as xs:positiveInteger': 'false false true',
    "'2027-02-30' castable as xs:date, '99999999999999999999-01-01' castable as xs:date": 'false false',
    'xs:unsignedByte(256)': '!FORG0001',
    "number('x'), number(' 1e3 '), number(true()), number(xs:anyURI('1'))": 'NaN 1000 1 NaN',
  });
});
