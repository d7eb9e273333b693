import { expect, test } from 'vitest';
import { rowsOf } from '../store/format-support.js';
import { browserOn, eventFields, PASSWORD, testEditor } from '../support/forms.js';
import { POSTER } from '../support/poster.js';
import { sends, startSource } from '../support/source-server.js';

const SECRET = /zebrafish/i;

/** In the calendar `music`: a draft series with a poster, a submission, and a public event from its source. */
async function stocked(text) {
  const source = await startSource(sends(`title,date,"${text.replaceAll('"', '""')}"\nOpen day,2027-02-01,x\n`));
  const service = await testEditor({ allowSource: '127.0.0.1', name: SECRET.test(text) ? 'Events' : text });
  const { app, send, create } = service;
  const name = SECRET.test(text) ? 'Music' : text;
  await send('POST', '/calendars', {
    slug: 'music',
    name,
    takes_submissions: true,
    source_url: `${source.origin}/zebrafish`,
  });
  const lines = ['title', 'location', 'address', 'organizer', 'price', 'image_alt', 'description'];
  const fields = Object.fromEntries(lines.map((each) => [each, text]));
  const when = { date: '2027-01-20', recurrence: 'FREQ=WEEKLY' };
  await create({ ...fields, ...when, tags: [text], extras: { note: text }, calendar: 'music', visibility: 'draft' });
  const sender = { 'submission[name]': text, 'submission[contact]': text, 'submission[note]': text };
  await browserOn(app).post('/calendars/music/submit', { ...eventFields(fields), ...sender });
  await send('POST', '/calendars/music/sync');
  const picture = (await send('PUT', '/events/1/image', POSTER)).json().image_url.split('/').at(-1);
  await send('POST', '/users', { name: text });
  const values = { id: ['1', '2', '3'], slug: ['music'], name: [picture], token_id: ['1'] };
  const requests = app.routes.table
    .filter(({ name }) => name.startsWith('admin_'))
    .flatMap(({ path, methods: [method], meta: { audience } }) => {
      let urls = [path];
      for (const [param, key] of path.matchAll(/:(\w+)/g))
        urls = urls.flatMap((url) => values[key].map((value) => url.replace(param, value)));
      const queries = path.endsWith('/events')
        ? ['', '?tab=drafts&event=1', '?tab=pending', '?calendar=music&tab=drafts']
        : [''];
      return urls.flatMap((url) => queries.map((query) => ({ method, url: url + query, audience })));
    });
  // Being active, and being sent a file, change nothing of anyone else's.
  const state = async () =>
    (await rowsOf(service.database))
      .filter((row) => !row.startsWith('handbill_uploads'))
      .map((row) => row.replace(/last_active_at=\w+/, ''));
  return { ...service, requests, state };
}

/** What every form of the editor would send to change something in `music`. */
const EVERYTHING = {
  ...eventFields({ title: 'Taken', calendar: 'music', visibility: 'public' }),
  ...{ chosen: '1', intent: 'delete', confirmed: 'true', 'import[calendar]': 'music' },
  ...{ 'calendar[name]': 'Taken', 'calendar[force]': 'true' },
  ...{ 'person[name]': 'Taken', 'person[role]': 'admin', 'person[reach]': 'all' },
};

test('no route of the editor gives or changes anything for a stranger, an editor of another calendar or a forged form', async () => {
  const { app, requests, state, signedIn } = await stocked('Zebrafish');
  const [admin, outsider, stranger] = [
    await signedIn(),
    await signedIn({ name: 'Mira', calendars: ['main'] }),
    browserOn(app),
  ];
  const tokenOf = async (browser) => ({
    authenticity_token: (await browser.open('/admin')).value('authenticity_token'),
  });
  const [own, outsiders, strangers] = [await tokenOf(admin), await tokenOf(outsider), await tokenOf(stranger)];
  const forgeries = [
    [{}, { 'sec-fetch-site': 'none' }],
    [{}, { 'sec-fetch-site': 'same-origin' }],
    [outsiders, { 'sec-fetch-site': 'same-origin' }],
    [own, { 'sec-fetch-site': 'cross-site' }],
    [own, { 'sec-fetch-site': 'same-site' }],
    [own, { 'sec-fetch-site': 'none', origin: 'https://other.example' }],
    [own, { 'sec-fetch-site': 'none', origin: 'null' }],
  ];
  const before = await state();
  let shown = 0;
  for (const { method, url, audience } of requests) {
    const answers = [];
    if (method === 'GET') {
      if (SECRET.test((await admin.request(url)).body)) shown++;
      answers.push(await outsider.open(url), await stranger.open(url));
      if (audience !== 'anyone') expect(answers[1].url, url).toMatch(/^\/admin\/sign_in/);
      if (audience === 'admin' || /\/events\/\d|music|images/.test(url))
        expect([403, 404], url).toContain(answers[0].status);
    } else {
      const password = { 'account[current_password]': PASSWORD, 'account[password]': 'another password' };
      for (const [token, headers] of forgeries) {
        const forged = await admin.post(url, { ...EVERYTHING, ...password, ...token }, { headers });
        expect([forged.status, forged.body.includes(PASSWORD)], url).toEqual([403, false]);
      }
      if (url === '/admin/sign_out') continue;
      const files = url === '/admin/import' ? { 'import[file]': ['a.csv', 'title\nTaken\n'] } : {};
      answers.push(await outsider.post(url, { ...EVERYTHING, ...outsiders }, { files }));
      answers.push(await stranger.post(url, { ...EVERYTHING, ...strangers }, { files }));
      for (const { status } of answers) expect([403, 404, 410, 422], url).toContain(status);
    }
    for (const { status, body, headers } of answers) {
      expect([status < 500, SECRET.test(body)], `${method} ${url}`).toEqual([true, false]);
      expect(headers, url).toMatchObject({ 'cache-control': 'no-store', 'x-frame-options': 'DENY' });
      expect(headers['content-security-policy']).toMatch(
        /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'$/,
      );
      expect(`${headers['content-security-policy']} ${Object.keys(headers)}`).not.toMatch(/unsafe|access-control/);
    }
  }
  expect([requests.length > 60, shown > 12]).toEqual([true, true]);
  expect(await state()).toEqual(before);
});

test("a calendar's editor sees its state, but not its source's address", async () => {
  const { signedIn } = await stocked('Text');
  const browser = await signedIn({ name: 'Mira', calendars: ['music'] });
  const pages = [await browser.open('/admin/calendars/music'), await browser.open('/admin/events/3/edit')];
  expect(pages.map(({ text }) => text)).toEqual([
    expect.stringContaining('Up to date'),
    expect.stringContaining('comes from'),
  ]);
  expect(pages.filter(({ body }) => /zebrafish|127\.0\.0\.1:(?!3000)/.test(body))).toEqual([]);
});

test('markup in any field stays text on every page', async () => {
  const text = `"'></textarea></title></option><x-evil onclick=x><!--#echo var="x" -->`;
  const { app, requests, signedIn, send } = await stocked(text);
  await send('PATCH', '/users/1', { name: `a${text}` });
  const admin = await signedIn();
  const query = ['q', 'done', 'return_to', 'after', 'occurrence', 'calendar'].map(
    (name) => `${name}=${encodeURIComponent(text)}`,
  );
  const pages = [];
  for (const { url } of requests.filter(({ method }) => method === 'GET')) {
    pages.push(await admin.open(url));
    if (url.includes('?') || /\/[23]/.test(url)) continue;
    for (const pair of query) pages.push(await admin.open(`${url}?${pair}`));
  }
  /** Sends a page's form with the text in every control. */
  const filled = (page, button) => {
    const names = ['input', 'textarea', 'select'].flatMap((kind) => page.all(kind).map(({ attribs }) => attribs.name));
    return page.press(
      button,
      Object.fromEntries(names.filter((name) => name?.includes('[')).map((name) => [name, text])),
    );
  };
  const form = await admin.open('/admin/events/1/edit');
  pages.push(await filled(form, 'Publish'), await form.press('Preview', eventFields({ description_html: text })));
  pages.push(await (await admin.open('/admin/events/1/duplicate')).press('Publish'));
  await send('PATCH', '/events/1', { title: `b${text}` });
  pages.push(
    await form.press('Publish', eventFields({ title: `c${text}` }), { files: { 'event[image]': [text, 'x'] } }),
  );
  const cell = `"${text.replaceAll('"', '""')}"`;
  const files = { 'import[file]': [text, `title,date,${cell}\n${cell},2027-03-01,${cell}\nBad,${cell},\n`] };
  const preview = await (await admin.open('/admin/import')).press('Preview', {}, { files });
  pages.push(preview, await filled(preview, 'Read it again'), await preview.press(/^Import/));
  const calendar = await admin.open('/admin/calendars/music');
  pages.push(await calendar.press('Test the address'), await filled(calendar, 'Save'));
  pages.push(await filled(await admin.open('/admin/people/2'), 'Save'));
  pages.push(await filled(await browserOn(app).open('/admin'), 'Sign in'));
  pages.push(
    await (await browserOn(app).open('/calendars/music/submit')).press(
      /Submit/,
      eventFields({ title: text, url: text }),
    ),
  );
  admin.cookies.clear();
  pages.push(await form.press('Publish', { [text]: text }, { files: { [text]: [text, 'x'] } }));

  for (const { url, status, body, all } of pages) {
    expect(
      [status < 500, all('x-evil'), body.includes('<!--#'), / onclick=x>/.test(body.replace(/="[^"]*"/g, ''))],
      url,
    ).toEqual([true, [], false, false]);
  }
  expect(pages.filter(({ body }) => body.includes('x-evil')).length).toBeGreaterThan(100);
});

test('a form that cannot be read is refused with its cause', async () => {
  const browser = await (await testEditor({ maxBodyMb: 0.01 })).signedIn();
  const send = async (type, payload) => {
    const { status, text } = await browser.open('/admin/events', {
      method: 'POST',
      payload,
      headers: { 'content-type': type },
    });
    return `${status} ${text}`;
  };
  expect(await send('application/json', '{}')).toMatch(/^415 .*takes a form/);
  expect(await send('multipart/form-data', 'x')).toMatch(/^400 .*cannot be read/);
  expect(
    await send('multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\nx'),
  ).toMatch(/^400/);
  const long = { a: 'x'.repeat(6000), b: 'x'.repeat(6000) };
  for (const files of [{}, { 'event[image]': ['a.png', POSTER] }])
    expect(await browser.post('/admin/events', long, { files })).toMatchObject({
      status: 413,
      text: expect.stringContaining('--max-body-mb'),
    });
});

test("a stranger's forms are bounded in their fields, and the long ones in their number", async () => {
  const browser = browserOn((await testEditor()).app);
  expect((await browser.post('/admin/events', 'a&'.repeat(2000))).status).toBe(413);
  const payload =
    '--b\r\nContent-Disposition: form-data; name="a"\r\nContent-Type: application/json\r\n\r\n[]\r\n--b--\r\n';
  const headers = { 'content-type': 'multipart/form-data; boundary=b' };
  expect((await browser.open('/admin/events', { method: 'POST', payload, headers })).status).toBe(400);
  const statuses = [];
  for (let count = 0; count < 6; count++)
    statuses.push((await browser.post('/admin/events', { a: '<'.repeat(30_000) })).status);
  expect(statuses).toEqual([403, 403, 403, 403, 403, 429]);
});
