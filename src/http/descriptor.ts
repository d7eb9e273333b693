import { constants, openSync, writeSync } from 'node:fs';

const BEFORE_EXIT_MS = 1000;

export interface Unsent {
  bytes: Buffer;
  /** The reader is slow, as opposed to gone or out of disk. */
  isBusy: boolean;
}

/** A descriptor for standard error that refuses what its reader has no room for, and does not wait. */
export function standardErrorDescriptor(): number {
  // Making this stream is what sets a pipe or a socket not to block. A terminal has to be opened again for that.
  if (!process.stderr.isTTY) return 2;
  try {
    return openSync('/dev/stderr', constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
  } catch {
    return 2;
  }
}

/** Writes as much as the descriptor takes now. Unlike a stream's write, what is left does not keep the process alive. */
export function writeNow(descriptor: number, bytes: Buffer): Unsent {
  let sent = 0;
  try {
    while (sent < bytes.length) sent += writeSync(descriptor, bytes, sent);
    return { bytes: bytes.subarray(sent), isBusy: false };
  } catch (error) {
    return { bytes: bytes.subarray(sent), isBusy: (error as NodeJS.ErrnoException).code === 'EAGAIN' };
  }
}

/** For an `exit` listener, where no timer runs any more: gives a slow reader one second. */
export function writeBeforeExit(descriptor: number, bytes: Buffer): void {
  const deadline = performance.now() + BEFORE_EXIT_MS;
  let unsent = writeNow(descriptor, bytes);
  while (unsent.isBusy && performance.now() < deadline) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    unsent = writeNow(descriptor, unsent.bytes);
  }
}
