import { expect } from 'vitest';

/** A report in which nothing is counted and nothing is said. Spread it, and add what a test expects. */
export const NOTHING = {
  created: 0,
  updated: 0,
  unchanged: 0,
  withdrawn: 0,
  skipped: [],
  warnings: [],
  changes: expect.any(Array),
};
