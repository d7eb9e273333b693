import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

const MILLISECONDS = { us: 0.001, ms: 1, s: 1000 };

export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** One run of wrk. It throws if any answer was an error, so that a fast failure cannot pass for speed. */
export async function wrk(url, seconds, connections = 16, header = undefined) {
  const args = ['-t1', `-c${connections}`, `-d${seconds}s`, '--latency', ...(header ? ['-H', header] : [])];
  const { stdout } = await promisify(execFile)('wrk', [...args, url]);
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(`Errors from ${url}:\n${stdout}`);
  const [, p99, unit] = /99%\s+([\d.]+)(\w+)/.exec(stdout);
  return {
    requests: Number(/(\d+) requests in/.exec(stdout)[1]),
    perSecond: Number(/Requests\/sec:\s+([\d.]+)/.exec(stdout)[1]),
    p99: p99 * MILLISECONDS[unit],
  };
}

/**
 * Loads each URL in turn, round after round, so that a noisy machine slows all alike. Gives the rounds by name.
 * With `cpuSecondsOf(name)`, each round also has the server's CPU time a request, as `cpuUs`.
 * `headers` may have a header for each name.
 */
export async function race(urls, { rounds = 5, seconds = 2, connections, cpuSecondsOf, headers } = {}) {
  const results = Object.fromEntries(Object.keys(urls).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, url] of Object.entries(urls)) {
      const before = cpuSecondsOf?.(name);
      const result = await wrk(url, seconds, connections, headers?.[name]);
      if (cpuSecondsOf) result.cpuUs = ((cpuSecondsOf(name) - before) * 1e6) / result.requests;
      // The first round warms up.
      if (round > 0) results[name].push(result);
    }
  }
  return results;
}

/** The median, over the rounds, of how many times as many requests `ours` answered as `theirs`. */
export function ratio(ours, theirs) {
  return median(ours.map(({ perSecond }, round) => perSecond / theirs[round].perSecond));
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Times the work, and the reads of a client that keeps asking the service for a list meanwhile. */
export async function whileReading(url, msBetweenReads, work) {
  const read = async () => assert.ok(Array.isArray(await (await fetch(`${url}/events?limit=5`)).json()));
  const waits = [];
  let isDone = false;
  async function keepReading() {
    for (; !isDone; await sleep(msBetweenReads)) waits.push(await timed(read));
  }
  const reading = keepReading();
  const ms = await timed(work);
  isDone = true;
  await reading;
  return { ms, usualWait: median(waits), worstWait: Math.max(...waits) };
}
