import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toXml } from '../../src/lib/respond/index.js';
import { testApp } from '../support/app.js';

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';
const XML = 'application/xml';

describe('a body', () => {
  test.each([
    ['bare JSON', JSON_TYPE, '{"title":"007","tags":["é"]}'],
    ['wrapped JSON', JSON_TYPE, '{"event":{"title":"007","tags":"é"}}'],
    ["JSON with curl's default type", FORM, '{"title":"007","tags":["é"]}'],
    ['JSON with no type', undefined, '{"title":"007","tags":["é"]}'],
    ['XML', XML, '<event><title>007</title><tags type="array"><tag>&#233;</tag></tags></event>'],
    ['XML with an untyped list', 'text/xml', '<event><title>007</title><tags><tag>é</tag></tags></event>'],
    ['a form', FORM, 'title=007&tags=%C3%A9&date=&start_time='],
    ['a Rails form', FORM, 'event[title]=007&event[tags][]=%C3%A9'],
  ])('is read as %s', async (_name, type, body) => {
    const { send } = await testApp();
    const response = await send('POST', '/events', body, type && { 'content-type': type });
    expect(response.json()).toMatchObject({ title: '007', tags: ['é'], date: null });
  });

  test('carries any text through every format, in and out', async () => {
    const { send, get } = await testApp();
    const units = fc.oneof(fc.constantFrom(...'<>&"\' \t\r\n]0=+%;#'), fc.string({ unit: 'grapheme', maxLength: 1 }));
    const writers = {
      [JSON_TYPE]: (event) => JSON.stringify(event),
      [XML]: (event) => toXml(event, { root: 'event' }),
      [FORM]: (event) => String(new URLSearchParams(event)),
    };
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: units }), fc.constantFrom(...Object.keys(writers)), async (text, type) => {
        const body = writers[type]({ title: 'T', description: text });
        const { id, description } = (await send('POST', '/events', body, { 'content-type': type })).json();
        expect(description).toBe(text);
        const xml = (await get(`/events/${id}.xml`)).body;
        expect((await send('PUT', `/events/${id}`, xml, { 'content-type': XML })).json().description).toBe(text);
      }),
    );
  });

  test.each([
    [400, JSON_TYPE, '{"title": }', /line 1, column 11/],
    [400, JSON_TYPE, '', /empty/],
    [400, JSON_TYPE, '[{"title":"a"}]', /one event/],
    [400, XML, '<event><title>Cut', /XML/],
    [400, XML, '<!DOCTYPE event []><event><title>a</title></event>', /DOCTYPE/],
    [415, 'image/png', 'abc', /image\/png/],
    [415, 'nonsense', 'abc', /media type|content type/i],
    [413, JSON_TYPE, `{"title":"${'a'.repeat(1024 * 1024)}"}`, /1 MB.*--max-body-mb/],
    [422, JSON_TYPE, '{"title":"a","event":{"title":"b"}}', /both/],
  ])('is refused with %i and stores nothing (case %#)', async (status, type, body, detail) => {
    const { send, titles } = await testApp();
    const response = await send('POST', '/events', body, { 'content-type': type });
    expect(response.headers['content-type']).toBe('application/problem+json; charset=utf-8');
    expect(response.json()).toMatchObject({ status, detail: expect.stringMatching(detail) });
    expect(response.statusCode).toBe(status);
    expect(await titles('/events')).toEqual([]);
  });

  test('has no tags when its XML element holds only a line break', async () => {
    const { send } = await testApp();
    expect((await send('POST', '/events', '<event><title>a</title><tags>\n</tags></event>')).json().tags).toEqual([]);
  });

  test('is refused when it is compressed', async () => {
    const { send } = await testApp();
    expect((await send('POST', '/events', { title: 'a' }, { 'content-encoding': 'gzip' })).statusCode).toBe(415);
  });
});

describe('wrong fields', () => {
  test('in XML are all named, also beside a value that is not of its type', async () => {
    const { send } = await testApp();
    const body = '<event><date type="date">soon</date><location>a <b>c</b></location><status>maybe</status></event>';
    const { errors } = (await send('POST', '/events', body, { 'content-type': XML })).json();
    expect(Object.keys(errors).sort()).toEqual(['date', 'location', 'status', 'title']);
    expect(errors.location[0]).toContain('mixes text and elements');
  });

  test('are all named in one answer', async () => {
    const { send } = await testApp();
    const body = { titel: 'x', date: '2027-02-30', start_time: '25:00', url: 'javascript:alert(1)', status: 'maybe' };
    const { status, errors } = (await send('POST', '/events', { ...body, time_zone: 'Europe/Berln' })).json();
    expect(status).toBe(422);
    expect(Object.keys(errors).sort()).toEqual(['date', 'start_time', 'status', 'time_zone', 'titel', 'title', 'url']);
    expect(errors.titel).toEqual(['is not a known field; did you mean "title"?']);
    expect(errors.time_zone[0]).toContain('did you mean "Europe/Berlin"');
  });

  test.each([
    [{ title: '  ' }, 'title'],
    [{ title: 7 }, 'title'],
    [{ title: 'a\u0000b' }, 'title'],
    [{ description: '\ud800' }, 'description'],
    [{ tags: [{}] }, 'tags'],
    [{ date: '2027-04-23', end_date: '2027-04-22' }, 'end_date'],
    [{ date: '2027-04-23', start_time: '20:00', end_time: '19:00' }, 'end_time'],
    [{ date: '2027-04-23', end_time: '19:00' }, 'end_time'],
    [{ starts_at: 'tomorrow' }, 'starts_at'],
    [{ date: '2027-04-23', recurrence: 'FREQ=SOMETIMES' }, 'recurrence'],
    [{ uid: 'taken' }, 'uid'],
    [JSON.parse('{"__proto__":{"title":"x"}}'), '__proto__'],
  ])('%j leaves the event as it was, and names %s', async (change, field) => {
    const { create, send, get } = await testApp();
    const event = await create({ title: 'Kept' });
    await create({ title: 'Other', uid: 'taken' });
    const response = await send('PATCH', '/events/1', change);
    expect([response.statusCode, Object.keys(response.json().errors)]).toEqual([422, [field]]);
    expect((await get('/events/1')).json()).toEqual(event);
  });

  test('are a problem document in XML for a client that asks for XML', async () => {
    const { send } = await testApp();
    const response = await send('POST', '/events.xml', {});
    expect(response.headers['content-type']).toBe('application/problem+xml; charset=utf-8');
    expect(response.body).toMatch(/<errors>\s*<title>\s*<i>can't be blank<\/i>/);
  });
});
