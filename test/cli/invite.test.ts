import { expect, test, vi } from 'vitest';
import { startServer } from '../support/cli.js';
import { handbill } from '../support/command.js';
import { freshDatabase } from '../support/database.js';

const LINK = /http:\S+\/admin\/invitation\?token=\S+/;

test("the first start prints the admin's invitation, later ones do not, and a command makes another", async () => {
  const database = await freshDatabase();
  async function greeting() {
    const { output, url } = await startServer(['--database', database], { env: {} });
    await vi.waitFor(() => expect(output.stdout).toContain('/admin'), { timeout: 10_000 });
    return { ...output, url };
  }
  const first = await greeting();
  const [printed] = LINK.exec(first.stdout);
  expect([first.stdout.includes('Admin token'), (await fetch(printed)).status]).toEqual([true, 200]);
  expect((await greeting()).stdout).not.toMatch(LINK);

  const invite = (name) => handbill(['users', 'invite', name, '--database', database, '--base-url', first.url]);
  const link = (await invite('Admin')).stdout.trim();
  expect([(await fetch(link)).status, (await fetch(printed)).status]).toEqual([200, 410]);
  expect(await invite('nobody')).toMatchObject({ code: 1, stderr: expect.stringContaining('no user is named') });
});
