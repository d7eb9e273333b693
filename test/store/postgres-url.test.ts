import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encryptions } from '../../src/store/postgres/tls.js';
import { readUrl } from '../../src/store/postgres/url.js';
import { tempFolder } from '../support/folder.js';

test.each([
  ['-csearch_path=handbill', 'handbill', ''],
  ['-c+search_path%3Dhandbill', 'handbill', ''],
  ['--search-path=handbill,public', 'handbill,public', ''],
  ['-c work_mem=8MB -c search_path=a -c SEARCH_PATH="What\\ is\\ on"', '"What is on"', '-c work_mem=8MB'],
  ['endpoint%3Dep-1', undefined, 'endpoint=ep-1'],
])('options=%s gives the search path %s, and leaves "%s" for the start', (given, searchPath, options) => {
  expect(readUrl(`postgres://db/events?options=${given}`, {})).toMatchObject({ searchPath, options });
});

test("the options of a URL take PGOPTIONS's place", () => {
  expect(readUrl('postgres://db/events?options=-csearch_path=a', { PGOPTIONS: '-crole=b' }).options).toBe(
    '-csearch_path=a',
  );
});

test('the rest of a URL reaches the driver as it was written', () => {
  const { connectionString } = readUrl('postgres://me:p%40ss@/events?sslmode=require&host=%2Frun&password=a+b', {});
  expect(connectionString).toBe('postgres://me:p%40ss@/events?host=%2Frun&password=a+b');
});

function described(way) {
  if (way === false) return 'plain';
  if (way.rejectUnauthorized === false) return 'unchecked';
  return `${way.ca ?? 'public'}${way.checkServerIdentity ? '' : ' and name'}`;
}

test.each([
  ['', {}, ['unchecked', 'plain']],
  ['sslmode=disable&sslrootcert=missing', { PGSSLMODE: 'require' }, ['plain']],
  ['', { PGSSLROOTCERT: 'HOME' }, ['plain']],
  ['sslmode=allow', {}, ['plain', 'unchecked']],
  ['', { PGSSLMODE: 'require', PGSSLROOTCERT: 'missing' }, ['unchecked']],
  ['sslmode=require&sslrootcert=ROOT', {}, ['ours']],
  ['sslmode=require&sslrootcert=system', {}, ['public and name']],
  ['sslmode=verify-ca', {}, ['public and name']],
  ['sslmode=verify-full&sslrootcert=ROOT', {}, ['ours and name']],
  ['sslmode=verify-full', { HOME: 'HOME' }, ['ours and name', 'public and name']],
  ['sslmode=verify-ca', { PGSSLROOTCERT: 'ROOT' }, ['ours', 'public and name']],
  ['sslmode=require&uselibpqcompat=true', {}, ['unchecked']],
  ['sslmode=no-verify&sslrootcert=ROOT', {}, ['unchecked']],
  ['sslmode=required', {}, ['public and name']],
  ['sslrootcert=ROOT', {}, ['ours and name']],
  ['sslnegotiation=direct', {}, ['public and name']],
  ['ssl=true', { PGSSLMODE: 'disable' }, ['public and name']],
  ['ssl=no-verify', {}, ['unchecked']],
  ['ssl=0', {}, ['plain']],
])('?%s with %j tries %j', (query, variables, ways) => {
  const HOME = tempFolder({ '.postgresql/root.crt': 'ours' });
  const paths = { HOME, ROOT: join(HOME, '.postgresql/root.crt') };
  const env = Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, paths[value] ?? value]));
  const { tls } = readUrl(`postgres://db/events?${query.replace('ROOT', paths.ROOT)}`, env);
  expect(encryptions(tls, env).map(described)).toEqual(ways);
});
