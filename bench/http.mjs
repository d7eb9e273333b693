// A 50-event widget over HTTP, beside nginx's XSLT module (uncached) and a bare Fastify route (cached).
import assert from 'node:assert';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { alignColumns } from '../dist/lib/text/columns.js';
import { stockedDatabase } from './support/events.mjs';
import { median, race, ratio } from './support/load.mjs';
import { scratch, startHandbill, startProcess } from './support/processes.mjs';

const PATHS = { html: '/widgets/grouped', json: '/events/upcoming.json', xml: '/events/upcoming.xml' };
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const read = async (url) => (await fetch(url)).text();

function nginx(port) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${scratch}/tmp;`,
  );
  const configuration = `load_module /usr/lib/nginx/modules/ngx_http_xslt_filter_module.so;
    daemon off; master_process off; pid ${scratch}/nginx.pid; error_log stderr crit; events {}
    http { access_log off; keepalive_requests 1000000; ${temporary.join(' ')}
      server { listen 127.0.0.1:${port}; root ${scratch}; default_type text/xml;
        location = /answer.xml { xslt_stylesheet ${scratch}/templates/grouped.xslt; } } }`;
  writeFileSync(join(scratch, 'nginx.conf'), configuration);
  return ['nginx', '-e', 'stderr', '-c', join(scratch, 'nginx.conf')];
}

mkdirSync(join(scratch, 'templates'));
copyFileSync(here('xslt/grouped.xslt'), join(scratch, 'templates/grouped.xslt'));
const flags = ['--database', stockedDatabase('events', 10_000), '--templates', join(scratch, 'templates')];
const uncached = await startHandbill(...flags, '--cache-mb', '0');
const cached = await startHandbill(...flags);
const logging = await startHandbill(...flags, '--log-level', 'info');

const answers = {};
for (const [format, path] of Object.entries(PATHS)) {
  answers[format] = await read(uncached.url + path);
  writeFileSync(join(scratch, `answer.${format}`), answers[format]);
}
const files = Object.keys(PATHS).map((format) => join(scratch, `answer.${format}`));
const bare = await startProcess((port) => [process.execPath, here('support/bare-fastify.mjs'), String(port), ...files]);
const module = await startProcess(nginx);
assert.equal(JSON.parse(answers.json).length, 50);
assert.equal((await read(`${module.url}/answer.xml`)).replaceAll('\n', ''), answers.html.replaceAll('\n', ''));

/** Name, server, path, the row that it is held against, and the target. */
const ROWS = [
  ['nginx XSLT module', module, '/answer.xml'],
  ['uncached html', uncached, PATHS.html, 'nginx XSLT module', 1.5],
  ['uncached json', uncached, PATHS.json],
  ['uncached xml', uncached, PATHS.xml],
  ...Object.entries(PATHS).flatMap(([format, path]) => [
    [`bare Fastify ${format}`, bare, `/${format}`],
    [`cached ${format}`, cached, path, `bare Fastify ${format}`, format === 'html' ? 0.8 : undefined],
  ]),
  ['cached html, logged', logging, PATHS.html, 'bare Fastify html'],
].filter(([name]) => new RegExp(process.argv[2] ?? '').test(name));

const results = await race(Object.fromEntries(ROWS.map(([name, { url }, path]) => [name, url + path])));
const lines = ROWS.map(([name, server, , peer, target]) => [
  name,
  median(results[name].map(({ perSecond }) => perSecond)).toFixed(0),
  median(results[name].map(({ p99 }) => p99)).toFixed(1),
  server.residentMb().toFixed(0),
  results[peer]
    ? `${ratio(results[name], results[peer]).toFixed(2)} x ${peer}${target ? ` (target ${target})` : ''}`
    : '',
]);
console.log(alignColumns([['', 'requests/s', 'p99 ms', 'memory MB', 'ratio'], ...lines]));
