import { Calendars } from '../../calendars/calendars.js';
import { createCalendar } from '../../calendars/editor.js';
import { alignColumns } from '../../lib/text/columns.js';
import { OPERATOR } from '../../model/asker.js';
import { words } from '../../settings/kinds.js';
import { pick, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { type Source, sourcesByCalendar } from '../../sources/source.js';
import { writeEvents } from '../../store/events/writer.js';
import { defineCommand } from '../command.js';
import { say } from '../terminal.js';
import { withDatabase } from '../with-database.js';

const STATE_HEADERS = ['Source', 'State', 'Last sync', 'Last success', 'Next fetch'];

function timeOf(instant: number | null | undefined): string {
  return instant ? `${new Date(instant * 1000).toISOString().slice(0, 16).replace('T', ' ')} UTC` : '-';
}

/** The URL is a secret, and is not among them. */
function stateOf(source: Source | undefined): string[] {
  if (source === undefined) return [];
  const { url, refresh_minutes, last_sync: last, due_at } = source;
  const [kind, next] =
    url === null ? ['none', '-'] : [`every ${refresh_minutes} min`, due_at > 0 ? timeOf(due_at) : 'now'];
  return [kind, last?.outcome ?? 'not synced', timeOf(last?.at), timeOf(last?.succeeded_at), next];
}

export default defineCommand({
  args: 'list | add SLUG [NAME]',
  details: "  handbill calendars add music 'Live music' --color teal",
  settings: {
    ...pick(SETTINGS, 'database'),
    color: words('COLOR', undefined, 'the colour of a calendar that is added: #rrggbb, or a CSS name'),
  },
  async run({ database: location, color }, [verb = 'list', ...args]) {
    const isAdding = verb === 'add' && (args.length === 1 || args.length === 2);
    if (!isAdding && (verb !== 'list' || args.length > 0)) {
      throw new WrongSetting('calendars takes one of: list, add SLUG [NAME]');
    }
    await withDatabase(location, { mayCreate: isAdding }, async (database) => {
      const body = { slug: args[0], name: args[1], color };
      if (isAdding) await writeEvents(database, OPERATOR, (writer) => createCalendar(writer, body));
      const sources = await sourcesByCalendar(database.read);
      const calendars = await new Calendars(database).all();
      const rows = calendars.map(({ slug, name, color }) => [slug, name, color, ...stateOf(sources.get(slug))]);
      say(alignColumns([['Slug', 'Name', 'Colour', ...(sources.size > 0 ? STATE_HEADERS : [])], ...rows]));
      for (const [slug, { last_sync }] of sources) if (last_sync?.error) say(`\n${slug}: ${last_sync.error}`);
    });
  },
});
