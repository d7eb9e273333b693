import { expect } from 'vitest';
import type { EventRecord } from '../../src/model/event.js';
import { linkOf, type testApp } from '../support/app.js';

export type Api = Awaited<ReturnType<typeof testApp>>;

/** Four Friday evenings, from 23 April 2027. */
export const CHOIR = {
  title: 'Choir',
  date: '2027-04-23',
  start_time: '19:00',
  end_time: '21:00',
  time_zone: 'Europe/Berlin',
  recurrence: 'FREQ=WEEKLY;COUNT=4',
};

/** Every event of a list, page after page. */
export async function everyPage({ get }: Api, url: string): Promise<EventRecord[]> {
  const events: EventRecord[] = [];
  for (let next: string | undefined = url; next !== undefined; ) {
    const response = await get(next);
    expect(response.statusCode, response.body).toBe(200);
    events.push(...response.json());
    next = linkOf(response, 'next');
  }
  return events;
}

/** The start of each occurrence: its timestamp, or its date if it lasts all day. */
export async function starts(api: Api, query = 'from=2027-01-01&to=2027-12-31'): Promise<(string | null)[]> {
  return (await everyPage(api, `/events/upcoming?${query}`)).map(({ starts_at, date }) => starts_at ?? date);
}

export async function importCalendar({ send }: Api, text: string): Promise<unknown> {
  const response = await send('POST', '/events/import', text, { 'content-type': 'text/calendar' });
  expect(response.statusCode, response.body).toBe(200);
  return response.json();
}
