import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { hasShared } from './test/integration/public/shared-folder.js';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/integration/**'],
          setupFiles: ['test/support/seed.ts', 'test/support/bundled-once.ts'],
          // Loading the service afresh for each file would take a third of the time. So tests must undo their spies.
          isolate: false,
          maxWorkers: Math.min(availableParallelism(), 4),
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'integration',
          include: ['test/integration/**/*.test.ts'],
          exclude: hasShared ? [] : ['test/integration/public/**'],
          globalSetup: ['test/integration/public/shared-folder.ts'],
          setupFiles: ['test/support/seed.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: 180_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
