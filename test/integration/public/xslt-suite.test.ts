import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const PROJECT = fileURLToPath(new URL('../../..', import.meta.url));

const KNOWN_FAILURES = {
  'output/output73':
    'Its expected file is in Shift_JIS, which the runner reads as Latin-1. Our characters are the right ones.',
};

test('the Xalan conformance cases pass, but for the known failures', () => {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['../shared/xslt-suite/run.mjs', '--min', '99.5'], {
    cwd: PROJECT,
    encoding: 'utf8',
  });
  const failed = [...stdout.matchAll(/^(?:wrong|error) (\S+)/gm)].map(([, name]) => name);
  expect({ status, failed, stderr }).toEqual({ status: 0, failed: Object.keys(KNOWN_FAILURES), stderr: '' });
});
