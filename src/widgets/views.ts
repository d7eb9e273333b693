import { join } from 'node:path';
import { toXml } from '../lib/respond/to-xml.js';
import type { RouteSet } from '../lib/routing/index.js';
import { compileFile, type ExtensionFunctions, type Stylesheet } from '../lib/xslt/index.js';
import { BUNDLED_TEMPLATES } from '../settings/derived.js';
import { NAMESPACE, WIDGET_FUNCTIONS, type WidgetHost } from './functions/index.js';
import { routeUrl } from './functions/links.js';
import { render } from './render.js';

/** The editor's pages, in xslt_templates/admin. */
export type View =
  | 'account'
  | 'calendar'
  | 'calendars'
  | 'confirm'
  | 'error'
  | 'event'
  | 'events'
  | 'import'
  | 'invitation'
  | 'people'
  | 'person'
  | 'preview'
  | 'sign-in'
  | 'submit';

const FUNCTIONS: ExtensionFunctions<WidgetHost> = {
  [NAMESPACE]: {
    ...WIDGET_FUNCTIONS[NAMESPACE],
    /** As `hb:url`, without the host: the cookie is for whatever name the browser has used. */
    path(call, name, ...args) {
      const texts = args.map((each) => call.string(each));
      const { pathname, search } = new URL(routeUrl(call.host.routes, call.string(name), texts));
      return pathname + search;
    },
  },
};

/** Each is compiled when it is first shown. A user's folder has no say in them, so no broken file can lock anyone out. */
const compiled = new Map<View, Promise<Stylesheet<WidgetHost>>>();

/** Applies a view to a record, whose outermost element is then `<page>`. */
export async function renderView(
  view: View,
  record: object,
  host: { routes: RouteSet; timeZone: string; now: number } & Pick<WidgetHost, 'calendars'>,
): Promise<string> {
  const path = join(BUNDLED_TEMPLATES, 'admin', `${view}.xslt`);
  const stylesheet = compiled.get(view) ?? compileFile(path, { root: BUNDLED_TEMPLATES, functions: FUNCTIONS });
  compiled.set(view, stylesheet);
  const options = { ...host, address: () => host.routes.baseUrl, encoding: 'UTF-8' };
  return (await render(await stylesheet, toXml(record, { root: 'page' }), options)).text;
}
