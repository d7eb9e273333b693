import { describe, expect, test } from 'vitest';
import { Budget, NO_LIMITS } from '../../../../src/lib/xslt/limits.js';
import { regexOf } from '../../../../src/lib/xslt/regex/regex.js';
import { computes, evaluate, failure, outcome, render } from '../support.js';

const NL = 'codepoints-to-string(10)';

describe('patterns', () => {
  computes({
    "matches('abracadabra', '^a.*a$'), matches((), 'a'), matches('', '')": 'true false true',
    "matches('😀', '^.$'), matches('٣', '\\d'), matches('é', '\\w'), matches('_', '\\w')": 'true true true false',
    "matches(codepoints-to-string(160), '\\s'), matches('a:b-1', '^\\i\\c*$'), matches('1', '\\I')": 'false true true',
    "replace('abcde', '[a-e-[b-d-[c]]]', '_')": '_b_d_',
    "replace('a1 -', '[^\\I\\d]', '_'), replace('a1 -', '[\\S-[a]]', '_')": '_1 - a_ _',
    "replace('a-z', '[z-]', '_'), replace('a}', '}', '_')": 'a__ a_',
    "replace('aβЖ', '\\p{IsGreek}|\\P{IsBasicLatin}', '_'), matches('𐌰', '\\p{IsGothic}')": 'a__ true',
    "matches('abab', '^(ab)\\1$'), matches('aa0', '^(a)\\10$'), matches('b', '^(a)?b\\1$')": 'true true true',
    "matches('abcdefghijj', '(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\\10')": 'true',
    "replace('aaa', 'a+?', 'b'), replace('aaaaa', '(?:a){2,3}', 'b'), matches('a', '^*a')": 'bbb bb true',
    "replace('ba', '(?:a|(b))+', '[$1]')": '[b]',
  });

  test.each([
    ...['(', ')', '[', ']', '[]', '[^]', '[b-a]', '[a-\\d]', '[a[b]]', '[a-[b]c]', '[+--]', '{', 'a{2,1}', 'a{,2}'],
    ...['*', 'a**', '\\', '\\b', '\\0', '\\1', '(a\\1)', '(a)[\\1]', '(?=a)', '(?i)a', '\\p{Greek}', '\\p{IsNone}'],
  ])('%s is refused', async (pattern) => {
    expect(await outcome(evaluate(`matches('', '${pattern}')`))).toBe('!FORX0002');
  });
});

describe('flags', () => {
  computes({
    [`for $f in ('', 's') return matches(${NL}, '.', $f)`]: 'false true',
    [`for $f in ('', 'm') return matches(concat('a', ${NL}, 'b', ${NL}), '^b$', $f)`]: 'false true',
    [`matches(concat('a', ${NL}), '^$', 'm'), matches(codepoints-to-string((97, 8232)), 'a$', 'm')`]: 'false false',
    "matches('É', 'é', 'i'), matches('q', '[^Q]', 'i'), matches('i', '[A-Z-[IO]]', 'i')": 'true false false',
    "matches('a', '\\p{Lu}', 'i'), matches('Ab', '\\p{Lu}B', 'i'), matches('Mm', '(\\p{Lu})\\1', 'i')":
      'false true true',
    "matches('ab', 'a b', 'x'), matches('a b', 'a[ ]b', 'x'), matches('a b', 'a\\ sb', 'x')": 'true true true',
    "replace('a.b', '.', '$', 'q'), matches('A (', 'a (', 'qix')": 'a$b true',
    "matches('a', 'a', 'g')": '!FORX0001',
  });
});

describe('functions', () => {
  computes({
    "replace('abcd', '(ab)|(a)', '[1=$1][2=$2]'), replace('ab', 'b', '$0$0\\$\\\\')": '[1=ab][2=]cd abb$\\',
    "replace('a', '(a)', '$10$5$23')": 'a03',
    "replace('a', 'a', '$')": '!FORX0004',
    "replace('a', 'a', '\\n')": '!FORX0004',
    "replace('a', 'b*', '')": '!FORX0003',
    "string-join(tokenize(',a,,b,', '(,)'), '|'), count(tokenize('', ','))": '|a||b| 0',
    "string-join(tokenize(' a  b '), '|'), count(tokenize(' '))": 'a|b 0',
    "tokenize('a', '')": '!FORX0003',
    "analyze-string('-abc-', '(a(b))(x)?c')//*/concat(name(), @nr, ':', .)":
      'non-match:- match:abc group1:ab group2:b non-match:-',
    "count(analyze-string('a', 'a')/..)": '0',
  });

  const analysis = (text, attributes) =>
    outcome(
      render(
        `<xsl:analyze-string select="'${text}'" ${attributes}>` +
          '<xsl:matching-substring>[«regex-group(1)»]</xsl:matching-substring>' +
          '<xsl:non-matching-substring>«.»</xsl:non-matching-substring></xsl:analyze-string>',
        { version: '3.0' },
      ),
    );

  test.each([
    ['a1b22', 'regex="(\\d)+"', 'a[1]b[2]'],
    ['a😀', 'regex="(a*)"', '[a][]😀[]'],
    ['a', 'regex="("', '!XTDE1140'],
    ['a', 'regex="a" flags="g"', '!XTDE1145'],
  ])('xsl:analyze-string of %s with %s gives %s', async (text, attributes, expected) => {
    expect(await analysis(text, attributes)).toBe(expected);
  });
});

test('the matcher for long searches finds what the native one finds', () => {
  const budget = new Budget(NO_LIMITS, { file: undefined, text: '', offset: 0 });
  const atoms = ['a', 'b', '.', '[^a]', '(a|ab)', '(b*)', '(?:a?b?)', '(a|)', '^', '$', '(.)\\1', '😀'];
  const counts = ['', '', '*', '+', '?', '*?', '+?', '{2}', '{1,2}?'];
  let seed = 1;
  const pick = (choices) => {
    seed = (seed * 48271) % 2147483647;
    return choices[seed % choices.length];
  };
  for (let round = 0; round < 500; round++) {
    const pattern = [1, 2, 3].map(() => pick(atoms) + pick(counts)).join(pick(['', '', '|']));
    const text = Array.from({ length: 6 }, () => pick([...'aabB\n😀'])).join('');
    const regex = regexOf(budget, pattern, pick(['', 'i', 'm', 's']));
    const native = regex.nativeFor(budget, text);
    if (native === undefined) continue;
    const expected = [...text.matchAll(new RegExp(native, `d${native.flags}`))].map(({ indices }) =>
      indices.flatMap((span) => span ?? [-1, -1]),
    );
    expect([...regex.search(budget, text)], `${pattern} in ${text}`).toEqual(expected);
  }
});

describe('limits', () => {
  const matching = (text, pattern, limits, call = 'matches($text, $pattern)') =>
    evaluate(call, {
      top: '<xsl:param name="text"/><xsl:param name="pattern"/>',
      params: { text, pattern },
      compiling: { limits },
    });

  test.each([
    ['nested repeats', `${'a'.repeat(60)}!`, '^(a+)+$'],
    ['a repeat at every position of a long text', 'a'.repeat(500_000), 'a*b'],
    ['choices that match nothing', 'a', `${'(|)'.repeat(60)}b`],
    ['many categories', '一'.repeat(900), `${'\\w{1,3}'.repeat(200)}!`],
  ])('%s end at the time limit', async (_, text, pattern) => {
    const start = performance.now();
    expect((await failure(matching(text, pattern, { timeMs: 50 }))).code).toBe('time-limit');
    expect(performance.now() - start).toBeLessThan(2000);
  });

  test.each([
    ['backtracking', '^(a|b)*c', undefined],
    ['a replacement', 'a', "string-length(replace($text, $pattern, concat('$0', $text)))"],
    ['tokens', 'a', 'count(tokenize($text, $pattern))'],
    ['an analysis', 'a', 'count(analyze-string($text, $pattern))'],
  ])('the output limit bounds %s', async (_, pattern, call) => {
    const error = await failure(matching('a'.repeat(50_000), pattern, { outputBytes: 100_000 }, call));
    expect(error.code).toBe('output-limit');
  });

  test('a long text is searched in full', async () => {
    expect(await matching('word '.repeat(20_000), '\\s+', {}, 'count(tokenize($text, $pattern))')).toBe('20001');
  });

  test.each([
    ['a'.repeat(10_001), 'at most 10000 characters'],
    ['('.repeat(101) + ')'.repeat(101), 'nests more than 100 deep'],
    [`[${'\\w'.repeat(31)}]`, 'more than 30'],
  ])('a pattern has bounds (%#)', async (pattern, reason) => {
    expect((await failure(matching('', pattern, {}))).reason).toContain(reason);
  });
});
