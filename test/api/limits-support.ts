import { expect } from 'vitest';
import { freshDatabase } from '../support/database.js';
import { runningService } from '../support/service.js';

export const MB = 1024 * 1024;

/** The service with its default limits, in a process whose heap is too small to take what is far over them. */
export async function cappedService(flags = [], heapMb = 128) {
  return runningService(await freshDatabase(), flags, { node: [`--max-old-space-size=${heapMb}`] });
}

export async function expectToGoOn(service) {
  const created = await service.send('POST', '/events', { title: 'Afterwards', location: 'Hall' });
  expect((await service.get(`/events/${created.json().id}.html`)).body).toBe('<h1>Hall</h1><h4>Afterwards</h4>');
}
