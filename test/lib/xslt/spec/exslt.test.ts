import { describe } from 'vitest';
import { each, evaluates, renders, selects } from '../support.js';

describe('common', () => {
  const top = '<xsl:variable name="tree"><i>2</i><i>1</i></xsl:variable>';
  renders([
    ['node-set() opens a fragment', each('exsl:node-set($tree)/i', '<xsl:sort/>«.»'), '12', { top }],
    ['a fragment is always the same tree', '«count(exsl:node-set($tree) | exsl:node-set($tree))»', '1', { top }],
    [
      'object-type() names each type',
      '«exsl:object-type($tree)»«exsl:object-type(/)»«exsl:object-type(1)»',
      'RTFnode-setnumber',
      { top },
    ],
  ]);
  selects({ "exsl:node-set('text')": ':text' });
});

describe('math', () => {
  evaluates({
    'concat(math:min(//b), math:max(//b), math:max(//zz), math:min(//a))': '14NaNNaN',
    'concat(math:highest(//b), math:lowest(//b), count(math:lowest(//a)))': '410',
    'concat(math:abs(-2), math:sqrt(9), math:power(2, 10), math:cos(0), math:log(1))': '23102410',
    "math:constant('PI', 4)": '3.14',
    'math:random() >= 0 and math:random() < 1': 'true',
  });
});

describe('sets', () => {
  selects({
    'set:difference(//b, //a/b)': 'b:4',
    'set:intersection(//b, //c/*)': 'b:4',
    'set:distinct(//b | //@n)': 'n:1 b:2 b:3 b:4',
    'set:leading(//b, //a[2]/b)': 'b:1 b:2',
    'set:trailing(//b, //a[2]/b)': 'b:4',
    'set:leading(//b, //c)': '',
    'set:trailing(//c, //zz)': 'c',
  });
  evaluates({ 'concat(set:has-same-node(//b, //c/b), set:has-same-node(//b, //c))': 'truefalse' });
});

describe('strings', () => {
  selects({
    "str:tokenize(' a  b')": 'token:a token:b',
    "str:tokenize('1-2:3', ':-')[last()]": 'token:3',
    "str:split('a, b,c', ', ')": 'token:a token:b,c',
    "str:split('a🎉', '')": 'token:a token:🎉',
  });
  evaluates({
    "str:replace('a.b.c', '.', '$&amp;')": 'a$&b$&c',
    "str:replace('1234', //b, //@id)": 'xy',
    "str:replace('abc', '', '-')": 'a-b-c',
    "str:padding(5, 'ab')": 'ababa',
    "concat(str:align('a', '....', 'center'), str:align('a', '..', 'right'), str:align('abc', '..'))": '.a...aab',
    'str:concat(//b)': '1234',
    "concat(str:encode-uri('a b/é', true()), ' ', str:encode-uri('a b/é', false()))": 'a%20b%2F%C3%A9 a%20b/%C3%A9',
    "str:decode-uri('%C3%A9%zz%00')": 'é%zz',
  });
});
