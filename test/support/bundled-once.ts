import * as entries from '../../src/lib/stylesheets/entry.js';
import { BUNDLED_TEMPLATES } from '../../src/settings/derived.js';

/*
 * Compiling the bundled stylesheets is half of the time that it takes to build an app. No test changes them, so apps
 * that have no folder of their own, and the same limits, share the result.
 */
const { loadEntry } = entries;
const loaded = new Map();

function loadOnce(name, path, options, previous) {
  if (String(options.root) !== BUNDLED_TEMPLATES) return loadEntry(name, path, options, previous);
  const key = JSON.stringify([name, options.limits, options.engine, Object.keys(options.functions ?? {})]);
  if (!loaded.has(key)) loaded.set(key, loadEntry(name, path, options, previous));
  return loaded.get(key);
}

// Not a spy, which Vitest would take off again after the first file.
Object.defineProperty(entries, 'loadEntry', { value: loadOnce });
