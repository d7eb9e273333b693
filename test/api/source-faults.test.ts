import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { sends } from '../support/source-server.js';
import { acts, following, SECRET } from './sync-support.js';

function trickles(_request, response) {
  const timer = setInterval(() => response.write('X'), 20);
  response.on('close', () => clearInterval(timer));
}

function breaksOff(_request, response) {
  response.writeHead(200, { 'content-length': 5000 }).write(acts(1), () => response.destroy());
}

const FAULTS = [
  ['hangs', () => undefined, /timed out/],
  ['trickles', trickles, /timed out/],
  [
    'redirects in a loop',
    (request, response) => sends('', { location: request.url }, 302)(request, response),
    /redirect/,
  ],
  ['is huge when unpacked', sends(gzipSync(Buffer.alloc(3e6, 'A')), { 'content-encoding': 'gzip' }), /--max-import-mb/],
  ['breaks off', breaksOff, /cut off|closed/],
  ['sends half a file', sends(acts(3).slice(0, -60)), /cannot be used/],
  ['is a sign-in page', sends(`<!doctype html><form action="/${SECRET}"><input type="password"></form>`), /sign.in/],
  ['sends no bytes', sends(''), /empty/],
  ['fails', sends('', {}, 500), /user_agent/],
  [
    'quotes its URL in an error',
    (request, response) => response.end(`{"error":"no feed at ${request.url}"}`),
    /cannot be used/,
  ],
];

test.each(FAULTS)('a source that %s changes no event, and its URL stays secret', async (_, handler, cause) => {
  const api = await following(acts(3), { fetchTimeout: 0.4, maxImportMb: 1 });
  await api.fetch();
  const before = await api.stored();
  api.setNow('2027-01-15T10:00:00Z');
  api.source.handler = handler;

  const answer = await api.fetch('force');
  expect(answer.json()).toMatchObject({ status: 502, detail: expect.stringMatching(cause) });
  expect(await api.stored()).toEqual(before);
  const last = await api.lastSync();
  expect(last).toMatchObject({ outcome: 'failed', at: '2027-01-15T10:00:00Z', succeeded_at: '2027-01-15T09:00:00Z' });
  expect(api.logs).toContainEqual(expect.objectContaining({ level: 40, calendar: 'club', cause: last.error }));
  const { body: metrics } = await api.send('GET', '/metrics');
  expect(metrics).toContain('handbill_source_failures{calendar="club"} 1');
  expect(JSON.stringify([answer.body, last, api.logs, metrics])).not.toMatch(
    new RegExp(`${SECRET}|:${api.source.port}\\D`),
  );
});
