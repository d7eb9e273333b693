// Prints the heap that a parsed list of N events and its rendering hold. Needs --expose-gc.
import { fileURLToPath } from 'node:url';
import { compileFile, parseXml } from '../../dist/xslt/index.js';
import { eventsXml } from './events.mjs';

const stylesheet = await compileFile(fileURLToPath(new URL('grouped.xslt', import.meta.url)));
const source = Buffer.from(eventsXml(Number(process.argv[2])));
await stylesheet.transform(eventsXml(500));

function heap() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const before = heap();
const document = parseXml(source);
const held = [document, await stylesheet.transform(document)];
console.log(JSON.stringify({ bytes: heap() - before, held: held.length }));
