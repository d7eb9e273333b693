import { existsSync, readdirSync } from 'node:fs';

/** Other people's test files, which lie beside the project and are no part of it. The tests in this folder read them. */
export const SHARED = new URL('../../../../shared/', import.meta.url);

export const hasShared = existsSync(SHARED);

/** Vitest calls this when the integration tests have ended. */
export function teardown() {
  if (hasShared) return;
  const files = readdirSync(new URL('.', import.meta.url)).filter((name) => name.endsWith('.test.ts'));
  console.warn(`There is no ../shared, so these were left out of test/integration/public: ${files.join(', ')}`);
}
