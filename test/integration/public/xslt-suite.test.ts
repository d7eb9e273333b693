import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const PROJECT = fileURLToPath(new URL('../../..', import.meta.url));

/** The W3C's cases that fail, each with its reason. */
const KNOWN_FAILURES = {
  'document/document-1202': 'it reads doc06.xml, which the sample lacks',
};

function failures(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, ['../shared/xslt-suite/run.mjs', ...args], {
    cwd: PROJECT,
    encoding: 'utf8',
  });
  expect({ stdout, stderr }).toEqual({ stdout: expect.stringMatching(/^\d+ of \d{4} /m), stderr: '' });
  return [...stdout.matchAll(/^(?:wrong|error) (\S+)/gm)].map(([, name]) => name).sort();
}

test('the Xalan conformance cases pass', () => {
  expect(failures()).toEqual([]);
});

test("the W3C's cases for XSLT 2.0 pass, but for the known failures", () => {
  expect(failures('--manifest', '../shared/xslt2-suite/manifest.json')).toEqual(Object.keys(KNOWN_FAILURES));
});
