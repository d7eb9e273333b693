import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { testApp } from '../../support/app.js';
import { SHARED } from './shared-folder.js';

it("imports a public list of conferences by its own keys, and not by its calls for papers'", async () => {
  const file = readFileSync(new URL('imports/conferences.json', SHARED));
  const conferences = JSON.parse(file.toString());
  const { send, get } = await testApp();

  const report = (await send('POST', '/events/import', file)).json();
  expect(report).toMatchObject({ created: conferences.length, skipped: [] });
  const used = ['name', 'url', 'startDate', 'endDate', 'city', 'country'];
  const unused = [...new Set(conferences.flatMap(Object.keys))].filter((key) => !used.includes(key));
  expect(report.warnings).toHaveLength(1);
  for (const key of unused) expect(report.warnings[0].cause).toContain(`"${key}"`);

  expect((await get('/events?limit=1000')).json().sort((a, b) => a.id - b.id)).toMatchObject(
    conferences.map(({ name, url, startDate, endDate, city, country }) => ({
      title: name,
      url,
      date: startDate,
      end_date: endDate,
      start_time: null,
      location: city ? `${city}, ${country}` : null,
    })),
  );
  expect((await send('POST', '/events/import', file)).json()).toMatchObject({
    created: 0,
    unchanged: conferences.length,
  });
});
