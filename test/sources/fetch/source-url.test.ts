import { expect, test } from 'vitest';
import { quote } from '../../../src/lib/text/quote.js';
import { withoutSecrets } from '../../../src/sources/fetch/secrets.js';
import { checkSourceUrl, sheetAsCsv } from '../../../src/sources/fetch/source-url.js';

test.each(['http://a.example', 'HTTPS://a.example/Große Bühne', 'webcal://u:p@a.example/x', 'webcals://[::1]:8/x'])(
  '%s is kept as typed',
  (url) => {
    expect(checkSourceUrl(` ${url}\n`)).toBe(url);
  },
);

test.each([
  '',
  's3cret.example/feed',
  'file:///s3cret',
  'ftp://s3cret',
  'webcal:s3cret',
  'https://',
  'https://a/s3\ncret',
  'https://u:s3cret#@a',
])('%j is refused, and not quoted', (url) => {
  expect(checkSourceUrl(url).message).toMatch(/^must be an http, https or webcal URL/);
  expect(checkSourceUrl(url).message).not.toMatch(/s3/);
});

const SHEETS = 'https://docs.google.com/spreadsheets/';

test.each([
  ['d/K-_1', 'd/K-_1/export?format=csv'],
  ['d/K/edit?usp=sharing', 'd/K/export?format=csv'],
  ['d/K/edit?gid=1#gid=2&range=A1', 'd/K/export?format=csv&gid=2'],
  ['u/1/d/K/htmlview?gid=0&resourcekey=R', 'd/K/export?format=csv&gid=0&resourcekey=R'],
  ['d/e/2PACX-1/pubhtml', 'd/e/2PACX-1/pub?output=csv'],
  ['u/0/d/e/2PACX-1/pubhtml/sheet?headers=false&gid=7', 'd/e/2PACX-1/pub?output=csv&gid=7&single=true'],
  ['d/K/pubhtml#gid=7', 'd/K/pub?output=csv&gid=7&single=true'],
])('the sheet at %s is fetched from %s', (link, csv) => {
  expect(sheetAsCsv(new URL(SHEETS + link)).href).toBe(SHEETS + csv);
});

test.each([
  `${SHEETS}d/K/export?format=xlsx`,
  `${SHEETS}d/K/gviz/tq?tqx=out:csv&sheet=Events`,
  `${SHEETS}d/e/2PACX-1/pub?gid=7&single=true&output=tsv`,
  'https://docs.google.com/document/d/K/edit',
  'https://docs.google.com.example/spreadsheets/d/K/edit',
])('%s is fetched as it is', (link) => {
  expect(sheetAsCsv(new URL(link)).href).toBe(link);
});

const SOURCE =
  'webcal://ann:open%20s%C3%A9same@cal.example/calendar/summer-concerts/private-9f8e7d6c5b4a/events.ics?key=Zq%2Fx81&format=json&v=1';
const PATH = new URL(SOURCE).pathname + new URL(SOURCE).search;

test.each([
  [SOURCE, '[hidden]'],
  [`Cannot GET ${PATH}.`, 'Cannot GET [hidden].'],
  [`next=${encodeURIComponent(encodeURIComponent(PATH))}`, '[hidden]'],
  [quote(`{"path":"${PATH.replaceAll('/', '\\/')}"}`), '"{\\"path\\":\\"[hidden]"'],
  ['no calendar 9F8E7D6C5B4A: gone', 'no calendar [hidden]: gone'],
  ['"bad key Zq/x81"', '"bad key [hidden]"'],
  ['"bad key Zq%2Fx…"', '"bad key [hidden]"'],
  ['"no such calendar as private-9…"', '"no such calendar as [hidden]"'],
  ['user ann, password open sésame', 'user [hidden], password [hidden] [hidden]'],
  [`Basic ${Buffer.from('ann:open sésame').toString('base64')}`, 'Basic [hidden]'],
])('%s gives the URL away', (message, blanked) => {
  expect(withoutSecrets(message, SOURCE)).toBe(blanked);
});

test.each([
  'line 1: the calendar has no events, and its format is not JSON',
  'row 7: "Annual summer concerts" is private: use --map Key=title, or an .ics file',
])('%s stays readable', (message) => {
  expect(withoutSecrets(message, SOURCE)).toBe(message);
  expect(withoutSecrets(message, 'https://a.example/events')).toBe(message);
  expect(withoutSecrets(message, 'https://calendar/')).toBe(message);
});

test.each([
  ['https://a.example/events', 'Cannot GET /events', 'Cannot GET [hidden]'],
  ['https://a.example/swordfish.csv', 'no swordfish here', 'no [hidden] here'],
  ['https://a.example/?k=7b', 'no /?k=7b here', 'no [hidden] here'],
  ['https://a.example/x7Q/events', 'no "/x7Q/ev…"', 'no "[hidden]"'],
])('of %s, even a short path or query is blanked', (url, message, blanked) => {
  expect(withoutSecrets(message, url)).toBe(blanked);
});
