import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { warningText } from '../../lib/stylesheets/entry.js';
import { didYouMean } from '../../lib/text/nearest.js';
import { compileFile, encodeResult, type Stylesheet } from '../../lib/xslt/index.js';
import { drawAppRoutes } from '../../routes.js';
import { BUNDLED_TEMPLATES, localUrl, RENDER_SETTINGS, renderLimits } from '../../settings/derived.js';
import { choice, repeated } from '../../settings/kinds.js';
import { pick, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { WIDGET_FUNCTIONS } from '../../widgets/functions/index.js';
import { render } from '../../widgets/render.js';
import { defineCommand } from '../command.js';
import { openInput } from '../input.js';
import { plain, warn } from '../terminal.js';

function paramsOf(given: readonly string[], { params }: Pick<Stylesheet, 'params'>): Record<string, string> {
  const declared = params.map(({ name }) => name);
  const pairs = given.map((pair) => {
    const at = pair.indexOf('=');
    if (at < 1) throw new WrongSetting(`--param must be name=value, not "${pair}"`);
    const name = pair.slice(0, at);
    if (!declared.includes(name))
      warn(`warning: the stylesheet has no parameter "${name}"${didYouMean(name, declared)}`);
    return [name, pair.slice(at + 1)];
  });
  return Object.fromEntries(pairs);
}

async function readSource(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined) return buffer(process.stdin);
  return buffer(openInput(file)).catch((cause: NodeJS.ErrnoException) => {
    throw new Error(`cannot read ${file}: ${cause.code === 'ENOENT' ? 'there is no such file' : cause.message}`, {
      cause,
    });
  });
}

export default defineCommand({
  args: 'STYLESHEET [XML|-]',
  details: `Without XML, or with -, it reads standard input. The stylesheet may read its own folder, the bundled
stylesheets and the folder of the XML.

  curl -s localhost:3000/events/1.xml | handbill transform show.xslt --param heading=Soon`,
  settings: {
    param: repeated('NAME=VALUE', 'a string for a top-level xsl:param'),
    engine: choice(['compiled', 'xslt-processor'], undefined, 'by default the compiler, unless XSLT 2.0 is needed'),
    allow: repeated('DIR', 'a further folder that the stylesheet may read'),
    ...RENDER_SETTINGS,
    ...pick(SETTINGS, 'timeZone', 'baseUrl'),
  },
  async run(values, [path, source = '-', ...more]) {
    if (path === undefined || more.length > 0)
      throw new WrongSetting('transform takes a STYLESHEET and at most one XML file');
    const file = source === '-' ? undefined : source;
    const stylesheet = await compileFile(path, {
      root: [dirname(path), BUNDLED_TEMPLATES],
      allow: file === undefined ? values.allow : [...values.allow, dirname(file)],
      engine: values.engine,
      functions: WIDGET_FUNCTIONS,
      limits: renderLimits(values),
    });
    for (const warning of stylesheet.warnings) warn(`warning: ${warningText(warning)}`);
    const { timeZone, baseUrl = localUrl(SETTINGS.host.fallback, SETTINGS.port.fallback) } = values;
    const routes = drawAppRoutes(baseUrl);
    const params = { 'base-url': values.baseUrl && routes.baseUrl, ...paramsOf(values.param, stylesheet) };
    const { text: result } = await render(stylesheet, await readSource(file), {
      params,
      baseUri: file,
      routes,
      address: () => baseUrl,
      now: Math.floor(Date.now() / 1000),
      timeZone,
      onMessage: warn,
    });
    const { method, encoding } = stylesheet.output;
    // xsltproc ends markup with a line break too.
    const text = method === 'text' || result === '' || result.endsWith('\n') ? result : `${result}\n`;
    process.stdout.write(process.stdout.isTTY ? plain(text) : encodeResult(text, encoding));
  },
});
