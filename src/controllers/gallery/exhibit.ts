import { sep } from 'node:path';
import type { FastifyBaseLogger } from 'fastify';
import { QUERY_NAMES } from '../../events/query.js';
import type { AnswerParts } from '../../http/answer.js';
import { lastOf, type Query } from '../../lib/routing/query.js';
import { type StylesheetEntry, warningText } from '../../lib/stylesheets/entry.js';
import { resultType } from '../../lib/stylesheets/output.js';
import type { Instant } from '../../lib/time/zone.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import { messageOf } from '../../lib/xslt/errors.js';
import { declaration } from '../../widgets/declared-query.js';
import { NoSuchWidget, StylesheetFailed } from '../../widgets/errors.js';
import { widgetNamed } from '../../widgets/folder.js';
import { isHtml, THEMES } from '../../widgets/page.js';
import { linkTo, type Service } from '../service.js';
import { upcomingWidgetAnswer } from '../widget-answers.js';
import { fieldFor, filled, optionsOf } from './controls.js';
import { paramsOf, snippetsOf } from './snippets.js';

/** One widget, as the gallery shows it. */
export interface Exhibit {
  record: object;
  goodUntil: Instant;
}

const MOST_WARNINGS = 5;
const LONGEST_TEXT = 5000;
const LONGEST_HTML = 2_000_000;
/** What would act on the page round it, and so is shown in a frame. */
const UNRULY = /<(?:html|body|base|meta|link|style|plaintext|script(?! type="application\/ld\+json"))\b/i;
const UNESCAPED = /disable-output-escaping|use-character-maps/;

function previewOf(parts: AnswerParts, source: string): { kind: 'inline' | 'frame' | 'text'; content: string } {
  const { body } = parts;
  if (!isHtml(parts) || body.length > LONGEST_HTML) {
    return { kind: 'text', content: body.length > LONGEST_TEXT ? `${body.slice(0, LONGEST_TEXT)}…` : body };
  }
  return { kind: UNRULY.test(body) || UNESCAPED.test(source) ? 'frame' : 'inline', content: body };
}

/** The gallery is public, so a fault or a warning names the file but not the folders above it. */
function withoutFolders(error: unknown, folders: readonly string[]): string {
  return folders.reduce((text, folder) => text.replaceAll(folder + sep, '').replaceAll(folder, '.'), messageOf(error));
}

/** Those of the version that is served. The last one tells why a stylesheet runs on xslt-processor, if it does. */
function warningsOf({ stylesheet }: StylesheetEntry, folders: readonly string[]): string[] {
  const all = (stylesheet?.warnings ?? []).map((warning) => withoutFolders(warningText(warning), folders));
  const rest = all.length - MOST_WARNINGS;
  return rest > 1 ? [...all.slice(-MOST_WARNINGS), `${rest} more are listed by handbill check.`] : all;
}

/** The part of the gallery's query that is for one widget, under the names that the widget knows. */
function queryFor({ name, stylesheet }: StylesheetEntry, settings: Query): Query {
  const params = stylesheet?.params.map((param) => param.name) ?? [];
  const values = [...QUERY_NAMES, ...params].map((param) => [param, lastOf(settings, fieldFor(name, param))] as const);
  return Object.fromEntries(values.filter(([, value]) => value));
}

/** `settings` holds the gallery's own fields only. If they are not `isValid`, nothing is rendered. */
export async function exhibitOf(
  service: Service,
  log: FastifyBaseLogger,
  entry: StylesheetEntry,
  { settings, isValid }: { settings: Query; isValid: boolean },
): Promise<Exhibit> {
  const { name, stylesheet, source = '' } = entry;
  const { folder } = service.renderer;
  const query = queryFor(entry, settings);
  const faults: unknown[] = entry.error === undefined ? [] : [entry.error];
  let parts: AnswerParts | undefined;
  let goodUntil = Infinity;
  try {
    if (stylesheet !== undefined && isValid) {
      parts = await upcomingWidgetAnswer(service, { widget: widgetNamed(folder, name), query, log });
    }
  } catch (error) {
    const isOwnFault =
      error instanceof StylesheetFailed || error instanceof NoSuchWidget || error instanceof InvalidFields;
    if (!isOwnFault) throw error;
    faults.push(error.cause ?? error);
    // A render that ran out of time may not do so again.
    goodUntil = 0;
  }

  const theme = THEMES.find((each) => each === lastOf(settings, 'theme'));
  const type = stylesheet && resultType(stylesheet.output);
  const layout = type && isHtml({ type }) ? { layout: 'page', theme } : {};
  const links = [
    { label: 'Open', href: parts && linkTo(service, 'widget', name, { params: paramsOf(query), ...layout }) },
    { label: 'Source XML', href: parts?.links?.alternate },
    { label: 'Stylesheet', href: stylesheet && linkTo(service, 'stylesheet', name, { format: 'xslt' }) },
  ];
  const record = {
    name,
    about: (stylesheet && declaration(stylesheet, 'about')?.text) ?? '',
    fault: faults.map((fault) => withoutFolders(fault, folder.folders)).join('\n\n'),
    warnings: warningsOf(entry, folder.folders),
    preview: parts && previewOf(parts, source),
    links: links.filter(({ href }) => href !== undefined),
    controls: optionsOf(entry).map((control) => filled(control, settings)),
    snippets: type === undefined ? [] : snippetsOf(service.routes, { name, type, query, theme }),
  };
  return { record, goodUntil: Math.min(goodUntil, parts?.goodUntil ?? Infinity) };
}
