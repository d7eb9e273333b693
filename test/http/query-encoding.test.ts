import { expect, test } from 'vitest';
import { appWith, LANTERNS } from '../widgets/widget-support.js';

test('a value that is not percent-encoded UTF-8 is refused by name, and stays out of the log', async () => {
  const { get, send, logs } = await appWith([]);
  for (const [url, place] of [
    ['/widgets/agenda?key=secret&tag=secret%FC', 'The parameter "tag"'],
    ['/widgets/agenda?tag%5B%5D=secret%C3', 'The parameter "tag[]"'],
    ['/widgets/agenda?heading=secret%%20off', 'The parameter "heading"'],
    ['/widgets/B%FChne?key=secret', 'The path'],
  ]) {
    const { statusCode, body, headers } = await get(url);
    expect([statusCode, body]).toEqual([400, '']);
    expect(headers['handbill-error']).toContain(`${place} is not valid percent-encoding`);
    expect(logs.findLast(({ level }) => level === 40).msg).toBe(headers['handbill-error']);
  }
  expect(JSON.stringify(logs)).not.toContain('secret');
  expect((await get('/events?q=B%FChne')).json()).toMatchObject({ status: 400 });
  expect((await get('/?agenda.heading=B%FChne')).statusCode).toBe(400);
  expect((await send('POST', '/events/import?map=B%FChne=title', [])).json().detail).toContain('"map" is not valid');
});

test("a lone % means itself, and others' parameters are ignored however they are encoded", async () => {
  const { text } = await appWith([LANTERNS]);
  expect(await text('/widgets/agenda?heading=50%+off&lang=en%2DGB')).toContain('50% off');
  expect(await text('/events/1/page?utm_campaign=Fr%FChling')).toContain('Lantern Night');
});

test('a parameter that the route does not read may be in any encoding', async () => {
  const { send, get } = await appWith([]);
  expect((await send('POST', '/events?utm=%E9', { title: 'a' })).statusCode).toBe(201);
  for (const url of ['/events/1?after=%E9', '/health?q=%E9', '/events.ics?utm.tag=%E9']) {
    expect((await get(url)).statusCode, url).toBe(200);
  }
});
