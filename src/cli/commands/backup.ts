import { pick, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { isPostgres } from '../../store/open.js';
import { backUp } from '../../store/sqlite/backup.js';
import { defineCommand } from '../command.js';
import { catchSignals, pointOfNoReturn } from '../signals.js';
import { say } from '../terminal.js';
import { refuseMissing } from '../with-database.js';

export default defineCommand({
  args: 'FILE',
  details: `The copy is a whole database in one file. To restore it, stop the service, move away the database together
with its -wal and -shm files, and put the copy in its place.`,
  settings: pick(SETTINGS, 'database'),
  async run({ database }, [target, ...more]) {
    if (target === undefined || more.length > 0) throw new WrongSetting('backup takes one FILE to write');
    if (isPostgres(database)) throw new WrongSetting('backup copies SQLite files; use pg_dump for PostgreSQL');
    refuseMissing(database);
    catchSignals();
    const events = await backUp(database, target, pointOfNoReturn);
    say(`Copied ${database} to ${target} (events: ${events})`);
  },
});
