import { DAY, formatDate, wallTime } from '../time/wall-clock.js';
import type { Calendar } from './calendar.js';
import { createEvent } from './editor.js';

/** Invented events, dated around today. */
export async function addDemoEvents(calendar: Calendar): Promise<void> {
  const day = (offset: number): string => formatDate(wallTime(calendar.today()) + offset * DAY);
  const events = [
    { title: 'Cardboard Tube Fighting', location: 'Camperdown Park', date: day(2), start_time: '14:00' },
    { title: 'Lantern Night', location: 'Harbour Hall', date: day(5), start_time: '19:00', tags: ['music'] },
  ];
  for (const event of events) await createEvent(calendar, event);
}
