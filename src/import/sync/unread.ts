import { familyOf, isOwnUid } from '../../model/uid.js';
import { plainly } from '../reconcile/likeness.js';
import type { Link } from './links.js';
import type { Unread } from './snapshot.js';

/** Unread items that are known only by their text are each compared with every missing event. */
const MOST_TEXTS = 1000;

/** Gives a search for an item that could not be read, and that may be a link's. */
export function searchOfUnread(unread: readonly Unread[], hasSteadyUids: boolean): (link: Link) => Unread | undefined {
  const byMark = new Map<string, Unread>();
  const texts: [string, Unread][] = [];
  for (const item of unread) {
    const { uid, title, date, start_time, text } = item;
    if (uid !== undefined) byMark.set(`uid ${familyOf(uid)}`, item);
    if (hasSteadyUids && isOwnUid(uid)) continue;
    if (title) byMark.set(`title ${plainly(title)}`, item);
    if (date && start_time) byMark.set(`start ${date}T${start_time}`, item);
    else if (date && !title) byMark.set(`date ${date}`, item);
    if (text !== undefined) texts.push([` ${plainly(text)} `, item]);
  }
  return ({ origin: { uid }, title, date, start }) => {
    const marks = [`uid ${familyOf(uid)}`, `title ${title}`, `start ${start}`, `date ${date}`];
    const mentions = ([text]: [string, Unread]): boolean =>
      texts.length > MOST_TEXTS || text.includes(` ${title} `) || text.includes(` ${plainly(uid)} `);
    return marks.map((mark) => byMark.get(mark)).find(Boolean) ?? texts.find(mentions)?.[1];
  };
}
