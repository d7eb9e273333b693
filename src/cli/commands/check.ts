import { warningText } from '../../lib/stylesheets/entry.js';
import { pick } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { openWidgetFolder } from '../../widgets/folder.js';
import { defineCommand } from '../command.js';
import { say, warn } from '../terminal.js';

export default defineCommand({
  details: 'A part (_NAME.xslt) is checked with the stylesheets that import it. Exits with 1 if any is broken.',
  settings: pick(SETTINGS, 'templates', 'lenient'),
  async run(values) {
    const { all: entries } = await openWidgetFolder(values, { watch: false });
    for (const { name, error, warnings } of entries) {
      say(`${error === undefined ? 'ok    ' : 'broken'}  ${name}`);
      for (const warning of warnings) warn(`warning: ${warningText(warning)}`);
      if (error !== undefined) warn(error.message);
    }
    const broken = entries.filter(({ error }) => error !== undefined).length;
    say(`${entries.length} stylesheets, ${broken} broken`);
    return broken === 0 ? 0 : 1;
  },
});
