import type { Action } from '../lib/fastify/index.js';
import { contentTypeOf } from '../lib/respond/index.js';
import { openApiOf } from '../openapi/document.js';
import { outlineOf } from '../openapi/outline.js';
import { assetText } from '../widgets/assets.js';
import { linkTo, type Service } from './service.js';
import { withPage } from './widget-answers.js';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'";

export function docsController(service: Service): Record<'openapi' | 'show', Action> {
  const { routes, catalogue, settings, cache, renderer } = service;
  const document = openApiOf(routes.table, catalogue.validator.fields, settings.baseUrl ? routes.baseUrl : '/');
  return {
    openapi: (_request, reply) =>
      cache.send(reply, 'openapi', async () => ({
        type: contentTypeOf('json'),
        body: JSON.stringify(document),
      })),

    show: (_request, reply) =>
      cache.send(reply, 'docs', async () => {
        const links = { gallery: linkTo(service, 'root'), openapi: linkTo(service, 'openapi') };
        const record = { ...outlineOf(document), ...links, css: assetText('docs.css') };
        const answer = { type: contentTypeOf('html'), headers: { 'content-security-policy': POLICY } };
        return withPage(service, answer, (today) => renderer.renderPart('_docs', record, undefined, today));
      }),
  };
}
