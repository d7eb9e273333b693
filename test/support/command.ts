import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { vi } from 'vitest';
import { runCommand } from '../../src/cli/run.js';
import { NOW } from './clock.js';

const SIGNALS = ['SIGTERM', 'SIGINT'];

/**
 * Runs `handbill …` in this process, as starting Node for each command would take most of the suite's time. It takes
 * and gives what `runCli` does. Run one at a time, and leave `serve` and signals to `runCli`.
 */
export async function handbill(args, { env = {}, input = '', cwd = '.' } = {}) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const printed = Promise.all([text(stdout), text(stderr)]);
  const streams = { stdin: Readable.from([Buffer.from(input)]), stdout, stderr };
  const spies = Object.entries(streams).map(([name, stream]) => vi.spyOn(process, name, 'get').mockReturnValue(stream));
  spies.push(vi.spyOn(Date, 'now').mockReturnValue(Date.parse(NOW)));
  const listeners = SIGNALS.flatMap((signal) => process.listeners(signal));
  const folder = process.cwd();
  process.chdir(cwd);
  try {
    const code = await runCommand(args, env);
    stdout.end();
    stderr.end();
    const [out, err] = await printed;
    return { code, stdout: out, stderr: err };
  } finally {
    process.chdir(folder);
    for (const spy of spies) spy.mockRestore();
    for (const signal of SIGNALS) {
      for (const added of process.listeners(signal)) if (!listeners.includes(added)) process.off(signal, added);
    }
  }
}
