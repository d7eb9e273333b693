import Fastify, { type FastifyInstance } from 'fastify';
import { describe, expect, it, onTestFinished } from 'vitest';
import handbill, { type Action, type HandbillOptions, HttpError } from '../../../src/lib/fastify/index.js';
import { drawRoutes } from '../../../src/lib/routing/index.js';

const echo: Action = (request, reply) =>
  reply.respondTo({ json: { action: request.routeOptions.config.route?.action, ...request.params }, xml: {} });
const actions = ['index', 'create', 'show', 'update', 'destroy', 'latest', 'page', 'loan', 'spec', 'home'];
const controllers = { books: Object.fromEntries(actions.map((action) => [action, echo])) };

function library(): HandbillOptions {
  const routes = drawRoutes((map) => [
    map.root('books#home'),
    map.resources('books', { except: ['new', 'edit'], collection: { latest: 'get' }, member: { page: 'get' } }),
    map.get('books/:id/loans/:date', 'books#loan'),
    map.get('spec.json', { to: 'books#spec', format: false }),
    map.get('(/:locale)/café', 'books#home'),
  ]);
  return { routes, controllers };
}

function newApp(): FastifyInstance {
  const app = Fastify();
  onTestFinished(() => app.close());
  return app;
}

describe('matching', () => {
  const slug = `1-${'long-'.repeat(100)}`;

  it.each([
    ['GET', '/', { action: 'home' }],
    ['GET', '/books/', { action: 'index' }],
    ['POST', '/books.json', { action: 'create', format: 'json' }],
    ['GET', '/books/1-emma.json?a=b', { action: 'show', id: '1-emma', format: 'json' }],
    ['GET', '/books/latest.json', { action: 'latest', format: 'json' }],
    ['GET', '/books/latest-news', { action: 'show', id: 'latest-news' }],
    ['PUT', '/books/1', { action: 'update', id: '1' }],
    ['PATCH', '/books/a%2Fb/', { action: 'update', id: 'a/b' }],
    ['DELETE', `/books/${slug}`, { action: 'destroy', id: slug }],
    ['GET', `/books/${slug}/page`, { action: 'page', id: slug }],
    ['GET', '/books/1/loans/2027-04-23T19:00', { action: 'loan', id: '1', date: '2027-04-23T19:00' }],
    ['GET', '/spec.json', { action: 'spec' }],
    ['GET', '/fr/caf%C3%A9', { action: 'home', locale: 'fr' }],
    ['GET', '/caf%C3%A9', { action: 'home' }],
  ] as const)('%s case %#, alone and under a prefix', async (method, url, expected) => {
    const app = newApp();
    app.register(async (scope) => scope.register(handbill, library()));
    app.register(async (scope) => scope.register(handbill, library()), { prefix: '/api/v1' });
    expect((await app.inject({ method, url })).json()).toEqual(expected);
    expect((await app.inject({ method, url: `/api/v1${url}` })).json()).toEqual(expected);
  });

  it.each([
    ['GET', '/books/1.foo', 406, undefined],
    ['GET', '/bookshelf', 404, undefined],
    ['GET', '/spec.json.xml', 404, undefined],
    ['OPTIONS', '/nothing', 404, undefined],
    ['HEAD', '/books/1', 200, undefined],
    ['PUT', '/books/latest', 405, 'GET, HEAD, OPTIONS'],
    ['POST', '/', 405, 'GET, HEAD, OPTIONS'],
    ['DELETE', '/books.xml', 405, 'GET, HEAD, POST, OPTIONS'],
    ['OPTIONS', '/books/1', 204, 'GET, HEAD, PUT, PATCH, DELETE, OPTIONS'],
  ] as const)('%s %s is %i', async (method, url, status, allow) => {
    const { statusCode, headers } = await newApp().register(handbill, library()).inject({ method, url });
    expect([statusCode, headers.allow]).toEqual([status, allow]);
  });

  it('leaves ordinary routes their paths and parameters', async () => {
    const app = newApp().register(handbill, library());
    app.get('/books/:own/page', async (request) => request.params);
    app.get('/*', async () => 'fallback');
    expect((await app.inject('/books/1/page')).json()).toEqual({ own: '1' });
    expect((await app.inject('/bookshelf')).body).toBe('fallback');
    expect((await app.inject('/books')).json()).toEqual({ action: 'index' });
  });

  it('holds more routes under one parameter than Fastify has constraints for one URL', async () => {
    const routes = drawRoutes((map) => Array.from({ length: 50 }, (_, n) => map.get(`:org/r${n}`, 'books#show')));
    const app = newApp().register(handbill, { routes, controllers });
    expect((await app.inject('/acme/r49')).json()).toEqual({ action: 'show', org: 'acme' });
  });
});

describe('registering', () => {
  it('serves a route that is drawn before the app is ready, and refuses a later one', async () => {
    const app = newApp();
    await app.register(handbill, { controllers });
    app.routes.draw((map) => map.lateOne?.('late', 'books#show'));
    expect((await app.inject(app.routes.path('late_one'))).json()).toEqual({ action: 'show' });
    expect(() => app.routes.draw((map) => map.get('later', 'books#show'))).toThrow();
    expect(app.routes.table).toHaveLength(1);
  });

  it.each([
    ['boks#show', 'needs the controller "boks", which is missing; did you mean "books"?'],
    ['books#shwo', 'needs the action "books#shwo", which is missing; did you mean "show"?'],
    ['books#toString', 'needs the action "books#toString"'],
  ] as const)('does not start without %s', async (to, message) => {
    const routes = drawRoutes((map) => map.get('a', to));
    await expect(Fastify().register(handbill, { routes, controllers }).ready()).rejects.toThrow(message);
  });

  it('gives each route its own limits and hooks, and its errors to the app’s handler', async () => {
    const app = newApp();
    app.setErrorHandler((error: HttpError, _request, reply) => reply.code(error.statusCode).send(error.name));
    app.register(handbill, {
      ...library(),
      routeOptions: ({ action }) => ({
        bodyLimit: action === 'create' ? 5 : 100,
        onRequest: async (request) => {
          if (action === 'destroy') throw new HttpError(401, JSON.stringify(request.params));
        },
      }),
    });
    const answer = async (method: 'POST' | 'PUT' | 'DELETE', url: string): Promise<unknown[]> => {
      const { statusCode, body } = await app.inject({ method, url, payload: { title: 'Emma' } });
      return statusCode === 200 ? [200] : [statusCode, body];
    };
    expect(await answer('POST', '/books')).toEqual([413, 'FastifyError']);
    expect(await answer('PUT', '/books/1')).toEqual([200]);
    expect(await answer('DELETE', '/books/1')).toEqual([401, 'HttpError']);
    expect(await answer('PUT', '/books/latest')).toEqual([405, 'HttpError']);
  });
});
