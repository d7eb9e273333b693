import { describe } from 'vitest';
import { computes } from '../support.js';

const uca = (parameters) => `'http://www.w3.org/2013/collation/UCA?${parameters}'`;
const PRIMARY = uca('lang=en;strength=primary');
const CASELESS = "'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'";

describe('value comparisons', () => {
  computes({
    '1 eq 1.0, 1.1 eq xs:float(1.1), 1.1e0 eq xs:float(1.1), 1.10 lt 1.2': 'true true false true',
    '9007199254740993 gt 9007199254740992, 9007199254740993 gt 9007199254740992e0': 'true false',
    'for $n in 0e0 div 0 return ($n eq $n, $n ne $n, $n le $n, $n ge 1)': 'false true false false',
    "/doc/a[1]/@n eq '1', xs:anyURI('a') lt 'b', false() lt true(), '\uFFFD' lt '😀'": 'true true true true',
    "xs:dateTime('2027-04-23T12:00:00+02:00') eq xs:dateTime('2027-04-23T10:00:00Z')": 'true',
    "xs:yearMonthDuration('P0M') eq xs:dayTimeDuration('PT0S'), xs:duration('P1M') eq xs:duration('P30D')":
      'true false',
    "QName('urn:p', 'q:a') eq xs:QName('p:a'), xs:hexBinary('0a') eq xs:hexBinary('0A')": 'true true',
    '/doc/a[1]/@n eq 1': '!XPTY0004',
    "xs:gYear('2026') lt xs:gYear('2027')": '!XPTY0004',
    "xs:duration('P1D') lt xs:duration('P2D')": '!XPTY0004',
    "xs:QName('a') lt xs:QName('b')": '!XPTY0004',
    "xs:hexBinary('') eq xs:base64Binary('')": '!XPTY0004',
  });
});

describe('general comparisons', () => {
  computes({
    "xs:untypedAtomic('10') > 9, xs:untypedAtomic('10') > '9', xs:untypedAtomic('10') > //b[. = 2]": 'true false false',
    "xs:untypedAtomic(' 1') = true(), xs:date('2027-04-23') > xs:untypedAtomic('2027-01-01')": 'true true',
    "xs:untypedAtomic('1.5') > xs:byte(1), xs:untypedAtomic('a b') = xs:NCName('a')": 'true false',
    '//@id = 1': '!FORG0001',
    "'1' = 1": '!XPTY0004',
  });
});

describe('collations', () => {
  computes({
    'default-collation()': 'http://www.w3.org/2005/xpath-functions/collation/codepoint',
    [`compare('aÉ', 'AÉ', ${CASELESS}), compare('é', 'É', ${CASELESS})`]: '0 1',
    [`compare('ä', 'z', ${uca('lang=de')}), compare('ä', 'z', ${uca('lang=sv')})`]: '-1 1',
    [`compare('é', 'E', ${PRIMARY}), compare('e', 'E', ${uca('strength=2')}), compare('é', 'e', ${uca('strength=2')})`]:
      '0 0 1',
    [`compare('a2', 'a10', ${uca('numeric=yes')}), compare('A', 'a', ${uca('caseFirst=upper')})`]: '-1 -1',
    [`compare('a-b', 'ab', ${uca('alternate=blanked')}), compare('a', 'b', ${uca('lang=qq;colour=red')})`]: '0 -1',
    [`compare('a', 'b', ${uca('fallback=no;colour=red')})`]: '!FOCH0002',
    "compare('a', 'b', 'urn:none')": '!FOCH0002',
    [`distinct-values(('e', 'b', 'É', 'a', 'B', 1), ${PRIMARY})`]: 'e b a 1',
    [`distinct-values(('a', 'A', 'b'), ${CASELESS}), index-of(('a', 'b', 'Á'), 'a', ${PRIMARY})`]: 'a b 1 3',
  });
});

describe('searching by a collation', () => {
  computes({
    [`substring-after('Éa-Bc', 'A-b', ${CASELESS}), ends-with('aB', 'b', ${CASELESS})`]: 'c true',
    [`substring-before('Die Straße 1', 'STRASSE', ${PRIMARY}), substring-after('cafe\u0301s', 'FE', ${PRIMARY})`]:
      'Die  s',
    [`starts-with('Élan', 'el', ${PRIMARY}), starts-with('Élan', 'la', ${PRIMARY})`]: 'true false',
    [`ends-with('été', 'E', ${PRIMARY}), ends-with('été', 'T', ${PRIMARY}), ends-with('a', '', ${PRIMARY})`]:
      'true false true',
    [`contains('', '', ${PRIMARY}), contains('café', 'fe', ${uca('lang=en')})`]: 'true false',
    [`substring-before('a*b-c*d', '-bc-', ${uca('alternate=blanked')})`]: 'a*',
    [`contains('a1', '1', ${uca('numeric=yes')})`]: '!FOCH0004',
  });
});
