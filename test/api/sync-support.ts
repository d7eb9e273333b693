import { vcalendar, vevent } from '../formats/ical/support.js';
import { testApp } from '../support/app.js';
import { sends, startSource } from '../support/source-server.js';

export const SECRET = 'k3y-77aa90bc';

/** A VEVENT on a day of 2027, such as `0423`, at 19:00 UTC. Its uid is its title, unless the lines have one. */
export function on(day, title, ...lines) {
  const uid = lines.some((line) => line.startsWith('UID')) ? [] : [`UID:${title}`];
  return vevent(`DTSTART:2027${day}T190000Z`, `SUMMARY:${title}`, ...uid, ...lines);
}

/** A feed of events on the first days of April, called "Act 1" and so on. */
export function acts(count, ...others) {
  const days = Array.from({ length: count }, (_, n) => on(`04${String(n + 1).padStart(2, '0')}`, `Act ${n + 1}`));
  return vcalendar(...days, ...others);
}

/** A service, with ways to import a file into it and to see what it then holds. */
export async function syncing(options = {}) {
  const api = await testApp({ allowSource: '127.0.0.1', ...options });
  const post = (file, query = '') =>
    api.send('POST', `/events/import?${query}`, file, { 'content-type': 'text/plain' });
  async function stored(query = '') {
    const lists = ['public', 'draft', 'withdrawn'].map((each) => `/events?limit=1000&visibility=${each}&${query}`);
    const events = await Promise.all(lists.map(async (url) => (await api.send('GET', url)).json()));
    return events.flat().sort((a, b) => a.id - b.id);
  }
  return {
    ...api,
    post,
    stored,
    plain: async (file, query = '') => (await post(file, query)).json(),
    sync: async (file, query = '') => (await post(file, `sync&${query}`)).json(),
    /** Such as `1 Choir` or `2 Quiz withdrawn`. */
    states: async (query = '') =>
      (await stored(query)).map(({ id, title, visibility }) => `${id} ${title} ${visibility}`.replace(/ public$/, '')),
    /** Such as `05-12 19:00 cancelled`. */
    dates: async () =>
      (await api.get('/events/upcoming?limit=100'))
        .json()
        .map(({ date, start_time, status }) => `${date.slice(5)} ${start_time} ${status}`.replace(' confirmed', '')),
  };
}

/** A service whose calendar `club` follows a source on loopback, which has not been fetched yet. */
export async function following(feed, options = {}, calendar = {}) {
  const [api, source] = [await syncing(options), await startSource(sends(feed))];
  const url = `${source.origin}/${SECRET}/basic.ics`;
  const made = await api.send('POST', '/calendars', { slug: 'club', source_url: url, ...calendar });
  if (made.statusCode !== 201) throw new Error(made.body);
  return {
    ...api,
    source,
    url,
    fetch: (query = '') => api.send('POST', `/calendars/club/sync?${query}`),
    lastSync: async () => (await api.send('GET', '/calendars/club')).json().last_sync,
  };
}
