import { describe, expect, test } from 'vitest';
import { buildApp } from '../../src/index.js';
import { readSettings } from '../../src/settings/setting.js';
import { SETTINGS } from '../../src/settings/table.js';

const read = (given, env = {}, isCommand = true) => readSettings(SETTINGS, { given, env, isCommand });

describe('a setting', () => {
  test('comes from its flag, else its variable, else its alias, else the default', () => {
    const env = { HANDBILL_PORT: '2', PORT: '3' };
    const ports = [read({ port: '1' }, env), read({}, env), read({}, { ...env, HANDBILL_PORT: '' }), read({})];
    expect(ports.map(({ port }) => port)).toEqual([1, 2, 3, 3000]);
    expect(read({}, { HANDBILL_DEMO: 'false', HANDBILL_ASCII_ONLY: '1', HANDBILL_CACHE_MB: '0.5' })).toMatchObject({
      demo: false,
      asciiOnly: true,
      cacheMb: 0.5,
    });
  });

  test('passes over what Kubernetes and Docker say of a neighbour named handbill', () => {
    const env = {
      HANDBILL_PORT: 'tcp://10.0.0.7:80',
      HANDBILL_PORT_80_TCP: 'tcp://10.0.0.7:80',
      HANDBILL_SERVICE_HOST: '10.0.0.7',
      HANDBILL_DATABASE_PORT: 'tcp://10.0.0.8:5432',
      HANDBILL_NAME: '/web/handbill',
    };
    expect([read({}, env), read({}, env, false)]).toEqual([read({}), read({})]);
    expect(read({}, { HANDBILL_PORT: 'udp://[fd00::7]:80', PORT: '8080' }).port).toBe(8080);
    expect(read({}, { HANDBILL_NAME: '/dev/talks' }).name).toBe('/dev/talks');
  });

  test.each([{ HANDBILL_PORT: '80a', PORT: '80' }, { HANDBILL_PORT: 'http://localhost:80' }, { PORT: 'tcp://a:80' }])(
    'is still refused as the port in %j',
    (env) => {
      expect(() => read({}, env)).toThrow(`${Object.keys(env)[0]} must be a whole number`);
    },
  );

  test("does not take another app's DATABASE_URL", () => {
    const env = { DATABASE_URL: 'postgres://theirs' };
    expect([read({}, env).database, read({}, env, false).database]).toEqual(['postgres://theirs', 'handbill.db']);
  });

  test.each([
    [{ port: '70000' }, '--port must be a whole number from 0 to 65535'],
    [{ cacheMb: '-1' }, '--cache-mb must be a number'],
    [{ timeZone: 'Europe/Londn' }, 'did you mean "Europe/London"'],
    [{ baseUrl: 'example.org' }, '--base-url must be an http or https URL'],
    [{ templates: 'no/such/folder' }, '--templates must be a folder'],
    [{ logLevel: 'loud' }, '--log-level must be one of'],
    [{ trustProxy: '10.0.0.0/8,true' }, 'not "true"'],
    [{ demo: 'perhaps' }, '--demo must be true or false'],
    [{ adminToken: 'a secret' }, /^--admin-token must be printable ASCII with no spaces$/],
  ])('%j is refused by name', (given, message) => {
    expect(() => read(given)).toThrow(message);
  });

  test('that buildApp does not know is named, with the nearest one', () => {
    expect(() => buildApp({ timezone: 'UTC' })).toThrow('"timezone" is not a setting; did you mean "timeZone"?');
  });
});
