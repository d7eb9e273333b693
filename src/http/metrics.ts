import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { ResponseCache } from './response-cache.js';

const RENDER_BUCKETS = [0.00025, 0.001, 0.005, 0.025, 0.1, 0.5, 2];

/** What `/metrics` reports. Every label comes from the route table or the template folders, never from a request. */
export class Metrics {
  readonly registry = new Registry();
  /** By route, then status. Plain numbers, since prom-client hashes the labels again for each request. */
  readonly #requests = new Map<string, Map<number, number>>();
  readonly #renders: Histogram<'widget'>;

  constructor(cache: ResponseCache) {
    const registers = [this.registry];
    const requests: Counter<'route' | 'status'> = new Counter({
      name: 'handbill_requests_total',
      help: 'Requests answered, by route name and status',
      labelNames: ['route', 'status'],
      registers,
      collect: () => {
        requests.reset();
        for (const [route, counts] of this.#requests) {
          for (const [status, count] of counts) requests.inc({ route, status }, count);
        }
      },
    });
    this.#renders = new Histogram({
      name: 'handbill_render_seconds',
      help: 'Time to apply a stylesheet, by widget',
      labelNames: ['widget'],
      buckets: RENDER_BUCKETS,
      registers,
    });
    this.#total('handbill_cache_hits_total', 'Reads answered from the cache', () => cache.counts.hit);
    this.#total('handbill_cache_misses_total', 'Reads that the cache had to make', () => cache.counts.miss);
    this.#total('handbill_cache_stale_total', 'Old answers served during an outage', () => cache.counts.stale);
    this.#total('process_cpu_seconds_total', 'User and system CPU time', () => {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    });
    this.#level('handbill_cache_bytes', 'Memory that the cache holds', () => cache.bytes);
    this.#level('process_resident_memory_bytes', 'Resident memory', () => process.memoryUsage.rss());
    this.#level('nodejs_heap_size_used_bytes', 'JavaScript heap in use', () => process.memoryUsage().heapUsed);
  }

  countRequest(route: string, status: number): void {
    const counts = this.#requests.get(route) ?? new Map<number, number>();
    if (counts.size === 0) this.#requests.set(route, counts);
    counts.set(status, (counts.get(status) ?? 0) + 1);
  }

  noteRender(widget: string, milliseconds: number): void {
    this.#renders.observe({ widget }, milliseconds / 1000);
  }

  #total(name: string, help: string, read: () => number): void {
    const collect = (): void => {
      counter.reset();
      counter.inc(read());
    };
    const counter = new Counter({ name, help, registers: [this.registry], collect });
  }

  #level(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name, help, registers: [this.registry], collect: () => gauge.set(read()) });
  }
}
