import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const PROJECT = fileURLToPath(new URL('../../..', import.meta.url));

test('the Xalan conformance cases pass', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['../shared/xslt-suite/run.mjs', '--min', '99.5'], {
    cwd: PROJECT,
    encoding: 'utf8',
  });
  const failed = [...stdout.matchAll(/^(?:wrong|error) (\S+)/gm)].map(([, name]) => name);
  expect({ status, failed, stderr }).toEqual({ status: 0, failed: [], stderr: '' });
});
