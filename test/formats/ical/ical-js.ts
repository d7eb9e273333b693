import ICAL from 'ical.js';
import { DAY } from '../../../src/lib/time/wall-clock.js';
import { label, UNTIL } from './series-samples.js';

/** The start and title of each occurrence that ical.js finds in a feed. */
export function inIcalJs(feed: string): string[] {
  const all = new ICAL.Component(ICAL.parse(feed)).getAllSubcomponents('vevent');
  const edits = all.filter((event) => event.hasProperty('recurrence-id'));
  const found: string[] = [];
  for (const master of all.filter((event) => !edits.includes(event))) {
    const uid = master.getFirstPropertyValue('uid');
    const event = new ICAL.Event(master, {
      exceptions: edits.filter((edit) => edit.getFirstPropertyValue('uid') === uid),
    });
    const times = event.iterator();
    for (let time = times.next(); time && time.toUnixTime() < UNTIL + 10 * DAY; time = times.next()) {
      const { startDate, item } = event.getOccurrenceDetails(time);
      if (startDate.toUnixTime() < UNTIL) found.push(label({ start: startDate.toUnixTime(), title: item.summary }));
    }
  }
  return found.sort();
}
