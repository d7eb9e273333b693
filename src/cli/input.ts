import { constants, createReadStream, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';

/**
 * The bytes of a file or a named pipe. Node reads either in a thread, and does not exit while a thread waits for a
 * silent pipe. That matters to process 1, which no signal can kill, so there a pipe is read as a socket.
 */
export async function* openInput(path: string): AsyncGenerator<Buffer> {
  yield* process.pid === 1 && statSync(path).isFIFO()
    ? new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false })
    : createReadStream(path);
}
