#!/usr/bin/env node
import { reportError, runCommand } from './run.js';
import { catchSignals } from './signals.js';

// A reader that has seen enough, as `head` has, is no fault. A log that cannot be written must not end the service.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : reportError(error)),
);
process.stderr.on('error', () => undefined);

// The kernel lets a signal end any process but the first, which a command in a container is.
if (process.pid === 1) catchSignals();

process.exitCode = await runCommand(process.argv.slice(2), process.env);
