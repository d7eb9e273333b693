import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { lines, read } from '../../support/imports.js';

const sheet = (title, encoding, addBOM = false) => iconv.encode(lines('Title,Date', `${title},`), encoding, { addBOM });
const titleOf = (bytes, options) => read(bytes, options).events[0].title;

it.each(['utf-8', 'utf-16le', 'utf-16be'])('reads %s with and without its mark', (encoding) => {
  for (const mark of [true, false]) expect(titleOf(sheet('Café 🏮', encoding, mark))).toBe('Café 🏮');
});

it('reads Windows-1252, and shows a word by which to check that', () => {
  const title = 'Café „Größe“ – l’été 5 € 20m² ¿qué? São João';
  const { events, warnings } = read(sheet(title, 'windows-1252'));
  expect(events[0].title).toBe(title);
  expect(warnings).toEqual([expect.stringMatching(/^line 2: .*Windows-1252.*"Café".*encoding=NAME/)]);
});

it.each(['Größe ÄÖÜ', '«Été»', 'äöüß', 'éèàç', 'naïve™'])(
  'reads %s as Windows-1252, though its accents meet',
  (title) => {
    expect(titleOf(sheet(title, 'windows-1252'))).toBe(title);
  },
);

it('mends UTF-8 into which Windows-1252 was pasted', () => {
  const bytes = Buffer.concat([sheet('Zürich', 'utf-8'), iconv.encode('Fête à Genève,', 'windows-1252')]);
  expect(read(bytes).events).toMatchObject([{ title: 'Zürich' }, { title: 'Fête à Genève' }]);
});

it.each([
  ['Праздник фонарей', 'windows-1251'],
  ['距徽柜龚距徽柜龚', 'gbk'],
  ['灯籠まつり', 'shift_jis'],
  ['Łódź Wrocław', 'windows-1250'],
  ['Café Müller', 'macintosh'],
  ['Café Müller', 'cp850'],
])('refuses %s in %s until the encoding is named', (title, encoding) => {
  expect(() => read(sheet(title, encoding))).toThrow(/line 2 is not UTF-8.*encoding=/);
  expect(titleOf(sheet(title, encoding), { encoding })).toBe(title);
});

it("follows an XML file's declaration", () => {
  const xml = '<?xml version="1.0" encoding="koi8-r"?><event><title>Хор</title></event>';
  expect(titleOf(iconv.encode(xml, 'koi8-r'))).toBe('Хор');
});

it('refuses an encoding that does not exist', () => {
  expect(() => read('Title\nA', { encoding: 'klingon' })).toThrow('encoding=klingon names no encoding');
});

it.each([
  ['%PDF-1.7', /a PDF/],
  ['<!DOCTYPE html><title>Sign in</title>', /an HTML page/],
  ['webcal://example.org/a.ics\n', /only an address/],
  [' \n', /empty/],
])('says what to do with a file that starts %j', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
