import { expect, test } from 'vitest';
import { tempFolder } from '../support/folder.js';
import { forAllTests } from '../support/lifetime.js';
import { cappedService, expectToGoOn, MB } from './limits-support.js';

const call = (n) => `<xsl:call-template name="step"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;

/** A widget that calls the template `step` with the query's `n`. */
const recursive = (step) => `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/><xsl:param name="n"/>
  <xsl:template match="/">${call('number($n)')}</xsl:template>
  <xsl:template name="step"><xsl:param name="n"/>${step}</xsl:template>
</xsl:stylesheet>`;

const WIDGETS = {
  'deep.xslt': recursive(`<xsl:if test="$n > 1">${call('$n - 1')}</xsl:if>.`),
  // Twice the work for each step of n, and no output.
  'slow.xslt': recursive(`<xsl:if test="$n > 1">${call('$n - 1').repeat(2)}</xsl:if>`),
  // Writes n kilobytes.
  'large.xslt': recursive(`<xsl:if test="$n = 1">${'x'.repeat(1024)}</xsl:if>
    <xsl:if test="$n > 1">${call('floor($n div 2)')}${call('ceiling($n div 2)')}</xsl:if>`),
};

async function started(...flags) {
  const service = await cappedService(['--templates', tempFolder(WIDGETS), ...flags]);
  async function expectRefusal(path, ...words) {
    const { status, body, headers } = await service.get(path);
    expect([status, body]).toEqual([500, '']);
    for (const word of words) expect(headers['handbill-error']).toContain(word);
  }
  return { ...service, expectRefusal };
}

/** So that a busy machine does not reach the time limit first. */
const unhurried = forAllTests(() => started('--max-render-ms', '50000'));

test('templates may nest 3,000 deep', async () => {
  expect((await unhurried.get('/widgets/deep?n=2999')).body).toBe('.'.repeat(2999));
  for (const n of [3010, 1e9]) await unhurried.expectRefusal(`/widgets/deep?n=${n}`, '3000', '--max-template-depth');
  await expectToGoOn(unhurried);
});

test('a render may write 20 MB', async () => {
  expect((await unhurried.get(`/widgets/large?n=${20 * 1024}`)).body.length).toBe(20 * MB);
  for (const n of [20 * 1024 + 1, 1e9]) {
    await unhurried.expectRefusal(`/widgets/large?n=${n}`, String(20 * MB), '--max-output-mb');
  }
  await expectToGoOn(unhurried);
});

test('a render may take 2 seconds', async () => {
  const service = await started();
  expect((await service.get('/widgets/slow?n=15')).status).toBe(200);
  await service.expectRefusal('/widgets/slow?n=60', '2000 ms', '--max-render-ms');
  await expectToGoOn(service);
});
