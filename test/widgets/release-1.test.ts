import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/folder.js';
import { appWith, LANTERNS, WIDGETS } from './widget-support.js';

const EVENT = { ...LANTERNS, price: '£8', image_url: 'https://example.org/a.jpg' };

function importing(file: string, declarations: string, version = '1.0'): string {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:import href="${file}"/>${declarations}</xsl:stylesheet>`;
}

test('every widget works over parts that were ejected from release 1', async () => {
  const { text } = await appWith([EVENT], { templates: fileURLToPath(new URL('release-1', import.meta.url)) });
  for (const name of WIDGETS) expect(await text(`/widgets/${name}`)).toContain('Lantern Night');
  expect(await text('/widgets/cards')).toContain('£8');
});

test("a user's own templates are not taken for bundled ones", async () => {
  const names = ['picture', 'offer', 'sold-out', 'calendar', 'description', 'street'];
  const own = names.map((name) => `<xsl:template name="${name}">Mine</xsl:template>`).join('');
  const { html } = await appWith([EVENT], { templates: tempFolder({ 'mine.xslt': importing('detail.xslt', own) }) });
  expect(await html('/widgets/mine')).toBe(await html('/widgets/detail'));
});

test.each(WIDGETS)('%s is the same when a stylesheet of XSLT 2.0 imports it', async (name) => {
  const series = {
    ...EVENT,
    title: 'Choir',
    recurrence: 'FREQ=WEEKLY;COUNT=3',
    tags: ['a', 'b'],
    description: 'One\n\nTwo',
  };
  const events = [EVENT, series, { title: 'Fair', date: '2027-04-14', end_date: '2027-04-27' }, { title: 'Undated' }];
  const [before, after] = ['1.0', '2.0'].map(async (version) => {
    const { get } = await appWith(events, {
      templates: tempFolder({ 'mine.xslt': importing(`${name}.xslt`, '', version) }),
    });
    const answers = await Promise.all(['', '/1', '?lang=de&heading=Soon'].map((rest) => get(`/widgets/mine${rest}`)));
    return answers.map(({ statusCode, body }) => [statusCode, body.replace(/<guid.*|="hidden"/g, '').split(/(?=<)/)]);
  });
  expect(await after).toEqual(await before);
  expect((await after).map(([status]) => status)).toEqual([200, 200, 200]);
});

test('a stylesheet that needs XSLT 2.0 can import the parts', async () => {
  const groups = `<xsl:template match="/"><xsl:for-each-group select="$events" group-by="location">
    <xsl:call-template name="place"/></xsl:for-each-group></xsl:template>`;
  const templates = tempFolder({ 'mine.xslt': importing('_parts.xslt', groups, '2.0') });
  expect(await (await appWith([EVENT], { templates })).text('/widgets/mine')).toBe('Harbour Hall');
});
