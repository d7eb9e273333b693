import { parentPort, workerData } from 'node:worker_threads';
import type { ReaderData } from './in-thread.js';
import { outlineOf } from './outline.js';

const { bytes, charset, options } = workerData as ReaderData;
parentPort?.postMessage(await outlineOf({ bytes: Buffer.from(bytes.buffer), charset }, options));
