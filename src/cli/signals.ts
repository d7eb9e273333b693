import { constants } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/** Takes the next signal, which then does not end the process. */
let claimant: (() => void) | undefined;

function onSignal(signal: NodeJS.Signals): void {
  if (claimant !== undefined) {
    claimant();
    claimant = undefined;
    return;
  }
  // A shell stops its script only if the signal itself ends us. It cannot end process 1, which has the exit code.
  process.once('exit', () => process.off(signal, onSignal).kill(process.pid, signal));
  process.exit(128 + constants.signals[signal]);
}

/**
 * From now on SIGTERM and SIGINT end the process through its `exit` listeners. That has to wait for the event loop,
 * so a command with nothing to tidy up is better left without it.
 */
export function catchSignals(): void {
  for (const signal of SIGNALS) if (!process.listeners(signal).includes(onSignal)) process.on(signal, onSignal);
}

/** Resolves at the next signal, for the caller to wind down. One more ends the process at once. */
export function nextSignal(): Promise<void> {
  catchSignals();
  return new Promise((resolve) => {
    claimant = resolve;
  });
}

/**
 * Comes before a step that cannot be undone. A signal that has arrived ends the process here. After that the command
 * finishes and reports, so that "interrupted" always means that nothing was written.
 */
export async function pointOfNoReturn(): Promise<void> {
  // Signals are read between two turns of the event loop.
  await nextTurn();
  await nextTurn();
  void nextSignal();
}
