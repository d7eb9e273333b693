import { describe } from 'vitest';
import { computes } from '../support.js';

describe('sequences', () =>
  computes({
    '(1, (2, 3), (), 4 to 6, 3 to 1)': '1 2 3 4 5 6',
    '(//b[last()], //b[1])/string()': '2 3 4 1 3 4',
    '((//b)[4], (//b)[1])[1], ((//b)[4], (//b)[1])/.': '4 1 4',
    '(10 to 20)[. mod 5 = 0][last()], (10 to 20)[2.0], (10 to 20)[position() le 2]': '20 11 10 11',
    'for $a in (1, 2), $b in ($a, 10) return $a * $b': '1 10 4 20',
    'for $n in (2, 3) return //b[. = $n]/../@id/string()': 'x y',
    '//a[some $b in b satisfies $b = current()//c/b - 1]/@id': 'y',
    'every $b in //b satisfies $b > 0, every $b in () satisfies false(), some $b in () satisfies true()':
      'true true false',
    'if (//c) then 1 else 2.5, if (()) then 1 else ()': '1',
    '//b except //c/b, "|", //a/* intersect //c, "|", count(//a union //a)': '1 2 3 | 4 | 2',
    '//a[1] is //b[. = 1]/.., //a[1] << //a[2], //a[1] >> //a[2], () is /': 'true true false',
    '//a/(@id, 1)': '!XPTY0018',
    '(1, 2)/a': '!XPTY0019',
    '(1, 2)[a]': '!XPTY0020',
    '//b is /': '!XPTY0004',
    'if ((1, 2)) then 1 else 2': '!FORG0006',
    '1.5 to 2': '!XPTY0004',
  }));

describe('numbers keep their types', () =>
  computes({
    '0.1 + 0.2, 1 div 4, 7 idiv 2, -7 mod 2, 1e0 div 0, 1e6, //a[1]/@n * 1.1': '0.3 0.25 3 -1 INF 1.0E6 1.1',
    '999999999 * 999999999 * 999999999': '999999997000000002999999999',
    'count(//b) + 1 instance of xs:integer': '!XPTY0004',
    '(count(//b) + 1) instance of xs:integer, (1 div 2) instance of xs:integer, -0, -0e0, 1e0 div (-4 mod 2)':
      'true false 0 -0 INF',
    '() + 1, -(), +1': '1',
    '1 div 0': '!FOAR0001',
    'position() mod 0': '!FOAR0001',
    '"1" + 1': '!XPTY0004',
    '//b + 1': '!XPTY0004',
  }));

describe('comparisons', () =>
  computes({
    '//b = 3, //b != 1, (1, 2) = (2, 3), () = (), "10" < "9", //a[1]/@n eq "1", count(() eq 1)':
      'true true true false true true 0',
    '(1 to 20) ! string() = (20 to 40) ! string(), (1 to 20) ! string() = (21 to 40) ! string()': 'true false',
    '//a/@id = 1': '!FORG0001',
    '"1" = 1': '!XPTY0004',
    '//b eq "1"': '!XPTY0004',
    '1 = 1 = 1': '!XPST0003',
  }));

describe('types and tests of nodes', () =>
  computes({
    '//b instance of element(b)+, //b instance of element(b)?, () instance of empty-sequence()': 'true false true',
    '(/) instance of document-node(element(doc)), //@n instance of attribute(*, xs:untypedAtomic)*': 'true true',
    '//*:e/@*:k, count(//element()), count(//a/attribute()), //processing-instruction(pi), count(//Q{urn:p}e)':
      'v 9 4 data 1',
    '"5" castable as xs:integer, "a" castable as xs:date, () castable as xs:date?, ("5" cast as xs:integer) + 1':
      'true false true 6',
    '1 treat as xs:string': '!XPDY0050',
    '1 cast as xs:nothing': '!XPST0051',
    '//schema-element(a)': '!XPST0008',
  }));

describe('syntax', () =>
  computes({
    "'it''s' (: a (: nested :) comment :), count(for/if/return)": "it's 0",
    'let $a := 2, $b := $a + 1 return $a || "-" || $b || ()': '2-3',
    '//b ! (. + position()), " a " => normalize-space() => upper-case()': '2 4 6 8 A',
    '10div 2': '!XPST0003',
    '1 (: open': '!XPST0003',
    '(for $a in 1 return $a), $a': '!XPST0008',
    'nothing()': '!XPST0017',
    'upper-case()': '!XPST0017',
    'upper-case(1)': '!XPTY0004',
    'concat(//b, "")': '!XPTY0004',
  }));

describe('what a stylesheet can ask of the processor', () =>
  computes({
    'function-available("tokenize"), function-available("tokenize", 9), function-available("xs:date")':
      'true false true',
    'element-available("xsl:for-each-group"), element-available("xsl:iterate"), type-available("xs:date")':
      'true false true',
    'system-property("xsl:version"), system-property("xsl:is-schema-aware"), environment-variable("PATH")': '2.0 no',
  }));
