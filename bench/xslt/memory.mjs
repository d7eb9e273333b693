// Prints the heap that a parsed list of N events and its rendering hold. Needs --expose-gc.
import { fileURLToPath } from 'node:url';
import { compileFile, parseXml } from '../../dist/lib/xslt/index.js';
import { eventsXml } from './events.mjs';

const stylesheet = await compileFile(fileURLToPath(new URL('grouped.xslt', import.meta.url)));
const events = Number(process.argv[2]);
const source = Buffer.from(eventsXml(events));
await stylesheet.transform(eventsXml(500));

function heap() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

// Many copies are held, as one small tree is lost in the noise of the heap.
const held = [];
const before = heap();
while (held.length < 20_000 / events) {
  const document = parseXml(source);
  held.push([document, Buffer.from(await stylesheet.transform(document))]);
}
console.log((heap() - before) / held.length);
