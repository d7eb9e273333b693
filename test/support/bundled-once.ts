import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as entries from '../../src/lib/stylesheets/entry.js';
import { BUNDLED_TEMPLATES } from '../../src/settings/derived.js';

/*
 * Compiling the bundled stylesheets is half of the time that it takes to build an app. No test changes them, so apps
 * with the same limits share the result, unless their own folder has a file in place of a bundled one.
 */
const { loadEntry } = entries;
const BUNDLED = readdirSync(BUNDLED_TEMPLATES);
const loaded = new Map();

function loadOnce(name, path, options, previous) {
  const ownFolders = options.root.filter((folder) => folder !== BUNDLED_TEMPLATES);
  const isOverlaid = ownFolders.some((folder) => BUNDLED.some((file) => existsSync(join(folder, file))));
  if (isOverlaid || dirname(path) !== BUNDLED_TEMPLATES) return loadEntry(name, path, options, previous);
  const key = JSON.stringify([name, options.limits, options.engine, Object.keys(options.functions ?? {})]);
  if (!loaded.has(key)) loaded.set(key, loadEntry(name, path, options, previous));
  return loaded.get(key);
}

// This file runs again before each test file, so a spy would not keep what it has loaded.
if (loadEntry.name !== loadOnce.name) Object.defineProperty(entries, 'loadEntry', { value: loadOnce });
