import type { FastifyInstance, FastifyPluginAsync } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { MEDIA_TYPES, type MediaTypes, type XmlOptions } from '../respond/index.js';
import { drawRoutes, type Route, type RouteSet, type Routes } from '../routing/index.js';
import { StylesheetFolder, type StylesheetFolderOptions } from '../stylesheets/folder.js';
import { nameWidgets } from '../stylesheets/routes.js';
import { formatPicker, type PickFormat, type Responders, respondTo } from './respond-to.js';
import { type ServeOptions, serveRoutes } from './serve-routes.js';
import { sendView, type ViewOptions } from './xslt-view.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** The route table with its helpers. */
    readonly routes: Routes;
    readonly stylesheets: StylesheetFolder;
  }
  interface FastifyReply {
    /** Picks one of the formats and sets `Vary`, but sends nothing. Throws a 406 when none will do. */
    negotiate: PickFormat;
    /** @example reply.respondTo({ json: recipe, xml: recipe, html: () => reply.xslt('show', recipe) }) */
    respondTo(responders: Responders, options?: XmlOptions): FastifyReply;
    /** @example reply.xslt('show', recipe, { root: 'recipe', params: { heading: 'Tonight' } }) */
    xslt(name: string, record: unknown, options?: ViewOptions): FastifyReply;
  }
  interface FastifyContextConfig {
    /** The row of the route table that took the request. */
    readonly route?: Route;
    /** Set instead when the table has the path but not the method, and a 405 or an answer to OPTIONS follows. */
    readonly otherMethod?: true;
  }
}

export interface HandbillOptions extends ServeOptions, Omit<StylesheetFolderOptions<never>, 'log'> {
  readonly routes?: RouteSet;
  /** The folder of stylesheets, or several as layers, of which the first wins. If you pass an open folder, you close it. */
  readonly templates?: string | readonly string[] | StylesheetFolder<never>;
  /** Formats beside json, xml, html and ics. */
  readonly mediaTypes?: MediaTypes;
}

async function folderOf(
  app: FastifyInstance,
  { templates = [], ...options }: HandbillOptions,
): Promise<StylesheetFolder> {
  // The casts drop the type of the host, which only the extension functions and each render's `context` agree on.
  if (templates instanceof StylesheetFolder) return templates as StylesheetFolder;
  const folderOptions = { ...options, log: app.log } as StylesheetFolderOptions<unknown>;
  const folder = await StylesheetFolder.open([templates].flat(), folderOptions);
  app.addHook('onClose', () => folder.close());
  return folder;
}

async function register(app: FastifyInstance, options: HandbillOptions): Promise<void> {
  const { routes = drawRoutes(() => undefined) } = options;
  const mediaTypes = { ...MEDIA_TYPES, ...options.mediaTypes };
  serveRoutes(app, routes, options);

  const folder = await folderOf(app, options);
  const name = (): void => nameWidgets(routes, folder.names);
  name();
  folder.onChange(name);
  app.addHook('onReady', async () => name());

  app.decorate('routes', routes as Routes);
  app.decorate('stylesheets', folder);
  app.decorateReply('negotiate', formatPicker(mediaTypes));
  app.decorateReply('respondTo', function (responders, xmlOptions) {
    return respondTo(this, responders, xmlOptions, mediaTypes);
  });
  app.decorateReply('xslt', function (view, record, viewOptions) {
    return sendView(this, folder, view, record, viewOptions);
  });
}

/**
 * Named routes, `reply.respondTo` and XSLT views for a Fastify app.
 * @example await app.register(handbill, { routes, controllers: { recipes }, templates: 'views' });
 */
export const handbill: FastifyPluginAsync<HandbillOptions> = fastifyPlugin(register, {
  name: 'handbill',
  fastify: '5.x',
});
