import { sendCached } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import { contentTypeOf } from '../lib/respond/index.js';
import { openApiOf } from '../openapi/document.js';
import { outlineOf } from '../openapi/outline.js';
import { assetText } from './assets.js';
import { linkTo, type Service } from './service.js';
import { renderPart } from './views/page.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

export function docsController(service: Service): Record<'openapi' | 'show', Action> {
  const { routes, catalogue, settings, cache } = service;
  const document = openApiOf(routes.table, catalogue.validator.fields, settings.baseUrl ? routes.baseUrl : '/');
  return {
    openapi: (_request, reply) =>
      sendCached(reply, cache, 'openapi', async () => ({
        type: contentTypeOf('json'),
        body: JSON.stringify(document),
      })),

    show: (request, reply) =>
      sendCached(reply, cache, 'docs', async () => {
        const links = { gallery: linkTo(service, 'root'), openapi: linkTo(service, 'openapi') };
        const body = await renderPart(request, 'docs', {
          ...outlineOf(document),
          ...links,
          css: assetText('docs.css'),
        });
        return { type: contentTypeOf('html'), body, headers: { 'content-security-policy': POLICY } };
      }),
  };
}
