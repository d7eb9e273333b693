// What a page costs with 100,000 events and 2,000 endless series, as a ratio to its cost with a tenth of each.
import assert from 'node:assert';
import { alignColumns } from '../dist/lib/text/columns.js';
import { dayFromNow, stockedDatabase } from './support/events.mjs';
import { median, race, ratio } from './support/load.mjs';
import { startHandbill } from './support/processes.mjs';

const nextOf = async (url) =>
  /<([^>]*)>; rel="next"/.exec((await fetch(url, { method: 'HEAD' })).headers.get('link'))[1];

async function stocked(name, singles, series) {
  const { url } = await startHandbill('--database', stockedDatabase(name, singles, series), '--cache-mb', '0');
  // The cursor of a client that has paged through a year.
  const after = new URL(await nextOf(`${url}/events/upcoming?from=${dayFromNow(365)}`), url).searchParams.get('after');
  return {
    'first page': `${url}/events/upcoming`,
    'page a year deep': `${url}/events/upcoming?after=${after}`,
    'search, common word': `${url}/events/upcoming?q=jazz`,
    'search, two prefixes': `${url}/events/upcoming?q=poe+harb`,
    'search, all stored': `${url}/events?q=jazz`,
    tag: `${url}/events/upcoming?tag=film`,
  };
}

const [small, large] = [await stocked('small', 10_000, 200), await stocked('large', 100_000, 2000)];
const lines = [];
for (const name of Object.keys(small)) {
  const urls = { small: small[name], large: large[name] };
  for (const url of Object.values(urls)) assert.equal((await (await fetch(url)).json()).length, 50, url);
  const results = await race(urls, { rounds: 3, seconds: 1, connections: 1 });
  const ms = (rounds) => (1000 / median(rounds.map(({ perSecond }) => perSecond))).toFixed(2);
  lines.push([name, ms(results.small), ms(results.large), ratio(results.small, results.large).toFixed(2)]);
}
console.log(alignColumns([['uncached JSON', 'a tenth, ms', 'all, ms', 'ratio (target: 2 at most)'], ...lines]));
