import { describe } from 'vitest';
import { evaluates, renders, selects } from '../support.js';

describe('2.2 axes', () => {
  selects({
    'doc/child::node()': 'a :note pi:data a p:e:é',
    'doc/a[2]/descendant::*': 'b:3 c b:4',
    '//c/descendant-or-self::node()': 'c b:4 :4',
    '//b/parent::*': 'a a c',
    '//c/b/ancestor::*': 'doc a c',
    '//c/ancestor-or-self::*': 'doc a c',
    'doc/a[1]/text()/following-sibling::*': 'b:1 b:2',
    '//b[. = 2]/preceding-sibling::node()': ':t b:1',
    '//b[. = 3]/following::node()': 'c b:4 :4 p:e:é :é',
    '//c/preceding::*': 'a b:1 b:2 b:3',
    'doc/a[2]/@*': 'id:y n:2',
    'doc/namespace::p': 'p:urn:p',
    '//*/self::c': 'c',
    'doc/a[2]/@n/following::b': 'b:3 b:4',
    'doc/a[2]/@n/preceding::b': 'b:1 b:2',
    '//@n/following-sibling::node() | //@n/preceding-sibling::node()': '',
    'doc/a[1]/@n/ancestor-or-self::node()[position() < 3]': 'a n:1',
    '/..': '',
  });
  evaluates({ 'count(//c/namespace::*)': '2', 'name(doc/namespace::xml/..)': 'doc' });
});

describe('2.3 node tests', () => {
  selects({
    '//p:*': 'p:e:é',
    '//e': '',
    '//@p:*': 'p:k:v',
    '//@xml:lang': 'xml:lang:en-GB',
    '//comment()': ':note',
    "//processing-instruction('pi')": 'pi:data',
    "//processing-instruction('other') | //pi": '',
    '//@n/self::n | //@n/self::*': '',
    '//@n/self::node()': 'n:1 n:2',
  });
});

describe('2.4 predicates', () => {
  selects({
    '//b[1]': 'b:1 b:3 b:4',
    '(//b)[1]': 'b:1',
    '//b[last()]': 'b:2 b:3 b:4',
    '(//b)[last() - 1]': 'b:3',
    '//c/b/ancestor::*[1]': 'c',
    '(//c/b/ancestor::*)[1]': 'doc',
    '//c/preceding::b[2]': 'b:2',
    '//c/preceding::b[last()]': 'b:1',
    '(//b)[. > 1][2]': 'b:3',
    '(//b)[2][. > 2]': '',
    '(//b)[position() > 1][position() < last()]': 'b:2 b:3',
    '(//b)[position() <= 2.5]': 'b:1 b:2',
    '(//b)[1.5] | (//b)[0] | (//b)[0 div 0]': '',
    '(//b)[number(.)]': 'b:1 b:2 b:3 b:4',
    "(//b)['0']": 'b:1 b:2 b:3 b:4',
    '//a[c[b = 4]]/@id': 'id:y',
  });
  renders([
    [
      'a parameter is a position if it is a number, and a condition otherwise',
      '«count(//b[$n])»,«count(//b[$s])»,«(//b)[$n]»,«count((//b)[$s])»',
      '1,4,2,4',
      { top: `<xsl:param name="n" select="2"/><xsl:param name="s" select="'2'"/>` },
    ],
  ]);
});

describe('3.3 node-sets', () => {
  selects({ '//c | //a/@n | //a': 'a n:1 a n:2 c', '//*//b': 'b:1 b:2 b:3 b:4', '(//c | //a)/b': 'b:1 b:2 b:3 b:4' });
  evaluates({
    'count(//b/following::b)': '3',
    'string(//b[. = 4]/ancestor::*/@*)': 'en-GB',
    'name(//b[. = 4]/ancestor::*)': 'doc',
    'name((doc/@* | doc/namespace::p)[1])': 'p',
  });
});

describe('3.7 lexical structure', () => {
  renders([
    [
      'an operator name is an element name where no operator is due',
      '«div/div div div/mod»,«count(div/*)*2»,«div/or or div/and»,«div/div -1»,«div/text»',
      '3,8,true,5,x',
      { source: '<div><div>6</div><mod>2</mod><or/><text>x</text></div>' },
    ],
  ]);
  evaluates({ 'count ( child :: doc / a / @ n )': '2', '.5 + 5.': '5.5', '1--1': '2' });
});

describe('5 data model', () => {
  renders([
    [
      'CDATA and references join one text node',
      '«count(a/text())»«a»',
      '1x&lt;y&amp;',
      { source: '<a>x<![CDATA[<]]>y&amp;</a>' },
    ],
    ['declarations are not attributes', '«count(a/@*)»', '0', { source: '<a xmlns:q="urn:q"/>' }],
    [
      'xmlns="" removes a namespace node',
      '«count(*/*/namespace::*)»',
      '1',
      { source: '<a xmlns="urn:d"><b xmlns=""/></a>' },
    ],
  ]);
  evaluates({ 'string(/)': 't1234é' });
});
