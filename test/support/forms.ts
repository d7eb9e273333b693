import { DomUtils, parseDocument } from 'htmlparser2';
import { openDatabase } from '../../src/store/open.js';
import { SignIns } from '../../src/users/sign-ins.js';
import { testApp } from './app.js';

export const PASSWORD = 'correct horse battery';
const { findAll, textContent } = DomUtils;

/** The names and values that a browser would send for a form, before anyone has touched it. */
function fieldsOf(form) {
  const fields = new URLSearchParams();
  for (const control of findAll(({ attribs }) => attribs.name !== undefined, form.children)) {
    const { name, type, value = '', checked } = control.attribs;
    if (control.name === 'textarea') fields.append(name, textContent(control).replaceAll('\n', '\r\n'));
    else if (control.name === 'select') {
      const options = findAll((each) => each.name === 'option', control.children);
      fields.append(name, (options.find(({ attribs }) => 'selected' in attribs) ?? options[0]).attribs.value);
    } else if (control.name === 'input' && type !== 'file') {
      if (!['checkbox', 'radio'].includes(type) || checked !== undefined) fields.append(name, value);
    }
  }
  return fields;
}

/** A browser with no scripts, on `app.inject`. It keeps cookies and follows redirects within the service. */
export function browserOn(app, defaults = {}) {
  const cookies = new Map();

  async function request(url, { headers, ...options } = {}) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await app.inject({ url, ...defaults, ...options, headers: { cookie, ...headers } });
    for (const { name, value } of response.cookies) cookies.set(name, encodeURIComponent(value));
    return response;
  }

  async function open(url, options) {
    const response = await request(url.replace(/^https?:\/\/[^/]+|#.*/g, ''), options);
    const { location } = response.headers;
    return location?.startsWith('/') ? open(location) : pageOf(url, response);
  }

  async function post(url, fields, { files = {}, headers } = {}) {
    const form = new FormData();
    for (const [name, value] of new URLSearchParams(fields)) form.append(name, value);
    for (const [name, [filename, bytes]] of Object.entries(files)) form.append(name, new Blob([bytes]), filename);
    const body = new Response(Object.keys(files).length > 0 ? form : new URLSearchParams(fields));
    const own = { 'content-type': body.headers.get('content-type'), 'sec-fetch-site': 'same-origin', ...headers };
    return open(url, { method: 'POST', payload: Buffer.from(await body.arrayBuffer()), headers: own });
  }

  function pageOf(url, response) {
    const document = parseDocument(response.body);
    const all = (name, root = document) => findAll((each) => each.name === name, root.children);
    const words = (node) => textContent(node).replace(/\s+/g, ' ').trim();
    const reads = (node, label) => (label instanceof RegExp ? label.test(words(node)) : words(node) === label);
    const main = all('main')[0] ?? document;
    return {
      url,
      status: response.statusCode,
      headers: response.headers,
      body: response.body,
      text: words(main),
      all,
      /** The value of a control, in the last form that has it. */
      value: (name) => all('form').reduce((found, form) => fieldsOf(form).get(name) ?? found, null),
      links: all('a', main).map((link) => [words(link), link.attribs.href]),
      follow: (label, nth = 0) => open(all('a').filter((link) => reads(link, label))[nth].attribs.href),
      /** Presses a button. Each of `changes` replaces a control's values, and null leaves it out. */
      press(label, changes = {}, options = {}) {
        const isIt = (button) => reads(button, label);
        const form = all('form').find((each) => all('button', each).some(isIt));
        if (form === undefined) throw new Error(`No button "${label}" on: ${words(main)}`);
        const fields = fieldsOf(form);
        for (const [name, value] of Object.entries(changes)) {
          fields.delete(name);
          for (const each of [value ?? []].flat()) fields.append(name, each);
        }
        const { name, value } = all('button', form).find(isIt).attribs;
        if (name !== undefined) fields.append(name, value);
        return post(form.attribs.action, fields, options);
      },
    };
  }

  return { cookies, request, open, post };
}

/** @example eventFields({ title: 'Quiz' }) // { 'event[title]': 'Quiz' } */
export function eventFields(fields) {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [`event[${name}]`, value]));
}

/** `testApp`, with ways into its editor. */
export async function testEditor(options) {
  const service = await testApp(options);
  const { app, database, send } = service;

  /** The path of a new invitation. */
  async function invite(id) {
    const opened = await openDatabase(database);
    const now = () => Math.floor(service.now() / 1000);
    const token = await new SignIns(opened, now, { invitationDays: 7 }).invite(id).finally(() => opened.close());
    return app.routes.path('admin_invitation', { token });
  }

  /** A browser in which a new user is signed in, or without one the admin. */
  async function signedIn(user) {
    const id = user ? (await send('POST', '/users', user)).json().id : 1;
    const browser = browserOn(app);
    await (await browser.open(await invite(id))).press(/Set the password/, { 'session[password]': PASSWORD });
    return browser;
  }

  return { ...service, invite, signedIn };
}
