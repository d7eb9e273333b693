import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawRoutes, type RouteMap, RoutingError } from '../../../src/lib/routing/index.js';

describe('drawing', () => {
  it('turns any unknown name into a route, in the ordered table and the name table', () => {
    const routes = drawRoutes((map) => {
      map.manageUser?.('some/nice_url', { controller: 'users', action: 'show' });
      map.post('ping', 'health#ping');
    });
    expect(routes.table.map(({ path }) => path)).toEqual(['/some/nice_url(.:format)', '/ping(.:format)']);
    expect([...routes.named]).toEqual([['manageUser', routes.table[0]]]);
  });

  it('finds the parameters that follow a constraint with groups of its own', () => {
    const constraints = { x: /(a|b)(?<more>c)?/, y: /(\d)+/ };
    const routes = drawRoutes((map) => map.get('at/:x-:y(/:z)', { to: 'a#b', constraints }));
    expect(routes.recognize('GET', '/at/ac-12/q.xml')?.params).toEqual({ x: 'ac', y: '12', z: 'q', format: 'xml' });
  });

  it('prints a resource in the order of matching', () => {
    const routes = drawRoutes((map) =>
      map.resources('stories', { except: ['edit'], collection: { latest: 'get' }, member: { like: ['post'] } }),
    );
    expect(String(routes).split('\n')).toEqual([
      'Name            Method     Path                         Action',
      'latest_stories  GET        /stories/latest(.:format)    stories#latest',
      'like_story      POST       /stories/:id/like(.:format)  stories#like',
      'stories         GET        /stories(.:format)           stories#index',
      'stories         POST       /stories(.:format)           stories#create',
      'new_story       GET        /stories/new(.:format)       stories#new',
      'story           GET        /stories/:id(.:format)       stories#show',
      'story           PUT|PATCH  /stories/:id(.:format)       stories#update',
      'story           DELETE     /stories/:id(.:format)       stories#destroy',
    ]);
  });

  it('says that only takes a list, when it is given one action', () => {
    expect(() => drawRoutes((map) => map.resources('events', { only: 'show' as never }))).toThrow('take a list');
  });

  it('tells the list from one record where the word has no singular', () => {
    const routes = drawRoutes((map) => map.resources('news'));
    expect([routes.newsIndexPath(), routes.newsPath(1)]).toEqual(['/news', '/news/1']);
  });

  it('hands a resource’s metadata to its actions and nested routes', () => {
    const options = { only: ['index', 'show'], meta: { a: 1, b: 1 }, metaFor: { show: { b: 2 } } } as const;
    const { table } = drawRoutes((map) => map.resources('users', options, (user) => user.get('keys', 'keys#index')));
    expect(table.map(({ path, meta }) => [path, meta])).toEqual([
      ['/users/:user_id/keys(.:format)', { a: 1, b: 1 }],
      ['/users(.:format)', { a: 1, b: 1 }],
      ['/users/:id(.:format)', { a: 1, b: 2 }],
    ]);
  });

  it.each<[(map: RouteMap) => unknown, string]>([
    [(map) => [map.aB?.('x', 'a#b'), map.a_b?.('y', 'a#b')], 'The route name "a_b" is already in use, for /x'],
    [(map) => [map.resources('books'), map.resources('books')], 'GET /books(.:format) is drawn twice, as "books"'],
    [(map) => map.resourses?.('books', {}), 'did you mean "resources"?'],
    [(map) => map.resources('books', JSON.parse('{"onyl": []}')), 'did you mean "only"?'],
    [(map) => map.resources('books', { metaFor: { destory: {} } }), 'did you mean "destroy"?'],
    [(map) => map.get('x', { controller: 'a' }), 'needs a controller and an action'],
    [(map) => map.get('x', { to: 'a#b', as: 'a-b' }), '"a-b" cannot name a route'],
    [(map) => map.get(':id', { to: 'a#b', constraints: { di: /1/ } }), 'names no parameter'],
    [(map) => map.get(':id', { to: 'a#b', constraints: { id: /a/i } }), 'no flag but "u"'],
    [(map) => map.get('a(/:b', 'a#b'), 'Bad route pattern "/a(/:b" at column 7: "(" is never closed'],
    [(map) => map.get('a)', 'a#b'), 'at column 3: ")" closes nothing'],
    [(map) => map.get(':a/:a', 'a#b'), '"a" is used twice'],
    [(map) => map.get('a?b=1', 'a#b'), '"?" cannot be part of a path'],
  ])('refuses %s', (drawing, message) => {
    expect(() => drawRoutes(drawing)).toThrow(message);
  });
});

describe('recognizing', () => {
  const routes = drawRoutes((map) => [
    map.resources('books', { except: ['new', 'edit'], collection: { latest: 'get' } }),
    map.get('years/:year', { to: 'years#number', constraints: { year: /^(\d\d){2}$/ } }),
    map.get('years/:year', { to: 'years#name', defaults: { format: 'xml' } }),
    map.get('spans/:a-:b-:c/end', 'spans#show'),
    map.get('files/*path', 'files#show'),
    map.get('café\\:1', 'cafes#show'),
  ]);

  it.each([
    ['/books/1-emma.xml?format=json', 'show', { id: '1-emma', format: 'xml' }],
    ['/books/v1.2.json', 'show', { id: 'v1.2', format: 'json' }],
    ['/books/a%2Fb%2525/', 'show', { id: 'a/b%25' }],
    ['http://example.org/books/latest.xml', 'latest', { format: 'xml' }],
    ['/years/2027', 'number', { year: '2027' }],
    ['/years/next', 'name', { year: 'next', format: 'xml' }],
    ['/spans/1-2-3-4/end', 'show', { a: '1-2', b: '3', c: '4' }],
    ['/files/a/b.c/d.txt', 'show', { path: 'a/b.c/d', format: 'txt' }],
    ['/caf%C3%A9:1', 'show', {}],
  ])('%s', (url, action, params) => {
    const found = routes.recognize('GET', url);
    expect([found?.route.action, found?.params, found?.allowed]).toEqual([action, params, undefined]);
  });

  it.each(['/booksx', '/books//', '/books/1/2', '/books/%E0', `/spans/${'-'.repeat(16_000)}`])(
    'nothing at %#',
    (url) => {
      expect(routes.recognize('GET', url)).toBeUndefined();
    },
  );

  it('gives a literal route its path for every method', () => {
    expect(routes.recognize('PUT', '/books/latest')?.allowed).toEqual(['GET', 'HEAD', 'OPTIONS']);
  });

  it('finds again any id that a helper wrote', () => {
    const ids = fc.string({ unit: 'binary', minLength: 1 }).filter((id) => !['.', '..', 'latest'].includes(id));
    fc.assert(
      fc.property(ids, (id) => {
        expect(routes.recognize('GET', routes.bookPath(id, 'xml'))?.params).toEqual({ id, format: 'xml' });
      }),
    );
  });

  it('makes a working route or its own error of any pattern', () => {
    const pieces = [
      '/',
      '(',
      ')',
      ':',
      '*',
      'a',
      ':id',
      '*rest',
      ':__proto__',
      '.',
      '-',
      '\\',
      '[',
      '%',
      '?',
      'é',
      '\ud800',
    ];
    const damaged = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(damaged, damaged, (pattern, url) => {
        try {
          const drawn = drawRoutes((map) => map.get(pattern, { to: 'a#b', as: 'any' }));
          drawn.recognize('GET', url);
          expect(drawn.anyPath({ id: 'x', rest: 'y', a: 'z' })).toMatch(/^\/(?!\/)/);
        } catch (error) {
          if (!(error instanceof RoutingError)) throw error;
        }
      }),
      { numRuns: 2000 },
    );
  });
});
