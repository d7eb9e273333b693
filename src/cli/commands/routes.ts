import { nameWidgets } from '../../lib/stylesheets/routes.js';
import { drawAppRoutes } from '../../routes.js';
import { pick } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { openWidgetFolder } from '../../widgets/folder.js';
import { defineCommand } from '../command.js';
import { say } from '../terminal.js';

export default defineCommand({
  details: 'Each stylesheet adds a name of its own, such as agenda_widget.',
  settings: pick(SETTINGS, 'templates', 'baseUrl'),
  async run(values) {
    const routes = drawAppRoutes(values.baseUrl ?? '');
    nameWidgets(routes, (await openWidgetFolder(values, { watch: false })).names);
    say(String(routes));
    if (values.baseUrl !== undefined) say(`\nLinks start from ${routes.baseUrl}`);
  },
});
