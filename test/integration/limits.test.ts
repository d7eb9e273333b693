import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cappedService, expectToGoOn, MB } from '../api/limits-support.js';
import { opened } from '../store/support.js';
import { freshDatabase } from '../support/database.js';
import { postHead, rawClient, runningService } from '../support/service.js';
import { LONG_LIST, storeLongList } from './durability-support.js';

describe('a file just under 50 MB', () => {
  const TEXT = 'An evening of lanterns and music by the harbour. '.repeat(100).trim();
  const FORMATS = {
    csv: ['title,date,description\n', (n) => `Event ${n},2027-04-23,${TEXT}`, '\n', '\n'],
    json: ['[', (n) => JSON.stringify({ title: `Event ${n}`, date: '2027-04-23', description: TEXT }), ',', ']'],
    xml: [
      '<events type="array">',
      (n) => `<event><title>Event ${n}</title><date>2027-04-23</date><description>${TEXT}</description></event>`,
      '\n',
      '</events>',
    ],
    ics: [
      'BEGIN:VCALENDAR\r\nVERSION:2.0\r\n',
      (n) =>
        `BEGIN:VEVENT\r\nUID:${n}\r\nSUMMARY:Event\r\nDTSTART:20270423T190000Z\r\nDESCRIPTION:${TEXT}\r\nEND:VEVENT`,
      '\r\n',
      '\r\nEND:VCALENDAR\r\n',
    ],
  };

  test.each(Object.keys(FORMATS))('of %s is imported in a heap of 256 MB', async (format) => {
    const [head, item, between, tail] = FORMATS[format];
    const count = Math.floor((50 * MB - 100) / (item(10_000) + between).length);
    const file = head + Array.from({ length: count }, (_, n) => item(10_000 + n)).join(between) + tail;
    expect(file.length / MB).toBeCloseTo(50, 1);
    const service = await cappedService([], 256);
    expect((await service.send('POST', '/events/import', file)).json()).toMatchObject({ created: count, skipped: [] });
    await expectToGoOn(service);
  });

  test('that takes more to read than the heap holds is refused', async () => {
    const service = await cappedService();
    const file = `BEGIN:VCALENDAR\n${'BEGIN:VEVENT\nEND:VEVENT\n'.repeat(2_000_000)}END:VCALENDAR\n`;
    const { status, detail } = (await service.send('POST', '/events/import', file)).json();
    expect([status, detail]).toEqual([422, expect.stringMatching(/--max-old-space-size|items at most/)]);
    await expectToGoOn(service);
  });
});

describe('a slow client', () => {
  const started = () => cappedService(['--request-timeout', '1']);

  function dribble(socket, text) {
    const timer = setInterval(() => socket.write(text), 100);
    onTestFinished(() => clearInterval(timer));
  }

  test('that never ends its headers or its body gets a 408, and one that says nothing is dropped', async () => {
    const service = await started();
    const [head, body, silent] = await Promise.all([1, 2, 3].map(() => rawClient(service.url)));
    head.socket.write('GET /events HTTP/1.1\r\nHost: localhost\r\n');
    dribble(head.socket, 'X-More: 1\r\n');
    body.socket.write(`${postHead('/events', 'Content-Length: 100000')}{"title":"Never"}`);
    dribble(body.socket, ' ');
    expect(await head.closed).toMatch(/^HTTP\/1.1 408 /);
    expect(await body.closed).toMatch(/^HTTP\/1.1 408 /);
    expect(await silent.closed).toMatch(/^(?:HTTP\/1.1 408 |$)/);
    expect((await service.get('/events')).json()).toEqual([]);
    await expectToGoOn(service);
  });

  test('is told apart from one whose write has to wait its turn', async () => {
    const database = await freshDatabase();
    const service = await runningService(database, ['--request-timeout', '0.5']);
    const holding = (await opened(database)).write(() => sleep(3000));
    await sleep(100);
    expect((await service.send('POST', '/events', { title: 'Patient' })).status).toBe(201);
    await holding;
  });

  const READ = `GET ${LONG_LIST} HTTP/1.1\r\nHost: localhost\r\n\r\n`;
  test.each([
    ['a read', READ],
    ['a read that follows a write', `${postHead('/events', 'Content-Length: 13')}{"title":"a"}${READ}`],
  ])('that does not take the answer to %s is dropped', async (_name, request) => {
    const service = await started();
    await storeLongList(service);
    const { socket, closed } = await rawClient(service.url);
    socket.pause().write(request);
    await expect.poll(() => isHeldOpen(socket), { timeout: 30_000 }).toBe(false);
    socket.resume();
    expect((await closed).length).toBeLessThan(20_000_000);
    await expectToGoOn(service);
  });
});

/** A client that does not read cannot see the other end close, so this asks Linux whether that end is established. */
function isHeldOpen({ localPort, remotePort }) {
  const end = (port) => `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  return readFileSync('/proc/net/tcp', 'utf8').includes(`${end(remotePort)} ${end(localPort)} 01`);
}
