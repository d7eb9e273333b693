import { once } from 'node:events';
import { Catalogue } from '../../events/catalogue.js';
import { EXPORT_FORMATS, exportEvents } from '../../formats/export-events.js';
import { CATALOGUE_SETTINGS, catalogueOptions } from '../../settings/derived.js';
import { choice } from '../../settings/kinds.js';
import { pick } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { defineCommand } from '../command.js';
import { plain } from '../terminal.js';
import { withDatabase } from '../with-database.js';

export default defineCommand({
  details: 'JSON and XML hold everything, ids and timestamps too:\n\n  handbill export --format json > events.json',
  settings: {
    format: choice(EXPORT_FORMATS, 'json', 'what to write to standard output'),
    ...CATALOGUE_SETTINGS,
    ...pick(SETTINGS, 'name'),
  },
  run: (values) =>
    withDatabase(values.database, { mayCreate: false }, async (database) => {
      const catalogue = new Catalogue(database, catalogueOptions(values));
      const { stdout } = process;
      for await (const chunk of exportEvents(() => catalogue.all(), values.format, values.name)) {
        if (!stdout.write(stdout.isTTY ? plain(chunk.replaceAll('\r\n', '\n')) : chunk)) await once(stdout, 'drain');
      }
    }),
});
