import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { testApp } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { handbill } from '../support/command.js';
import { freshDatabase } from '../support/database.js';
import { tempFolder } from '../support/folder.js';
import { AWKWARD_EVENTS, lines } from '../support/imports.js';

const FILES = {
  'a.csv': lines('Title,Date,Seats', 'Fair,2027-04-23,5', 'Quiz,soon\x1b[2J\u009b,'),
  'b.txt': '[{"name": "Walk"}]',
  'open.csv': lines('Act,Date,Time', 'Choir,03/04/2027,19:00'),
};

function inFolder() {
  const cwd = tempFolder(FILES);
  const run = (command, input) => handbill(command.split(' '), { cwd, input });
  return { cwd, run, events: async () => JSON.parse((await run('export')).stdout) };
}

describe('handbill import', () => {
  it('takes several files and standard input, and names the file in each notice', async () => {
    const { run } = inFolder();
    const { code, stdout, stderr } = await run('import a.csv b.txt -', 'Title\nPiped');
    expect([code, stdout]).toEqual([0, '3 created, 0 updated, 0 unchanged, 1 skipped\n']);
    expect(stderr).toMatch(/^warning: b.txt, .*\n.*\nskipped: a.csv, row 3: column "Date".*\n.*a.csv, column "Seats"/);
    expect(stderr).not.toMatch(/[^\P{Cc}\n]/u);
    expect((await run('import a.csv b.txt')).stdout).toBe('0 created, 0 updated, 2 unchanged, 1 skipped\n');
  });

  it('imports no file if one is refused, and names the flag that settles it', async () => {
    const { run, events } = inFolder();
    const refused = await run('import b.txt open.csv');
    expect([refused.code, refused.stderr]).toEqual([1, expect.stringMatching(/open.csv: .*--map COLUMN=title/)]);
    expect((await run('import open.csv --map Act=title')).stderr).toContain('--date-order dmy for 2027-04-03');
    expect(await events()).toEqual([]);
    await run('import open.csv --map Act=title --date-order mdy --time-zone Asia/Tokyo');
    expect(await events()).toMatchObject([{ title: 'Choir', starts_at: '2027-03-04T19:00:00+09:00' }]);
  });

  it('does not even make a database in a dry run', async () => {
    const { run, cwd } = inFolder();
    expect((await run('import b.txt --dry-run')).stdout).toMatch(/^Dry run, nothing written: 1 created/);
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES));
  });

  it.each([
    ['import', 2, 'needs a FILE'],
    ['import c.csv', 1, 'cannot read c.csv: no such file'],
    ['import - --max-import-mb 0.001', 1, 'over the limit of 0.001 MB (--max-import-mb)'],
    ['import -', 1, 'row 2: title is too long'],
    ['export', 2, 'there is no database at handbill.db'],
    ['export --format xls', 2, 'json, xml, ics, csv'],
  ])('fails clearly for "%s"', async (command, code, message) => {
    const result = await inFolder().run(command, `Title\n${'x'.repeat(2000)}`);
    expect(result).toMatchObject({ code, stderr: expect.stringContaining(message) });
  });
});

describe('handbill export', () => {
  /** The events of a service with gaps in its ids and an edit, and those of an empty one that imported its export. */
  async function moved(format) {
    const source = await testApp({ now: '2026-05-01T10:00:00Z' });
    for (const event of [{ title: 'Deleted' }, ...AWKWARD_EVENTS]) await source.create(event);
    await source.send('DELETE', '/events/1');
    source.setNow('2026-06-01T10:00:00Z');
    await source.send('PATCH', '/events/3', { status: 'cancelled' });
    const exportOf = async (database, as) =>
      (await handbill(['export', '--database', database, '--format', as])).stdout;
    const database = await freshDatabase();
    const { stderr } = await handbill(['import', '-', '--database', database], {
      input: await exportOf(source.database, format),
    });
    const [before, after] = [await exportOf(source.database, 'json'), await exportOf(database, 'json')];
    return { before: JSON.parse(before), after: JSON.parse(after), database, stderr };
  }

  it.each(['json', 'xml'])(
    'as %s gives an empty database the same events, and ids go on after them',
    async (format) => {
      const { before, after, database, stderr } = await moved(format);
      expect(stderr).toBe('');
      expect(before.map(({ id }) => id)).toEqual([2, 3, 4, 5, 6, 7]);
      expect(after).toEqual(before);
      expect((await (await testApp({ database })).create({ title: 'New' })).id).toBe(8);
    },
  );

  it('can be piped into an import', async () => {
    const [source, database] = [await testApp(), await freshDatabase()];
    await source.create({ title: 'Night 🏮' });
    const { stdout: input } = await runCli(['export', '--database', source.database]);
    expect(await runCli(['import', '-', '--database', database], { input })).toMatchObject({ code: 0, stderr: '' });
    expect(await (await testApp({ database })).titles('/events')).toEqual(['Night 🏮']);
  });

  it('as csv keeps all but ids and timestamps', async () => {
    const { before, after } = await moved('csv');
    const kept = ({ id, created_at, updated_at, sequence, ...event }) => ({
      ...event,
      location: event.location || null,
    });
    expect(after.map(kept)).toEqual(before.map(kept));
  });

  it('as ics keeps every event that has a date', async () => {
    const { before, after } = await moved('ics');
    const kept = ({ uid, title, date, recurrence, removed_dates }) => ({ uid, title, date, recurrence, removed_dates });
    expect(after.map(kept)).toEqual(before.filter(({ date }) => date !== null).map(kept));
  });
});
