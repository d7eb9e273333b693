// The XSLT compiler beside libxslt (Debian's python3-lxml) and xslt-processor. Serializing is included.
// Rounds are interleaved and count the CPU time of all threads; each figure is the median round.
// Usage: node bench/xslt.mjs [WORKLOAD...]
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { XmlParser, Xslt } from 'xslt-processor';
import { compileFile, parseXml } from '../dist/lib/xslt/index.js';
import { median } from './support/load.mjs';
import { compareDocBook } from './xslt/docbook.mjs';
import { eventsXml } from './xslt/events.mjs';

const [ROUNDS, ROUND_MS, WARM_UP_MS] = [7, 100, 700];
const GENERAL = ['recursion', 'strings', 'sorting', 'identity', 'patterns', 'numbering'];
const wanted = (name) => process.argv.length === 2 || process.argv.includes(name);
const pathOf = (name) => fileURLToPath(new URL(`xslt/${name}`, import.meta.url));

const python = spawn('/usr/bin/python3', [pathOf('libxslt.py')], { stdio: ['pipe', 'pipe', 'inherit'] });
const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();

async function libxslt(request) {
  python.stdin.write(`${JSON.stringify({ ...request, ms: ROUND_MS })}\n`);
  const { value } = await answers.next();
  if (value === undefined) throw new Error('libxslt did not answer; install python3-lxml');
  return JSON.parse(value);
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Milliseconds for one render. Measuring the result makes V8 join its pieces, as sending it would. */
async function time(render, ms) {
  const start = cpuMs();
  let runs = 0;
  for (; cpuMs() - start < ms; runs += 4) {
    for (let run = 0; run < 4; run++) Buffer.byteLength(await render());
  }
  return (cpuMs() - start) / runs;
}

async function renderer(name, source, parsing) {
  const stylesheet = await compileFile(pathOf(`${name}.xslt`));
  const input = parsing ? Buffer.from(source) : parseXml(source);
  const render = () => stylesheet.transform(input);
  await time(render, WARM_UP_MS);
  return render;
}

/** libxslt runs `peer`, which has to give the same result. */
async function compare(name, events, parsing, peer = name) {
  const source = eventsXml(events);
  const render = await renderer(name, source, parsing);
  const [ours, theirs] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const { ms, output } = await libxslt({ stylesheet: pathOf(`${peer}.xslt`), source, parsing });
    if (output.trim() !== (await render()).trim()) throw new Error(`${name}: the two results differ`);
    theirs.push(ms);
    ours.push(await time(render, ROUND_MS));
  }
  const ratio = median(ours.map((ms, round) => theirs[round] / ms));
  const label = `${name}, ${events} events${parsing ? ', with parsing' : ''}`;
  const times = `${median(ours).toFixed(3)} ms, libxslt ${median(theirs).toFixed(3)} ms`;
  console.log(`${label.padEnd(38)}${ratio.toFixed(1).padStart(5)} x libxslt  (${times})`);
  return { ratio, ms: median(ours) };
}

async function compareProcessor(ours) {
  const [parser, source] = [new XmlParser(), eventsXml(50)];
  const stylesheet = parser.xmlParse(readFileSync(pathOf('grouped.xslt'), 'utf8'));
  const render = () => new Xslt().xsltProcess(parser.xmlParse(source), stylesheet);
  await time(render, WARM_UP_MS);
  const ms = await time(render, WARM_UP_MS);
  console.log(`grouped, 50 events, with parsing: ${(ms / ours).toFixed(0)} x xslt-processor (${ms.toFixed(1)} ms)`);
}

async function timeGrowth(few, many, parsing) {
  const [small, large] = [
    await renderer('grouped', eventsXml(few), parsing),
    await renderer('grouped', eventsXml(many), parsing),
  ];
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++)
    ratios.push((await time(large, 2 * ROUND_MS)) / (await time(small, ROUND_MS)));
  return median(ratios).toFixed(1);
}

async function growth(few, many) {
  const bytes = (events) => Number(execFileSync(process.execPath, ['--expose-gc', pathOf('memory.mjs'), `${events}`]));
  const times = `${await timeGrowth(few, many, false)} x the time (${await timeGrowth(few, many, true)} x with parsing)`;
  console.log(`${few} to ${many} events: ${times}, ${(bytes(many) / bytes(few)).toFixed(1)} x the memory`);
  const theirs = async (events) =>
    (await libxslt({ stylesheet: pathOf('grouped.xslt'), source: eventsXml(events), parsing: true })).ms;
  console.log(`  libxslt: ${((await theirs(many)) / (await theirs(few))).toFixed(1)} x with parsing`);
}

if (wanted('grouped')) {
  await compare('grouped', 50, false);
  const { ms } = await compare('grouped', 50, true);
  await compare('grouped', 500, false);
  await compare('grouped', 500, true);
  await compareProcessor(ms);
}
if (wanted('grouped2')) await compare('grouped2', 50, false, 'grouped');
const ratios = [];
for (const name of GENERAL.filter(wanted)) ratios.push((await compare(name, 500, false)).ratio);
if (ratios.length > 0) {
  const mean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length);
  console.log(`general programs, geometric mean: ${mean.toFixed(1)} x libxslt`);
}
if (wanted('growth')) {
  await growth(50, 500);
  await growth(500, 5000);
}
if (wanted('docbook')) compareDocBook(ROUNDS);
python.stdin.end();
