import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { writeBeforeExit } from '../http/descriptor.js';
import { catchSignals } from './signals.js';
import { plain } from './terminal.js';

/** CSV has no ending that could be missed. A quote that is never closed makes its readers complain too. */
const CUT_SHORT = '\n"handbill: this export is incomplete\n';

/** Writes to standard output. If the process ends first, by a signal or a failure, the last line says so. */
export async function writeExport(chunks: AsyncIterable<string>): Promise<void> {
  const { stdout } = process;
  const markCutShort = (): void => writeBeforeExit(stdout.fd, Buffer.from(CUT_SHORT));
  process.once('exit', markCutShort);
  catchSignals();
  for await (const chunk of chunks) {
    // From SQLite into a file nothing else waits, and a signal would not be heard.
    await nextTurn();
    if (!stdout.write(stdout.isTTY ? plain(chunk.replaceAll('\r\n', '\n')) : chunk)) await once(stdout, 'drain');
  }
  await new Promise((sent) => stdout.write('', sent));
  process.off('exit', markCutShort);
}
