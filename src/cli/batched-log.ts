import type { LogStream } from '../http/logging.js';

/** Standard error, written once a turn of the event loop. A write for each line costs as much as a cached request. */
export function batchedLog(): LogStream {
  let waiting = '';
  function flush(): void {
    if (waiting !== '') process.stderr.write(waiting);
    waiting = '';
  }
  process.on('exit', flush);
  return {
    write(line) {
      if (waiting === '') setImmediate(flush);
      waiting += line;
    },
  };
}
