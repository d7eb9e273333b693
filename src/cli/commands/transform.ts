import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { warningText } from '../../lib/stylesheets/entry.js';
import { didYouMean } from '../../lib/text/nearest.js';
import {
  compile,
  compileFile,
  encodeResult,
  type OutputSettings,
  type Stylesheet,
  XsltError,
} from '../../lib/xslt/index.js';
import { drawAppRoutes } from '../../routes.js';
import { BUNDLED_TEMPLATES, localUrl, RENDER_SETTINGS, renderLimits } from '../../settings/derived.js';
import { choice, repeated, words } from '../../settings/kinds.js';
import { pick, type Values, WrongSetting } from '../../settings/setting.js';
import { SETTINGS } from '../../settings/table.js';
import { WIDGET_FUNCTIONS } from '../../widgets/functions/index.js';
import { render } from '../../widgets/render.js';
import { defineCommand } from '../command.js';
import { openInput } from '../input.js';
import { linkedStylesheet, type StylesheetSource } from '../linked-stylesheet.js';
import { OutputFolder } from '../output-folder.js';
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

/** xsltproc ends markup with a line break too. */
function ended(text: string, { method }: OutputSettings): string {
  return method === 'text' || text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** The library knows nothing of flags. */
function withRemedy(error: unknown): never {
  if (error instanceof XsltError && error.code === 'file-refused' && /network|outside/.test(error.reason)) {
    const remedy = error.reason.includes('network')
      ? 'download it, and name its folder with --allow DIR'
      : 'name its folder with --allow DIR';
    error.message = error.message.replace(error.reason, (reason) => `${reason}; ${remedy}`);
  }
  throw error;
}

const FLAGS = {
  param: repeated('NAME=VALUE', 'a string for a top-level xsl:param'),
  output: words('DIR', undefined, 'the folder for the documents of xsl:result-document and exsl:document'),
  allow: repeated('DIR', 'a further folder that the stylesheet may read'),
  engine: choice(
    ['compiled', 'xslt-processor'],
    undefined,
    'by default the compiler, unless it lacks a part of XSLT 3.0 that is needed',
  ),
  ...pick(SETTINGS, 'lenient'),
  ...RENDER_SETTINGS,
  ...pick(SETTINGS, 'timeZone', 'baseUrl'),
};

/** Without a `file`, the source is standard input. */
async function transform(values: Values<typeof FLAGS>, { path, text }: StylesheetSource, file?: string): Promise<void> {
  const options = {
    root: [dirname(path), BUNDLED_TEMPLATES],
    allow: file === undefined ? values.allow : [...values.allow, dirname(file)],
    engine: values.engine,
    lenient: values.lenient,
    functions: WIDGET_FUNCTIONS,
    limits: renderLimits(values),
  };
  const stylesheet = await (text === undefined
    ? compileFile(path, options)
    : compile(text, { ...options, baseUri: path }));
  for (const warning of stylesheet.warnings) warn(`warning: ${warningText(warning)}`);
  const { timeZone, baseUrl = localUrl(SETTINGS.host.fallback, SETTINGS.port.fallback) } = values;
  const routes = drawAppRoutes(baseUrl);
  const params = { 'base-url': values.baseUrl && routes.baseUrl, ...paramsOf(values.param, stylesheet) };
  const folder = values.output === undefined ? undefined : new OutputFolder(values.output);
  let format = stylesheet.output;
  const rendered = await render(stylesheet, await readSource(file), {
    params,
    baseUri: file,
    routes,
    address: () => baseUrl,
    now: Math.floor(Date.now() / 1000),
    timeZone,
    onMessage: warn,
    onFormat(output) {
      format = output;
    },
    onDocument:
      folder && (({ href, text, output }) => folder.add(href, encodeResult(ended(text, output), output.encoding))),
  });
  const result = ended(rendered.text, format);
  const printed = process.stdout.isTTY ? plain(result) : encodeResult(result, format.encoding);
  folder?.write();
  process.stdout.write(printed);
}

export default defineCommand({
  args: 'STYLESHEET [XML|-] | XML',
  details: `Without XML, or with -, it reads standard input. XML alone gets the stylesheet that its <?xml-stylesheet?> names.
The stylesheet may read its own folder, the bundled stylesheets and the folder of the XML.

  curl -s localhost:3000/events/1.xml | handbill transform show.xslt --param heading=Soon
  handbill transform feed.xml
  handbill transform pages.xslt events.xml --output site`,
  settings: FLAGS,
  async run(values, [path, source, ...more]) {
    if (path === undefined || more.length > 0)
      throw new WrongSetting('transform takes a STYLESHEET and at most one XML file, or an XML file alone');
    const linked = source === undefined ? linkedStylesheet(path, values.allow) : undefined;
    const file = linked ? path : source === '-' ? undefined : source;
    await transform(values, linked ?? { path }, file).catch(withRemedy);
  },
});
