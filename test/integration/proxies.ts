import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { tempFolder } from '../support/folder.js';

export interface Proxy {
  name: string;
  /** In examples/. */
  file: string;
  /** Whether the example has a cache. */
  keepsCopy: boolean;
  directive(path: string): string;
  /** Makes the example run includes in Handbill's answers too, as a careless set-up does. */
  everywhere(config: string): string;
  /** Makes the example pass `/events` on as it is, and compress the answers. */
  compressingApi(config: string, handbill: string): string;
  /** Serves the folder's site/, and gives its URL. */
  start(folder: string, config: string): Promise<string>;
}

export const WIDGET = '/widgets/agenda?tag=music&limit=5';
export const FALLBACK = '<p>Our events will be back shortly.</p>';

export function example(file: string): string {
  return readFileSync(new URL(`../../examples/${file}`, import.meta.url), 'utf8');
}

/** The lines that the example's own comment says to put in a page, with `path` in place of its widget. */
export function includeOf({ file }: Proxy, path = WIDGET): string {
  const lines = [...example(file).matchAll(/^# {3}(<.*)$/gm)].map(([, line]) => line);
  return replaced(lines.join(''), WIDGET, path);
}

export const inPage = (lines: string): string => `<p>Before</p>${lines}<p>After</p>`;
export const read = async (url: string, init?: RequestInit): Promise<string> => (await fetch(url, init)).text();

function replaced(text: string, from: string, to: string): string {
  if (!text.includes(from)) throw new Error(`The example no longer has "${from}"`);
  return text.replaceAll(from, to);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs a server in the foreground until the test ends, and waits for it to answer. */
async function run(command: string, args: string[], port: number): Promise<string> {
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  // In a group of its own, since Apache signals its whole group when it stops.
  const child = spawn(command, args, { env, detached: true, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  await once(child, 'spawn');
  const ended = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGTERM');
    await ended;
  });
  const url = `http://127.0.0.1:${port}`;
  await Promise.race([
    vi.waitFor(() => fetch(`${url}/secret.html`), { timeout: 60_000, interval: 100 }),
    ended.then(() => Promise.reject(new Error(`${command} did not start: ${log}`))),
  ]);
  return url;
}

/** Writes the configuration with a free port in place of 8080. */
async function configure(folder: string, name: string, config: string): Promise<[path: string, port: number]> {
  const port = await freePort();
  writeFileSync(join(folder, name), replaced(config, '127.0.0.1:8080', `127.0.0.1:${port}`));
  return [join(folder, name), port];
}

const nginx: Proxy = {
  name: 'nginx',
  file: 'nginx.conf',
  keepsCopy: true,
  directive: (path) => `<!--#include virtual="${path}" -->`,
  everywhere: (config) => replaced(config, 'root site;', 'root site; ssi on; ssi_types *;'),
  compressingApi: (config, handbill) =>
    replaced(config, 'root site;', `root site; location /events { proxy_pass ${handbill}; gzip on; gzip_types *; }`),
  async start(folder, config) {
    const [path, port] = await configure(folder, 'nginx.conf', config);
    return run('nginx', ['-p', folder, '-c', path, '-e', 'stderr', '-g', 'daemon off;'], port);
  },
};

const apache: Proxy = {
  name: 'Apache',
  file: 'apache.conf',
  keepsCopy: false,
  directive: nginx.directive,
  everywhere: (config) => replaced(config, '</Location>', 'Options +Includes\nSetOutputFilter INCLUDES\n</Location>'),
  compressingApi: (config, handbill) => `${config}
LoadModule deflate_module \${MODULES}/mod_deflate.so
<Location "/events">
ProxyPass "${handbill}/events"
SetOutputFilter DEFLATE
</Location>`,
  async start(folder, config) {
    const [path, port] = await configure(folder, 'apache.conf', config);
    return run('apache2', ['-d', folder, '-f', path, '-DFOREGROUND'], port);
  },
};

const varnish: Proxy = {
  name: 'Varnish',
  file: 'varnish.vcl',
  keepsCopy: true,
  directive: (path) => `<esi:include src="${path.replaceAll('&', '&amp;')}"/>`,
  everywhere: (config) => replaced(config, 'set beresp.grace', 'set beresp.do_esi = true;\nset beresp.grace'),
  compressingApi: (config) => `${config}
sub vcl_recv { if (req.url ~ "^/events") { set req.backend_hint = handbill; } }
sub vcl_backend_response { set beresp.do_gzip = true; }`,
  async start(folder, config) {
    const site = await nginx.start(folder, replaced(example('nginx.conf'), 'ssi on;', ''));
    const [path, port] = [join(folder, 'varnish.vcl'), await freePort()];
    writeFileSync(path, replaced(config, '127.0.0.1:8080', new URL(site).host));
    const args = ['-F', '-a', `127.0.0.1:${port}`, '-f', path, '-n', join(folder, 'state'), '-T', 'none'];
    return run('varnishd', [...args, '-s', 'malloc,16m'], port);
  },
};

export const PROXIES = [nginx, apache, varnish];

/** Starts a proxy from its example, in front of these pages and of Handbill at `handbill`. */
export function startProxy(
  proxy: Proxy,
  handbill: string,
  pages: Record<string, string>,
  edit = (text: string) => text,
) {
  const site = { 'no-events.html': FALLBACK, 'secret.html': 'The secret', ...pages };
  const folder = tempFolder(Object.fromEntries(Object.entries(site).map(([name, text]) => [`site/${name}`, text])));
  // Started by root, each server does its work as another user.
  chmodSync(folder, 0o755);
  return proxy.start(folder, edit(replaced(example(proxy.file), '127.0.0.1:3000', new URL(handbill).host)));
}
