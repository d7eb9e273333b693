import { describe, expect, test } from 'vitest';
import { computes, evaluate, failure } from '../support.js';

describe('general functions', () => {
  computes({
    'data(//@n) instance of xs:untypedAtomic+, data(//comment()) instance of xs:string, //@id/data()': 'true true x y',
    "index-of((1, 'a', 1.0, 1e0, /doc/a[1]/@n), 1), count(index-of(0e0 div 0, 0e0 div 0))": '1 3 4 0',
    'empty(()), empty(0), exists(//b), exists(//z)': 'true false true false',
    'insert-before((1, 2), 2, (8, 9)), insert-before(1, -5, 0), insert-before(1, 5, 2)': '1 8 9 2 0 1 1 2',
    'remove((1, 2, 3), 2), remove((4, 5), 0), remove(6, 2)': '1 3 4 5 6',
    'reverse(//b), unordered(5), head(//b), tail(//b), head(()), tail(1)': '4 3 2 1 5 1 2 3 4',
    'subsequence(1 to 5, 4), subsequence(1 to 5, -0.5, 2.5)': '4 5 1 2',
    'count(subsequence(1 to 5, -1e0 div 0, 1e0 div 0)), count(subsequence(1 to 5, 2, -3))': '0 0',
    "sort((3, 0e0 div 0, 1.5, -1)), sort(('b', 'B', 'a'), ()), sort(reverse(//b))": 'NaN -1 1.5 3 B a b 1 2 3 4',
    "sort((1, 'a'))": '!XPTY0004',
  });
});

describe('distinct-values', () => {
  computes({
    "distinct-values((1, 1.0, 1e0, '1', /doc/a[1]/@n, true(), xs:anyURI('1')))": '1 1 true',
    "distinct-values((0e0 div 0, xs:float('NaN'), 0, -0e0, 1.1, xs:float(1.1)))": 'NaN 0 1.1',
    'count(distinct-values((9007199254740992, 9007199254740993)))': '2',
    "distinct-values((xs:time('12:00:00Z'), xs:time('13:00:00+01:00'), xs:duration('P1Y'), xs:duration('P12M')))":
      '12:00:00Z P1Y',
    "distinct-values((xs:QName('a'), 'a', xs:QName('a'), xs:hexBinary('00'), '00'))": 'a a 00 00',
  });
});

describe('cardinality', () => {
  computes({
    'zero-or-one(()), zero-or-one(1), one-or-more((2, 3)), exactly-one(4)': '1 2 3 4',
    'zero-or-one(//b)': '!FORG0003',
    'one-or-more(//z)': '!FORG0004',
    'exactly-one(//b)': '!FORG0005',
  });
});

describe('deep-equal', () => {
  const source =
    '<r><a x="1" y="2">t<b/><!--c--></a><a y="2" x="1"><?p?>t<b/></a><a x="1" z="2">t<b/></a><a x="1" y="2">u<b/></a></r>';
  computes(
    {
      '/r/a/deep-equal(., /r/a[1])': 'true true false false',
      "deep-equal((1, 'a', 0e0 div 0), (1.0, 'a', xs:float('NaN'))), deep-equal((), ())": 'true true',
      "deep-equal(1, '1'), deep-equal(1, (1, 1)), deep-equal(/r/a[1]/@x, '1')": 'false false false',
      'deep-equal(/r/a[1]/@x, /r/a[2]/@x), deep-equal(/r/a[1]/@y, /r/a[3]/@z)': 'true false',
    },
    { source },
  );

  test('takes trees of any depth', async () => {
    const deep = '<a>'.repeat(20_000) + '</a>'.repeat(20_000);
    expect(await evaluate('deep-equal(/r/a[1], /r/a[2])', { source: `<r>${deep}${deep}</r>` })).toBe('true');
  });
});

describe('error and trace', () => {
  computes({
    'error()': '!FOER0000',
    "error((), 'why')": '!FOER0000',
    "error(QName('http://www.w3.org/2005/xqt-errors', 'err:FORG0001'))": '!FORG0001',
    "error(xs:QName('p:late'), 'why', (1, 2))": '!{urn:p}late',
  });

  test('error() stops the transform with its description', async () => {
    expect(await failure(evaluate("error((), 'no date')"))).toMatchObject({ code: 'terminated', reason: 'no date' });
  });

  test('trace() gives its value, and tells it as a message', async () => {
    const messages = [];
    const onMessage = (text) => messages.push(text);
    expect(await evaluate("trace((1, //@id), 'ids'), trace(())", { onMessage })).toBe('1 x y');
    expect(messages).toEqual(['ids: 1, x, y', '()']);
  });
});
