import { describe, expect, test } from 'vitest';
import { computes, evaluate, failure } from '../support.js';

describe('characters', () => {
  computes({
    "codepoints-to-string((72, 128512)), string-to-codepoints('é😀'), count(string-to-codepoints(()))":
      'H😀 233 128512 0',
    'codepoints-to-string(0)': '!FOCH0001',
    'codepoints-to-string(55296)': '!FOCH0001',
    'codepoints-to-string(1114112)': '!FOCH0001',
    "compare('a', 'c'), compare('ab', 'a'), compare('', ''), count(compare('a', ()))": '-1 1 0 0',
    "codepoint-equal('a', 'a'), count(codepoint-equal((), 'a'))": 'true 0',
  });
});

describe('values', () => {
  computes({
    "string-join(//b, ', '), string-join((1, 2.50, true())), string-join(('', ''), '-')": '1, 2, 3, 4 12.5true -',
    "substring('a😀bc', 2, 2), substring('12345', 1.5, 2.6), string-length('a😀')": '😀b 234 2',
    "(' a  b ', 12) ! (normalize-space(), string-length())": 'a b 6 12 2',
    "upper-case('straße'), lower-case('ÉA')": 'STRASSE éa',
    "translate('a😀bc', '😀ab', 'x😀'), translate('abc', '', 'x')": '😀xc abc',
    "('NFC', ' nfd ', 'NFKD', '') ! string-length(normalize-unicode('éﬁ', .))": '2 3 4 2',
    "normalize-unicode('e\u0301')": 'é',
    "string-length(normalize-unicode(concat('a', string-join((1 to 20000) ! 'e\u0301'))))": '20001',
    "normalize-unicode('a', 'NFX')": '!FOCH0003',
    'upper-case(1)': '!XPTY0004',
    "translate('a', (), 'b')": '!XPTY0004',
  });
});

describe('escaping', () => {
  computes({
    "encode-for-uri('a b/é~*%😀')": 'a%20b%2F%C3%A9~%2A%25%F0%9F%98%80',
    "iri-to-uri('http://a/b c%20é?[x]#{|}')": 'http://a/b%20c%20%C3%A9?[x]#%7B%7C%7D',
    "escape-html-uri('a b<é>')": 'a b<%C3%A9>',
  });
});

describe('searching', () => {
  computes({
    "contains('abc', 'bc'), contains((), ''), contains('', 'a')": 'true true false',
    "starts-with('abc', 'ab'), ends-with('abc', 'ab'), ends-with('abc', ())": 'true false true',
    "substring-before('a=b=c', '='), substring-after('a=b=c', '='), substring-after('ab', '')": 'a b=c ab',
    "contains-token(('a b', 'c d'), ' c '), contains-token('ab', 'a'), contains-token('a b', '')": 'true false false',
  });
});

describe('limits', () => {
  const repeated = (text, count) => `string-join((1 to ${count}) ! '${text}')`;
  const compiling = { limits: { outputBytes: 100_000 } };

  test.each([
    `string-join(1 to 1000, ${repeated('a', 1000)})`,
    `encode-for-uri(${repeated('😀😀', 5000)})`,
    `normalize-unicode(${repeated('ﷺ', 10000)}, 'NFKD')`,
    `string-to-codepoints(${repeated('abcd', 5000)})[last()]`,
  ])('%s ends at the output limit', async (expression) => {
    const error = await failure(evaluate(`string-length(string(${expression}))`, { compiling }));
    expect(error.code).toBe('output-limit');
  });

  test.each(['normalize-unicode(.)', "compare(., 'a', 'http://www.w3.org/2013/collation/UCA')"])(
    '%s refuses a run of marks that would take quadratic time',
    async (call) => {
      const error = await failure(evaluate(`${repeated('\u0301\u0323', 600)} ! ${call}`));
      expect(error.reason).toMatch(/1000 combining marks/);
    },
  );
});
