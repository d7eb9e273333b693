import { StylesheetFolder, type StylesheetFolderOptions } from '../lib/stylesheets/folder.js';
import { didYouMean } from '../lib/text/nearest.js';
import { quote } from '../lib/text/quote.js';
import type { Stylesheet } from '../lib/xslt/index.js';
import { templateFolders } from '../settings/derived.js';
import type { Settings } from '../settings/table.js';
import { checkDeclaredQuery } from './declared-query.js';
import { NoSuchWidget, StylesheetFailed } from './errors.js';
import { WIDGET_FUNCTIONS, type WidgetHost } from './functions/index.js';

export type WidgetFolder = StylesheetFolder<WidgetHost>;

/** The stylesheets that make whole pages. They are not served by name. */
export const PARTS = ['_page', '_calendar', '_gallery', '_docs'] as const;

/** These come from the settings alone. From a query, the first could point a widget's links anywhere. */
export const SETTING_PARAMS = ['base-url', 'calendar-name'];

export interface Widget {
  readonly name: string;
  readonly stylesheet: Stylesheet<WidgetHost>;
  /** The query parameters that change its result, beside the filters. */
  readonly paramNames: readonly string[];
}

/** Every request for a widget needs its parameters' names, also one that the cache answers. */
const widgets = new WeakMap<Stylesheet<WidgetHost>, Widget>();

/** Compiles the user's stylesheets, laid over the bundled ones. */
export function openWidgetFolder(
  settings: Pick<Settings, 'templates'> & Partial<Pick<Settings, 'lenient'>>,
  options: Pick<StylesheetFolderOptions<WidgetHost>, 'limits' | 'log' | 'watch'>,
): Promise<WidgetFolder> {
  const own = { functions: WIDGET_FUNCTIONS, parts: PARTS, check: checkDeclaredQuery, lenient: settings.lenient };
  return StylesheetFolder.open(templateFolders(settings), { ...options, ...own });
}

/** Throws `NoSuchWidget`, or `StylesheetFailed` if no version of the file has compiled. */
export function widgetNamed(folder: WidgetFolder, name: string): Widget {
  const entry = folder.get(name);
  if (entry === undefined) throw new NoSuchWidget(`No widget is named ${quote(name)}${didYouMean(name, folder.names)}`);
  const { stylesheet, error } = entry;
  if (stylesheet === undefined) throw new StylesheetFailed(name, error);
  let widget = widgets.get(stylesheet);
  if (widget === undefined) {
    const paramNames = stylesheet.params.map((param) => param.name).filter((param) => !SETTING_PARAMS.includes(param));
    widget = { name, stylesheet, paramNames };
    widgets.set(stylesheet, widget);
  }
  return widget;
}
