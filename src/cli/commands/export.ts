import { Catalogue } from '../../events/catalogue.js';
import { EXPORT_FORMATS, exportEvents } from '../../formats/export-events.js';
import { CATALOGUE_SETTINGS, catalogueOptions } from '../../settings/derived.js';
import { choice } from '../../settings/kinds.js';
import { pick } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { defineCommand } from '../command.js';
import { writeExport } from '../export-output.js';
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
      await writeExport(exportEvents(() => catalogue.all(), values.format, values.name));
    }),
});
