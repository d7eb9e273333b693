import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Catalogue } from '../events/catalogue.js';
import { type Source, sourcesByCalendar } from '../sources/source.js';
import type { ResponseCache } from './response-cache.js';

const RENDER_BUCKETS = [0.00025, 0.001, 0.005, 0.025, 0.1, 0.5, 2];

/** What `/metrics` reports. Every label comes from the route table, the template folders or the calendars, never from a request. */
export class Metrics {
  readonly registry = new Registry();
  /** By route, then status. Plain numbers, since prom-client hashes the labels again for each request. */
  readonly #requests = new Map<string, Map<number, number>>();
  readonly #renders: Histogram<'widget'>;

  constructor(cache: ResponseCache, catalogue: Catalogue) {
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
    this.#ofSources(
      'handbill_source_success_age_seconds',
      'Time since a source was last synced, or since it was set if it never was',
      catalogue,
      ({ last_sync, set_at }) => catalogue.now() - (last_sync?.succeeded_at ?? set_at),
    );
    this.#ofSources('handbill_source_failures', 'Fetches that failed in a row', catalogue, ({ failures }) => failures);
    this.#ofSources('handbill_source_held', '1 while a sync is held', catalogue, ({ hold }) => (hold ? 1 : 0));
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

  /** From the database, so every instance says the same, whichever has fetched. */
  #ofSources(name: string, help: string, { database }: Catalogue, read: (source: Source) => number): void {
    async function collect(): Promise<void> {
      const sources = await sourcesByCalendar(database.read);
      gauge.reset();
      for (const [calendar, source] of sources) if (source.url !== null) gauge.set({ calendar }, read(source));
    }
    const gauge = new Gauge({ name, help, labelNames: ['calendar'], registers: [this.registry], collect });
  }

  #level(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({ name, help, registers: [this.registry], collect: () => gauge.set(read()) });
  }
}
