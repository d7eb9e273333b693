import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { testApp } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';

const sheet = (body) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html"/><xsl:param name="heading"/>
  <xsl:template match="/">${body}<xsl:value-of select="$heading"/><xsl:for-each select="//title">[<xsl:value-of select="."/>]</xsl:for-each></xsl:template>
</xsl:stylesheet>`;

const PATIENCE = { timeout: 20_000 };

async function started(options) {
  const templates = tempFolder({ 'titles.xslt': sheet('') });
  const service = await testApp({ templates, now: '2027-06-10T12:00:00Z', ...options });
  const body = async (url) => (await service.get(url)).body;
  const metric = async (name) =>
    Number(new RegExp(`^${name}\\S* (\\d+)`, 'm').exec((await service.send('GET', '/metrics')).body)[1]);
  return { ...service, templates, body, metric };
}

describe('a cached answer', () => {
  test('shows a write at once, in every format', async () => {
    const { create, send, body } = await started();
    await create({ title: 'Before', date: '2027-07-01' });
    const urls = ['/events', '/events.ics', '/events/upcoming.xml', '/events/1', '/events/1.html', '/widgets/titles/1'];
    for (const url of urls) expect(await body(url)).toContain('Before');
    await send('PATCH', '/events/1', { title: 'After' });
    for (const url of urls) expect(await body(url)).toContain('After');
    await send('DELETE', '/events/1');
    for (const url of urls) expect(await body(url)).not.toContain('After');
  });

  test('outlives a write that changes nothing', async () => {
    const { create, database } = await started();
    const event = await create({ title: 'Same', date: '2027-07-01', recurrence: 'FREQ=DAILY;COUNT=2', uid: 'a' });
    // A service that starts after that write does not hear of it again when it polls.
    const later = await started({ database });
    await later.body('/widgets/titles');
    for (const write of [
      ['PUT', '/events/1', event],
      ['PATCH', '/events/1', { title: 'Same' }],
      ['PATCH', '/events/1/occurrences/2027-07-02', { title: 'Same' }],
      ['POST', '/events/import', 'Title,UID\nSame,a\n'],
    ]) {
      expect((await later.send(...write)).statusCode).toBe(200);
      expect(await later.body('/widgets/titles')).toBe('[Same][Same]');
    }
    expect(await later.metric('handbill_cache_misses_total')).toBe(1);
  });

  test('shows an import by another process', async () => {
    const { database, body } = await started();
    expect(await body('/widgets/titles')).toBe('');
    const file = join(tempFolder({ 'new.csv': 'title,date\nImported,2027-07-01\n' }), 'new.csv');
    expect((await runCli(['import', file, '--database', database])).code).toBe(0);
    await expect.poll(() => body('/widgets/titles'), PATIENCE).toBe('[Imported]');
  });

  test('shows an edit of its stylesheet', async () => {
    const { templates, body } = await started();
    expect(await body('/widgets/titles')).toBe('');
    writeFileSync(join(templates, 'titles.xslt'), sheet('edited'));
    await expect.poll(() => body('/widgets/titles'), PATIENCE).toBe('edited');
  });

  test('drops an event, and an occurrence, when the clock passes its end', async () => {
    const { create, body, setNow } = await started();
    await create({ title: 'Once', date: '2027-06-10', start_time: '12:00', end_time: '13:00' });
    await create({
      title: 'Twice',
      date: '2027-06-10',
      start_time: '12:30',
      end_time: '14:00',
      recurrence: 'FREQ=DAILY;COUNT=2',
    });
    setNow('2027-06-10T12:59:59Z');
    expect(await body('/widgets/titles')).toBe('[Once][Twice][Twice]');
    setNow('2027-06-10T13:00:00Z');
    expect(await body('/widgets/titles')).toBe('[Twice][Twice]');
    setNow('2027-06-10T14:00:00Z');
    expect(await body('/widgets/titles')).toBe('[Twice]');
  });

  test('is rendered once for equal requests, whatever junk or order their queries have', async () => {
    const { body, metric } = await started();
    const queries = Array.from({ length: 30 }, (_, n) =>
      n % 2 ? `tag=a&limit=5&fbclid=${n}` : `junk${n}=1&limit=5&tag=a`,
    );
    await Promise.all(queries.map((query) => body(`/widgets/titles?${query}`)));
    expect(await metric('handbill_render_seconds_count')).toBe(1);
    expect(await metric('handbill_cache_bytes')).toBeLessThan(5000);
  });

  test('depends on the parameters that its stylesheet declares', async () => {
    const { body } = await started();
    expect([await body('/widgets/titles?heading=A'), await body('/widgets/titles?heading=B')]).toEqual(['A', 'B']);
  });

  test('is not kept with --cache-mb 0', async () => {
    const { body, metric } = await started({ cacheMb: 0 });
    await body('/widgets/titles');
    await body('/widgets/titles');
    expect(await metric('handbill_render_seconds_count')).toBe(2);
  });
});
