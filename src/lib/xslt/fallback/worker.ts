import { createRequire } from 'node:module';
import { MessageChannel, Worker } from 'node:worker_threads';
import { type Report, serveJobs, type TransformJob } from './job.js';

export type Outcome = Exclude<Report, { kind: 'ready' }> | { readonly kind: 'time-limit' };

export interface Listeners {
  /** Gives the text of a document, or undefined if there is none. What it throws ends the job. */
  read(uri: string): string | undefined;
  message(text: string): void;
}

const RESOURCE_LIMITS = { maxOldGenerationSizeMb: 512, stackSizeMb: 16 };
const IDLE_MS = 30_000;

/** A thread that runs xslt-processor, which cannot be stopped in any other way than by ending it. */
class Thread {
  isAlive = true;
  readonly ready: Promise<void>;
  private readonly worker: Worker;
  private readonly channel = new MessageChannel();
  private readonly answered = new Int32Array(new SharedArrayBuffer(4));
  private idle: NodeJS.Timeout | undefined;
  private hear: (report: Report) => void = () => undefined;

  constructor() {
    const { port1, port2: port } = this.channel;
    const library = createRequire(import.meta.url).resolve('xslt-processor');
    const program = `const { workerData, receiveMessageOnPort } = require('node:worker_threads');
      (${serveJobs})(require(workerData.library), workerData, receiveMessageOnPort);`;
    const workerData = { library, port, answered: this.answered };
    this.worker = new Worker(program, {
      eval: true,
      execArgv: [],
      workerData,
      transferList: [port],
      resourceLimits: RESOURCE_LIMITS,
    });
    this.ready = new Promise((resolve, reject) => {
      this.hear = (report) =>
        report.kind === 'ready'
          ? resolve()
          : reject(new Error(`xslt-processor did not start: ${'text' in report && report.text}`));
    });
    port1.on('message', (report: Report) => this.hear(report)).unref();
    this.worker.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      this.stop();
      this.hear({ kind: code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'output-limit' : 'failed', text: message });
    });
  }

  async run(job: TransformJob, timeMs: number, listeners: Listeners): Promise<Outcome> {
    clearTimeout(this.idle);
    this.worker.ref();
    await this.ready;
    let timer: NodeJS.Timeout | undefined;
    let isClean = false;
    try {
      const outcome = await new Promise<Outcome>((resolve, reject) => {
        timer = setTimeout(() => resolve({ kind: 'time-limit' }), Math.min(timeMs, 2 ** 31 - 1));
        this.hear = (report) => {
          try {
            if (report.kind === 'message') listeners.message(report.text);
            else if (report.kind === 'read') this.answer(listeners.read(report.text));
            else if (report.kind !== 'ready') resolve(report);
          } catch (error) {
            reject(error);
          }
        };
        this.channel.port1.postMessage(job);
      });
      isClean = outcome.kind !== 'time-limit';
      return outcome;
    } finally {
      clearTimeout(timer);
      this.hear = () => undefined;
      this.worker.unref();
      if (isClean) this.idle = setTimeout(() => this.stop(), IDLE_MS).unref();
      else this.stop();
    }
  }

  private answer(text: string | undefined): void {
    this.channel.port1.postMessage(text);
    Atomics.store(this.answered, 0, 1);
    Atomics.notify(this.answered, 0);
  }

  private stop(): void {
    this.isAlive = false;
    this.channel.port1.close();
    void this.worker.terminate();
  }
}

/** Jobs take turns on one thread, so that a flood of requests cannot start a flood of threads. */
class Queue {
  private thread: Thread | undefined;
  private last: Promise<unknown> = Promise.resolve();

  /** The time limit starts when the job does. */
  run(job: TransformJob, timeMs: number, listeners: Listeners): Promise<Outcome> {
    const outcome = this.last.then(() => {
      if (!this.thread?.isAlive) this.thread = new Thread();
      return this.thread.run(job, timeMs, listeners);
    });
    this.last = outcome.then(
      () => undefined,
      () => undefined,
    );
    return outcome;
  }
}

export const PROCESSOR = new Queue();
