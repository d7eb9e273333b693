import { describe, expect, test } from 'vitest';
import { Today } from '../../src/widgets/today.js';
import { tempFolder } from '../support/folder.js';
import { appWith, LANTERNS, widget } from './widget-support.js';

const value = (select) => `<xsl:value-of xmlns:date="http://exslt.org/dates-and-times" select="${select}"/>`;
const modern = (select) => widget(value(select)).replace('version="1.0"', 'version="2.0"');
const lifetimes = ({ headers }) => headers['cache-control'].match(/\d+/g).slice(0, 2).map(Number);

/** The service with these stylesheets, and the way to ask it for a URL at some time. */
async function serving(files, options = {}) {
  const service = await appWith([LANTERNS], { templates: tempFolder(files), timeZone: 'Europe/Berlin', ...options });
  return (time, url = '/widgets/mine', headers = {}) => {
    service.setNow(time);
    return service.app.inject({ url, headers });
  };
}

describe('a widget that reads the date', () => {
  test.each([
    ['current-date()', modern('current-date()')],
    ['date:date()', widget(value('date:date()'))],
  ])("with %s leaves every cache at the service's midnight", async (_, stylesheet) => {
    const at = await serving({ 'mine.xslt': stylesheet });
    const morning = await at('2027-04-07T09:00:00Z');
    expect([morning.body, lifetimes(morning)]).toEqual(['2027-04-07+02:00', [60, 60]]);
    const held = { 'if-none-match': morning.headers.etag };
    const late = await at('2027-04-07T21:58:30Z', undefined, held);
    expect([late.statusCode, lifetimes(late)]).toEqual([304, [60, 30]]);
    expect((await at('2027-04-07T22:00:00Z', undefined, held)).body).toBe('2027-04-08+02:00');
  });

  test('is made again when the clocks change', async () => {
    const at = await serving({ 'mine.xslt': modern('implicit-timezone()') });
    expect((await at('2027-03-28T00:59:00Z')).body).toBe('PT1H');
    expect((await at('2027-03-28T01:00:00Z')).body).toBe('PT2H');
  });
});

describe('a widget that reads the time of day', () => {
  const time = widget(value('date:time()'));

  test('is kept until the next minute, whatever --max-age is', async () => {
    const at = await serving({ 'mine.xslt': modern('current-time()') }, { maxAge: 3600 });
    const shown = async (now) => at(now).then((response) => [response.body, lifetimes(response)]);
    expect(await shown('2027-04-07T09:00:10Z')).toEqual(['11:00:10+02:00', [50, 0]]);
    expect(await shown('2027-04-07T09:00:59Z')).toEqual(['11:00:10+02:00', [1, 0]]);
    expect(await shown('2027-04-07T09:01:00Z')).toEqual(['11:01:00+02:00', [60, 0]]);
  });

  test.each([
    ['show.xslt', '/events/1.html'],
    ['index.xslt', '/events.html'],
    ['mine.xslt', '/widgets/mine/1?layout=page'],
    ['cards.xslt', '/events/page'],
    ['_calendar.xslt', '/events/page'],
    ['detail.xslt', '/events/1/page'],
    ['_page.xslt', '/events/1/page'],
    ['_page.xslt', '/widgets/agenda?layout=page'],
  ])('as %s expires at %s', async (file, url) => {
    const at = await serving({ [file]: time });
    expect(lifetimes(await at('2027-04-07T09:00:20Z', url))).toEqual([40, 0]);
    expect((await at('2027-04-07T09:01:00Z', url)).body).toContain('11:01:00');
  });
});

test.each([
  ['2027-03-27T12:00:00Z', '2027-03-27T23:00:00Z'],
  ['2027-03-27T23:00:00Z', '2027-03-28T01:00:00Z'],
  ['2027-03-28T01:00:00Z', '2027-03-28T22:00:00Z'],
  ['2027-10-31T00:30:00Z', '2027-10-31T01:00:00Z'],
])('a date that was read in Berlin at %s is good until %s', (now, until) => {
  const today = new Today(Date.parse(now) / 1000, 'Europe/Berlin');
  today.forTransform().onClock('date');
  expect(today.goodUntil).toBe(Date.parse(until) / 1000);
});
