import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { TOKEN } from './app.js';
import { SET_CLOCK } from './clock.js';
import { onEnd } from './lifetime.js';

/** The built command. `npm test` builds it first. */
export const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Starts `handbill …`, until the test ends. `node` are Node's own flags, and `under` is a command that runs Node. */
export function startCli(args, { env, input, node = [], under = [], ...options } = {}) {
  const [command, ...rest] = [...under, process.execPath, SET_CLOCK, ...node, MAIN, ...args];
  const child = spawn(command, rest, {
    ...options,
    env: { PATH: process.env.PATH, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  child.stdin.on('error', () => undefined).end(input);
  const ended = once(child, 'close').then(([code, signal]) => ({ code, signal, ...output }));
  onEnd(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, output, ended };
}

/** Runs `handbill …` to its end, with no variables but `env`. Gives `{ code, stdout, stderr }`. */
export function runCli(args, options = {}) {
  return startCli(args, options).ended;
}

/** Starts `handbill serve` on a free port, until the test ends. Gives `{ url, child, output, ended }`. */
export async function startServer(args, { env = { HANDBILL_ADMIN_TOKEN: TOKEN }, ...options } = {}) {
  const server = startCli(['serve', '--port', '0', ...args], { env, ...options });
  const url = await new Promise((resolve, reject) => {
    server.child.stdout.on('data', () => {
      const found = /curl (http:\/\/[^/]+)/.exec(server.output.stdout);
      if (found) resolve(found[1]);
    });
    server.ended.then(({ stderr }) => reject(new Error(`The server did not start: ${stderr}`)));
  });
  return { ...server, url };
}
