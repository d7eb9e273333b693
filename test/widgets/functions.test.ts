import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { memoise } from '../../src/lib/memoise.js';
import { compileFile } from '../../src/lib/xslt/index.js';
import { BUNDLED_TEMPLATES } from '../../src/settings/derived.js';
import { dayNumber, formatRange } from '../../src/widgets/functions/dates.js';
import { monthOf } from '../../src/widgets/functions/days.js';
import { WIDGET_FUNCTIONS } from '../../src/widgets/functions/index.js';
import { languageOf } from '../../src/widgets/functions/language.js';
import { excerpt, json } from '../../src/widgets/functions/text.js';
import { NOW } from '../support/clock.js';
import { handbill } from '../support/command.js';
import { tempFolder } from '../support/folder.js';
import { appWith, HOSTILE_EVENT, LANTERNS, WIDGETS, widget } from './widget-support.js';

test('a memo computes once, and forgets the oldest result when it is full', () => {
  const compute = vi.fn((text: string) => text.length);
  const length = memoise(2, compute);
  expect(['a', 'a', 'bb', 'ccc', 'a'].map((text) => length(text))).toEqual([1, 1, 2, 3, 1]);
  expect(compute).toHaveBeenCalledTimes(4);
});

test('a timestamp is shown on its own clock, and in the Gregorian calendar', () => {
  expect(formatRange('2027-04-23T23:30:00-11:00', '', 'MMMMdjm', 'de')).toBe('23. April um 23:30');
  expect(formatRange('2027-04-23', '', 'y', 'th')).toContain('2027');
  expect(['de', 'ja', 'ar-EG'].map((lang) => dayNumber('2027-04-23', lang))).toEqual(['23', '23', '٢٣']);
});

test('a wrong date or pattern is named, and no date gives no text', () => {
  expect(() => formatRange('2027-02-30', '', 'd', '')).toThrow('"2027-02-30" is not a date');
  expect(() => formatRange('2027-02-03', '', 'YYYY', '')).toThrow('"YYYY" is not part of a date pattern');
  expect(formatRange('', '', 'd', '')).toBe('');
});

test("a language that Intl does not know is English, and not the machine's", () => {
  expect(languageOf('qaa').tag).toBe('en-GB');
});

test('months are counted across years and leap days', () => {
  expect(monthOf('2027-12-31', 2)).toEqual({ first: '2028-02-01', last: '2028-02-29' });
  expect(monthOf('0050-01-15', -1)).toEqual({ first: '0049-12-01', last: '0049-12-31' });
});

test('an excerpt ends between words, and never inside a character', () => {
  expect(excerpt('Bring a lantern,\n and a friend', 18)).toBe('Bring a lantern…');
  expect(excerpt('東京👩‍👩‍👧タワー', 5)).toBe('東京…');
  expect(excerpt('Short', 5)).toBe('Short');
});

test('any text comes back from its JSON, which holds no markup', () => {
  fc.assert(
    fc.property(
      fc.string({ unit: fc.oneof(fc.constantFrom(...'<>&"\\\n'), fc.string({ unit: 'binary' })) }),
      (text) => {
        expect(JSON.parse(json(text))).toBe(text);
        expect(json(text)).not.toMatch(/[<>&]/);
      },
    ),
  );
});

test.each(WIDGETS)('%s does not link to a script, even from XML that the API would have refused', async (name) => {
  const { app, html } = await appWith([{ ...LANTERNS, url: 'https://example.org/' }]);
  const xml = (await html('/events/upcoming.xml')).replace('https://example.org/', 'javascript:alert(1)//https://');
  const context = {
    routes: app.routes,
    timeZone: 'UTC',
    today: () => '2027-04-07',
    address: () => 'https://example.org/widgets/rss',
  };
  const result = await app.stylesheets.get(name).stylesheet.transform(xml, { context });
  expect(result).toContain('/events/1/page');
  expect(result).not.toContain('javascript:');
});

test.each(['index', 'show'])('%s gives the same HTML on xslt-processor', async (name) => {
  const { html } = await appWith([HOSTILE_EVENT], { demo: true });
  const options = { engine: 'xslt-processor', functions: WIDGET_FUNCTIONS } as const;
  const stylesheet = await compileFile(`${BUNDLED_TEMPLATES}/${name}.xslt`, options);
  for (const query of ['', '?tag=none']) {
    const result = await stylesheet.transform(await html(`/events/upcoming.xml${query}`));
    expect(result).toBe(await html(`/widgets/${name}${query}`));
  }
});

test('handbill transform gives stylesheets the same date as the service does', async () => {
  const cwd = tempFolder({ 'today.xslt': widget('<xsl:value-of select="hb:today()"/>') });
  const { stdout } = await handbill(['transform', 'today.xslt'], { cwd, input: '<events/>' });
  expect(stdout).toBe(`${NOW.slice(0, 10)}\n`);
});
