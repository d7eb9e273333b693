import { describe } from 'vitest';
import { evaluates, renders } from '../support.js';

describe('3.4 booleans', () => {
  evaluates({
    '//b = 3': 'true',
    '//b != 3': 'true',
    "//zz = '' or //zz != '' or //@zz != ''": 'false',
    '//b = //@n': 'true',
    '//c != //c/b': 'false',
    '//b > //@n': 'true',
    '//@n >= //c': 'false',
    '4 < //b': 'false',
    '//zz = false()': 'true',
    '//b > false()': 'true',
    "'1.0' = 1": 'true',
    "'1.0' = '1'": 'false',
    "'a' = true()": 'true',
    '2 = true()': 'true',
    '2 > true()': 'true',
    "'a' < 'b'": 'false',
    "'2' < '10'": 'true',
    '0 div 0 = 0 div 0': 'false',
    '0 div 0 != 0 div 0': 'true',
    '3 > 2 > 1': 'false',
    '1 or 0 and 0': 'true',
  });
  renders([
    ['and stops at its first false operand', '«false() and p:absent()»', 'false'],
    [
      'values of unknown type compare by the same rules',
      "«$nodes = $two»«$two = '2.0'»«$text = 2»«$text = '2'»«$yes = 'x'»«$two > $yes»«doc/a/@n = $text»",
      'truetruetruefalsetruetruefalse',
      {
        top: `<xsl:param name="nodes" select="//b"/><xsl:param name="two" select="2"/>
          <xsl:param name="text" select="'2.0'"/><xsl:param name="yes" select="true()"/>`,
      },
    ],
  ]);
});

describe('3.5 and 4.4 numbers', () => {
  evaluates({
    '1 + 2 * 3 - 4 div 8': '6.5',
    'concat(5 mod 2, 5 mod -2, -5 mod 2, 5.5 mod 2)': '11-11.5',
    'concat(1 div 0, -1 div 0, 0 div 0, -0)': 'Infinity-InfinityNaN0',
    '1000000 * 1000000 * 1000000 * 1000': '1000000000000000000000',
    '-1.5 div 100000000': '-0.000000015',
    '0.1 + 0.2': '0.30000000000000004',
    "number(' -1.50 ')": '-1.5',
    "concat(number(''), number('1e3'), number('+1'), number('0x1'), number('Infinity'))": 'NaNNaNNaNNaNNaN',
    'number(true())': '1',
    'concat(sum(//b), sum(//zz), sum(//a))': '100NaN',
    'concat(floor(-1.5), ceiling(-1.5), round(-1.5), round(2.5))': '-2-1-13',
    '1 div round(-0.2)': '-Infinity',
  });
});

describe('4.1 node-set functions', () => {
  evaluates({
    "count(id('y x y none'))": '2',
    'id(//@id)[2]/@n': '2',
    "concat(name(//p:e), ' ', local-name(//p:e), ' ', namespace-uri(//p:e))": 'p:e e urn:p',
    'concat(name(), name(//zz), name(//comment()), namespace-uri(doc/namespace::p))': '',
    'name(//processing-instruction())': 'pi',
  });
});

describe('4.2 string functions', () => {
  evaluates({
    "concat(starts-with('ab', ''), contains('', ''), contains('ab', 'B'))": 'truetruefalse',
    "substring-before('a/b/c', '/')": 'a',
    "substring-after('a/b/c', '/')": 'b/c',
    "concat(substring-before('ab', ''), '|', substring-after('ab', ''), '|', substring-after('ab', 'x'))": '|ab|',
    "substring('abcde', 1.5, 2.6)": 'bcd',
    "substring('abcde', 0, 3)": 'ab',
    "concat(substring('abcde', 0 div 0), substring('abcde', 1, 0 div 0), substring('abcde', -1 div 0, 1 div 0))": '',
    "substring('abcde', -42, 1 div 0)": 'abcde',
    "substring('abcde', -1 div 0)": 'abcde',
    "substring('a🎉b🎉c', 2, 2)": '🎉b',
    "substring('a🎉b🎉c', 4)": '🎉c',
    "substring('ab🎉', 3, 1)": '🎉',
    "string-length('a🎉')": '2',
    "normalize-space('  a &#9;&#10; b&#160; ')": 'a b\u00a0',
    "normalize-space(' ')": '',
    "translate('--aba--', 'aab-', 'XYZ')": 'XZX',
    "translate('a🎉', '🎉a', 'b🎈')": '🎈b',
    "translate('a1', string(//b), 'x')": 'ax',
    "translate(str:padding(50000, 'a🎉b'), '🎉ab', 'c') = str:padding(16667, 'c')": 'true',
  });
});

describe('4.3 boolean functions', () => {
  evaluates({
    "concat(boolean(''), boolean('false'), boolean(0 div 0), boolean(-1), not(//zz))": 'falsetruefalsetruetrue',
    "concat(count(//b[lang('EN')]), count(//b[lang('en-gb')]), count(//b[lang('e')]), lang('en'))": '440false',
  });
});
