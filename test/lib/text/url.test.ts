import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseWebUrl, toUri } from '../../../src/lib/text/url.js';

test('a host with a Latin-1 letter is still a URL once the check has been optimised', () => {
  let refused = 0;
  for (let n = 0; n < 30_000; n++) if (parseWebUrl('https://www.bücherei-köln.de/') === undefined) refused++;
  expect(refused).toBe(0);
});

test("no source file calls Node's canParse, which fails that test", () => {
  const source = new URL('../../../src/', import.meta.url);
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts'));
  expect(files.filter((file) => readFileSync(new URL(file, source), 'utf8').includes('.canParse('))).toEqual([]);
});

test.each(['ftp://example.org', 'https:example.org', 'https:///example.org', 'https://example.org/\na', 'https://a b'])(
  '%j is no web address',
  (text) => expect(parseWebUrl(text)).toBeUndefined(),
);

test.each([
  ['https://Example.org', 'https://Example.org'],
  ["http://example.org:80/a/../b;c=d?e=f&g=%C3%BC'#h/?", "http://example.org:80/a/../b;c=d?e=f&g=%C3%BC'#h/?"],
  ['https://www.bücherei-köln.de/Große Bühne', 'https://www.xn--bcherei-kln-zfb3e.de/Gro%C3%9Fe%20B%C3%BChne'],
  ['https://example.org/a|b^c?d[]={e}`\\', 'https://example.org/a%7Cb%5Ec?d%5B%5D=%7Be%7D%60%5C'],
  ['https://example.org/100%?off=5%25', 'https://example.org/100%25?off=5%25'],
  ['https://example.org/#a#🏮', 'https://example.org/#a%23%F0%9F%8F%AE'],
  ['https://example.org/ſK', 'https://example.org/%C5%BFK'],
  ['https://a b:c@[::1]:8080\\d ', 'https://a%20b:c@[::1]:8080/d'],
])('%s is the URI %s', (typed, uri) => expect(toUri(typed)).toBe(uri));

test('any web address gives a URI by RFC 3986, which leads to the same host and is left alone the next time', () => {
  const unit = fc.oneof(fc.constantFrom(...'/?#@:%[]\\ a1.ſ'), fc.string({ unit: 'grapheme', maxLength: 1 }));
  const char = "(?:[A-Za-z0-9\\-._~!$&'()*+,;=:]|%[0-9A-Fa-f]{2})";
  const uri = new RegExp(`^https://(?:${char}*@)?${char}+(?:[/?](?:${char}|[@/?])*)?(?:#(?:${char}|[@/?])*)?$`);
  fc.assert(
    fc.property(fc.string({ unit }), (rest) => {
      const typed = `https://a.example${rest}`;
      fc.pre(parseWebUrl(typed) !== undefined);
      expect(toUri(typed)).toMatch(uri);
      expect(new URL(toUri(typed)).host).toBe(new URL(typed).host);
      expect(toUri(toUri(typed))).toBe(toUri(typed));
    }),
    { numRuns: 500 },
  );
});
