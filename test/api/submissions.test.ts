import { expect, test } from 'vitest';
import { AUTH } from '../support/app.js';
import { handbill } from '../support/command.js';
import { browserOn, eventFields, testEditor } from '../support/forms.js';

const FORM = '/calendars/main/submit';
const NIGHT = { title: 'Busking', date: '2027-03-05', start_time: '22:00', end_time: '01:00', url: 'example.org/a' };

async function opened(options) {
  const service = await testEditor(options);
  await service.send('PATCH', '/calendars/main', { takes_submissions: true });
  const submit = async (changes, remoteAddress = '192.0.2.1', options = {}) =>
    (await browserOn(service.app, { remoteAddress }).open(FORM)).press(
      /Submit/,
      { ...eventFields(NIGHT), ...changes },
      options,
    );
  const pending = async () => (await service.get('/events?visibility=pending', AUTH)).json();
  return { ...service, submit, pending };
}

test('a calendar takes no submissions until an admin says so, and only admins are told', async () => {
  const { app, get, send } = await testEditor();
  const statuses = async () => [
    (await get(FORM)).statusCode,
    (await browserOn(app).post(FORM, eventFields(NIGHT))).status,
  ];
  expect([await statuses(), (await get('/calendars/main', AUTH)).json().takes_submissions]).toEqual([
    [404, 404],
    false,
  ]);
  await send('PATCH', '/calendars/main', { takes_submissions: true });
  await send('PATCH', '/calendars/main', { name: 'Town' });
  expect(await statuses()).toEqual([200, 200]);
  expect((await get(FORM)).headers['set-cookie']).toBeUndefined();
  expect((await get('/calendars/main')).json()).not.toHaveProperty('takes_submissions');
});

test('a submission is pending until it is approved, and its sender is for editors alone', async () => {
  const { submit, pending, get, titles, signedIn, database } = await opened();
  const forced = eventFields({
    visibility: 'public',
    uid: 'mine',
    description_html: '<b>x</b>',
    recurrence: 'FREQ=DAILY',
  });
  const page = await submit({
    ...forced,
    'submission[contact]': 'zebrafish@example.org',
    'submission[name]': 'Zebrafish',
  });
  expect(page.text).toContain('Thank you');
  const [event] = await pending();
  expect(event).toMatchObject({
    end_date: '2027-03-06',
    url: 'https://example.org/a',
    recurrence: null,
    description: null,
  });
  expect([event.uid === 'mine', await titles('/events')]).toEqual([false, []]);

  const browser = await signedIn();
  const form = await (await (await browser.open('/admin')).follow('Pending 1')).follow('Busking');
  expect(form.text).toContain('zebrafish@example.org');
  await form.press('Approve and publish');
  expect(await titles('/events')).toEqual(['Busking']);
  const shown = ['.json', '.xml', '.ics', '.html', '/page'].map(
    async (end) => (await get(`/events/1${end}`, AUTH)).body,
  );
  const { stdout } = await handbill(['export', '--database', database]);
  const copy = await browser.open('/admin/events/1/duplicate');
  for (const text of [...(await Promise.all(shown)), stdout, copy.body])
    expect([text.includes('Busking'), /zebrafish/i.test(text)]).toEqual([true, false]);
});

test('five an hour come from one address, and a slip costs no turn and loses nothing', async () => {
  const { submit, pending, setNow } = await opened();
  const slip = await submit({ 'event[date]': 'soon', 'submission[note]': 'Hello' });
  expect([slip.status, slip.value('event[title]'), slip.value('submission[note]')]).toEqual([422, 'Busking', 'Hello']);
  const answers = await Promise.all(Array.from({ length: 7 }, () => submit()));
  const refused = answers.filter(({ status }) => status === 429);
  expect([refused.length, (await pending()).length]).toEqual([2, 5]);
  expect([refused[0].headers['retry-after'], refused[0].value('event[title]')]).toEqual(['3600', 'Busking']);
  expect(refused[0].text).toContain('--max-submissions');
  expect((await submit({}, '192.0.2.2')).status).toBe(200);
  setNow('2027-01-15T10:00:00Z');
  expect((await submit()).status).toBe(200);
});

test('a calendar that has its fill of pending events takes no more', async () => {
  const { submit, pending, send } = await opened({ maxPending: 2 });
  const answers = await Promise.all([1, 2, 3].map((host) => submit({}, `192.0.2.${host}`)));
  expect(answers.filter(({ status }) => status === 429)).toMatchObject([
    { text: expect.stringContaining('--max-pending') },
  ]);
  await send('DELETE', '/events/1');
  expect([(await submit()).status, (await pending()).length]).toEqual([200, 2]);
});

test('a program that fills in every field is thanked, a form from another site is refused, and neither is stored', async () => {
  const { submit, pending } = await opened();
  expect((await submit({ 'submission[homepage]': 'https://spam.example' })).text).toContain('Thank you');
  expect((await submit({}, undefined, { headers: { 'sec-fetch-site': 'cross-site' } })).status).toBe(403);
  expect(await pending()).toEqual([]);
});
