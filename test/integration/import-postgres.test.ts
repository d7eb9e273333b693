import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { testApp } from '../support/app.js';
import { MAIN } from '../support/cli.js';
import { tempFolder } from '../support/folder.js';
import { AWKWARD_EVENTS } from '../support/imports.js';

const WITH_POSTGRES = fileURLToPath(new URL('with-postgres.sh', import.meta.url));
const MOVE = `
  set -eo pipefail
  handbill() { "$NODE" "$MAIN" "$@"; }
  handbill export --database events.db > before.json
  handbill export --database events.db --format "$FORMAT" | handbill import - --database "$TEST_POSTGRES_URL"
  echo '{"title": "New"}' | handbill import - --database "$TEST_POSTGRES_URL"
  handbill export --database "$TEST_POSTGRES_URL" > after.json
`;

it.each(['json', 'xml'])(
  'moves events from SQLite to PostgreSQL as %s, where new ids go on after them',
  async (format) => {
    const cwd = tempFolder();
    const { create, send } = await testApp({ database: join(cwd, 'events.db'), now: '2026-05-01T10:00:00Z' });
    for (const event of [{ title: 'Deleted' }, ...AWKWARD_EVENTS]) await create(event);
    await send('DELETE', '/events/1');

    const env = { PATH: process.env.PATH, NODE: process.execPath, MAIN, FORMAT: format };
    execFileSync(WITH_POSTGRES, ['bash', '-c', MOVE], { cwd, env });

    const [before, after] = ['before', 'after'].map((name) =>
      JSON.parse(readFileSync(join(cwd, `${name}.json`), 'utf8')),
    );
    expect(before.map(({ id }) => id)).toEqual([2, 3, 4, 5, 6, 7]);
    expect(after).toEqual([...before, expect.objectContaining({ id: 8, title: 'New' })]);
  },
);
