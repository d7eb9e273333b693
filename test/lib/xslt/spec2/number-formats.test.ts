import { describe, expect, test } from 'vitest';
import { computes, evaluate, failure, outcome, render } from '../support.js';

describe('format-integer', () => {
  computes({
    "format-integer(123, '0000'), format-integer(-5, '01'), format-integer((), '1')": '0123 -05 ',
    "format-integer(1234567, '#,##0'), format-integer(1234567, '#,##,##0'), format-integer(5, '0-00')":
      '1,234,567 12,34,567 0-05',
    "format-integer(1234, '#;##0;'), format-integer(20, '١'), format-integer(12, '𝟙')": '1;234 ٢٠ 𝟙𝟚',
    "format-integer(123456789012345678901234567890, '1')": '123456789012345678901234567890',
    "for $f in ('a', 'A', 'i', 'I', 'α', 'あ', '一', '①', '?') return format-integer(28, $f)":
      'ab AB xxviii XXVIII αγ ふ 二十八 ㉘ 28',
    "format-integer(0, 'a'), format-integer(10000, 'I'), format-integer(51, '①'), format-integer(2, 'i;a')":
      '0 10000 51 j',
    "format-integer(2101, 'w')": 'two thousand one hundred and one',
    "for $n in (0, 12, 40, 21, 100) return format-integer($n, 'Ww;o')":
      'Zeroth Twelfth Fortieth Twenty-First One Hundredth',
    "for $n in (1, 2, 3, 11, 112, 23) return format-integer($n, '1;o')": '1st 2nd 3rd 11th 112th 23rd',
    "for $l in ('de-AT', 'fr', 'sv', 'xx') return format-integer(1, '1;o(-er)', $l)": '1. 1er 1:a 1st',
  });

  test.each(['', '1;x', ',0', '0,', '0,,0', '0#', '0١', '1a1'])('"%s" is refused', async (picture) => {
    expect(await outcome(evaluate(`format-integer(1, '${picture}')`))).toBe('!FODF1310');
  });
});

describe('format-number', () => {
  computes({
    "format-number(12345678901234567890.125, '#,##0.00')": '12,345,678,901,234,567,890.12',
    "for $n in (0.5, 1.5, 2.5e0, xs:byte(3)) return format-number($n, '0')": '0 2 2 3',
    "format-number(xs:float(0.1), '0.############'), format-number(1e25, '#')": '0.1 10000000000000000000000000',
    "format-number(987654321, '###,##0,00.00'), format-number(0.12345, '0.00,00,0')": '9876,543,21.00 0.12,34,5',
    "for $p in ('#', '#.#', '#.', '.00', '99') return format-number(0, $p)": '0 .0 0 .00 00',
    "format-number(0.145, '0.0%'), format-number(0.5, '‰#'), format-number(1, '0 each')": '14.5% ‰500 1 each',
    "format-number(-6, '000'), format-number(-6.5, '0;(0.0)'), format-number(-0e0, '0')": '-006 (6.5) -0',
    "format-number((), '0%'), format-number(-1e0 div 0, '0%')": 'NaN -Infinity%',
    "format-number(1234.5678, '00.000e0'), format-number(0.234, '0.0e00'), format-number(0.234, '.00e0')":
      '12.346e2 2.3e-01 .23e0',
  });

  computes(
    { "format-number(-1234.5, '#.##٠,٠٠', 'p:own')": '−١.٢٣٤,٥٠' },
    {
      top: '<xsl:decimal-format name="p:own" decimal-separator="," grouping-separator="." zero-digit="٠" minus-sign="−"/>',
    },
  );

  test.each([
    '',
    'x',
    '0;',
    '0;0;0',
    '0.0.0',
    '0%%',
    '0%‰',
    '0 0',
    '0,.0',
    '0.,0',
    '0,',
    '0,,0',
    '0#',
    '.#0',
    '0e#',
    '0e0%',
  ])('"%s" is refused', async (picture) =>
    expect(await outcome(evaluate(`format-number(1, '${picture}')`))).toBe('!XTDE1310'),
  );
});

describe('xsl:number', () => {
  test.each([
    ['value="1 to 3" format="(W-a)"', '(ONE-b-c)'],
    ['value="()" format="[1]"', '[]'],
    ['value="1" format="*"', '*1*'],
    ['value="22" format="w" ordinal="yes"', 'twenty-second'],
    ['value="2" ordinal="no" format="x1"', '2'],
    ['value="2" format="I" letter-value="alphabetic"', 'J'],
    ['value="12345" format="000001" grouping-separator="/" grouping-size="2"', '01/23/45'],
    ['value="12345678901234567890"', '12345678901234567890'],
    ['value="1" lang="{42}"', '!XTDE0030'],
    ['value="1" letter-value="{1}"', '!XTDE0030'],
  ])('%s gives %s', async (attributes, expected) => {
    expect(await outcome(render(`<xsl:number ${attributes}/>`, { version: '2.0' }))).toBe(expected);
  });
});

test.each(['format-number', 'format-integer'])('a picture of %s has a bound', async (name) => {
  expect((await failure(evaluate(`${name}(1, '${'0'.repeat(1001)}')`))).reason).toContain('at most 1000 characters');
});

describe('in XSLT 1.0, one character that is two symbols', () => {
  const format = (symbols, pattern) =>
    render(`«format-number(12.5, '${pattern}')»`, { top: `<xsl:decimal-format ${symbols}/>` });

  test.each([
    ['decimal-separator=","', '0,00', '12,50'],
    ['decimal-separator=","', '0,0,0', '12,50'],
    ['grouping-separator="."', '0.00', '12.50'],
    ['decimal-separator=";"', '0;00', '12;50'],
    ['per-mille="%"', '0%', '1250%'],
  ])('with %s, %s gives %s as in xsltproc', async (symbols, pattern, expected) => {
    expect(await format(symbols, pattern)).toBe(expected);
  });

  test('groups where the pattern can mean nothing else', async () => {
    expect(await format('grouping-separator="."', '#.#000')).toBe('013');
  });

  test('is named where a pattern needs both', async () => {
    const { reason } = await failure(format('decimal-separator=","', '#,##0,00'));
    expect(reason).toContain('both the decimal and the grouping separator');
  });
});
