import type { Command } from './command.js';

export interface ListedCommand {
  readonly summary: string;
  /** Each is loaded only when it runs, so that none waits for another's libraries. */
  load(): Promise<{ default: Command }>;
}

export const COMMANDS: ReadonlyMap<string, ListedCommand> = new Map(
  Object.entries<ListedCommand>({
    serve: { summary: 'Run the service', load: () => import('./commands/serve.js') },
    import: { summary: 'Take in calendars and spreadsheets', load: () => import('./commands/import.js') },
    subscribe: { summary: 'Make a calendar follow a feed or a file', load: () => import('./commands/subscribe.js') },
    export: { summary: 'Write every event as JSON, XML, iCalendar or CSV', load: () => import('./commands/export.js') },
    transform: { summary: 'Apply a stylesheet to an XML file', load: () => import('./commands/transform.js') },
    check: { summary: 'Compile every stylesheet, and show what is wrong', load: () => import('./commands/check.js') },
    eject: {
      summary: 'Copy a bundled stylesheet into your folder, to edit',
      load: () => import('./commands/eject.js'),
    },
    routes: { summary: 'Print the route table', load: () => import('./commands/routes.js') },
    calendars: {
      summary: 'List calendars with the state of their sources, and add one',
      load: () => import('./commands/calendars.js'),
    },
    users: { summary: 'Add, list and remove users, and make tokens', load: () => import('./commands/users.js') },
    backup: { summary: 'Copy an SQLite database, also while it is in use', load: () => import('./commands/backup.js') },
    copy: {
      summary: 'Copy a whole database into an empty one, SQLite or PostgreSQL',
      load: () => import('./commands/copy.js'),
    },
  }),
);
