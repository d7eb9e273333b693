import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'node:querystring';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { drawRoutes, type RouteMap, RoutingError } from '../../../src/lib/routing/index.js';

function draw(baseUrl?: string) {
  return drawRoutes(
    (map: RouteMap<'manageUser'>) => [
      map.root('home#show'),
      map.manageUser('some/nice_url', { controller: 'users', action: 'show' }),
      map.resources('books', (book) => book.resources('reviews', { only: ['index', 'show'] })),
      map.get('(:locale)/shelves/:slug', { to: 'shelves#show', as: 'shelf', constraints: { locale: /en|de/ } }),
      map.get('pages(/:page)', { to: 'pages#index', as: 'pages', defaults: { page: 1 } }),
      map.get('files/*path', { to: 'files#show', as: 'file', format: false }),
      map.get('cards/:name', { to: 'cards#index', as: 'card' }),
      map.get('cards/:name/:id', { to: 'cards#show', as: 'book_card' }),
    ],
    { baseUrl },
  );
}

describe('helpers', () => {
  const routes = draw('https://example.org');
  class Book {
    id = 4;
  }

  it.each([
    [() => routes.manageUserPath(), '/some/nice_url'],
    [() => routes.manage_user_url(), 'https://example.org/some/nice_url'],
    [() => routes.bookPath({ id: 3, title: 'Emma', format: 'paperback' }), '/books/3'],
    [() => routes.bookPath({ id: 3, format: 'xml' }), '/books/3.xml'],
    [() => routes.bookPath(new Book(), { format: 'xml' }), '/books/4.xml'],
    [() => routes.bookPath({ id: 3, toParam: () => '3-emma' }), '/books/3-emma'],
    [() => routes.bookPath(3, undefined), '/books/3'],
    [() => routes.bookReviewsPath({ id: 3 }), '/books/3/reviews'],
    [() => routes.bookReviewPath({ id: 3, title: 'Emma' }, { id: 9, stars: 5 }), '/books/3/reviews/9'],
    [() => routes.bookReviewPath({ book_id: 3, id: 9, page: 2 }), '/books/3/reviews/9?page=2'],
    [() => routes.booksPath({ id: 3 }), '/books?id=3'],
    [() => routes.booksPath(parse('q=a&q=b')), '/books?q%5B%5D=a&q%5B%5D=b'],
    [() => routes.booksPath({ params: new URLSearchParams('q=a&q=b'), n: 1 }), '/books?n=1&q=a&q=b'],
    [() => routes.booksUrl({ params: { host: 'other.test' } }), 'https://example.org/books?host=other.test'],
    [() => routes.booksUrl({ host: 'other.test' }), 'https://other.test/books'],
    [() => routes.booksUrl({ protocol: 'webcal', format: 'ics' }), 'webcal://example.org/books.ics'],
    [() => routes.shelfPath({ id: 1, slug: 'poetry' }), '/shelves/poetry'],
    [() => routes.shelfPath('de', 'lyrik'), '/de/shelves/lyrik'],
    [() => routes.pagesPath(1), '/pages'],
    [() => routes.pagesPath(2), '/pages/2'],
    [() => routes.bookPath('\ud800'), '/books/%EF%BF%BD'],
  ])('%s', (call, expected) => {
    expect(call()).toBe(expected);
  });

  it.each([
    [() => routes.bookPath(), 'Cannot link to book (/books/:id(.:format)): the parameter "id" is missing'],
    [() => routes.bookPath({ title: 'Unsaved' }), '"id" is missing'],
    [() => routes.bookPath({ title: 'Unsaved' }, {}), 'neither toParam() nor an id'],
    [() => routes.bookPath(1, 'xml', 2), 'too many arguments'],
    [() => routes.bookPath(Number.NaN), '"id" is NaN'],
    [() => routes.bookPath('..'), 'leads out of the route'],
    [() => routes.filePath('a/../../b'), 'leads out of the route'],
    [() => routes.shelfPath('fr', 'x'), '"locale" must match /en|de/, and "fr" does not'],
    [() => routes.booksUrl({ host: 'a.test/b' }), 'is not a host'],
    [() => Reflect.get(routes, 'boksPath'), 'There is no route helper "boksPath"; did you mean "booksPath"?'],
    [() => Reflect.get(routes, 'book_pth'), 'did you mean "book_path"?'],
    [() => routes.path('constructor'), 'No route is named "constructor"'],
    [() => routes.path('boook', 1), 'did you mean "book"?'],
  ])('refuses %s', (call, message) => {
    expect(call).toThrow(RoutingError);
    expect(call).toThrow(message);
  });

  it('calls a helper by either spelling of its name', () => {
    expect([routes.path('manage_user'), routes.url('bookReviews', 1)]).toEqual([
      '/some/nice_url',
      'https://example.org/books/1/reviews',
    ]);
  });

  it('lists exactly the helpers that can be called', () => {
    const small = drawRoutes((map) => map.get('a', { to: 'a#b', as: 'niceOne' }));
    expect(Object.keys(small)).toEqual(['niceOnePath', 'niceOneUrl', 'nice_one_path', 'nice_one_url']);
    expect(['niceOnePath' in small, 'otherPath' in small]).toEqual([true, false]);
  });

  it('can be awaited and inspected', async () => {
    expect(await routes).toBe(routes);
    expect(inspect(routes)).toContain('bookPath');
  });

  it('makes a mistyped helper, action or metadata field a compile error', () => {
    const file = 'test/lib/routing/fixtures/static-table.ts';
    const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node';
    const tsc = ['node_modules/typescript/bin/tsc', ...flags.split(' '), file];
    const { stdout } = spawnSync(process.execPath, tsc, { encoding: 'utf8' });
    const lines = readFileSync(file, 'utf8').split('\n');
    const marked = lines.flatMap((line, index) => (line.endsWith('// error') ? `${file}(${index + 1}` : []));
    expect(stdout.match(/^\S+\(\d+/gm)).toEqual(marked);
    expect(stdout).toContain("Did you mean 'eventPath'?");
  });
});

describe('the base URL', () => {
  it('puts its path before every link, and can change after drawing', () => {
    const routes = draw('/library/');
    expect([routes.rootPath(), routes.bookPath(1)]).toEqual(['/library/', '/library/books/1']);
    expect(() => routes.bookUrl(1)).toThrow('Missing host');
    routes.baseUrl = 'http://[::1]:8080/whats on/';
    expect(routes.bookUrl(1, { anchor: 'top' })).toBe('http://[::1]:8080/whats%20on/books/1#top');
  });

  it.each(['example.org', 'ftp://example.org', '//example.org', 'http://a.test/?b'])('cannot be %s', (baseUrl) => {
    expect(() => draw(baseUrl)).toThrow('must be an http or https URL');
  });
});

describe('aliases', () => {
  const card = (name: string) => ({ name: `${name}_card`, routes: ['book_card', 'card'], params: { name } });

  it('come with helpers and a row in the table, and go again', () => {
    const routes = draw();
    routes.setAliases([card('my-list')]);
    const helper = Reflect.get(routes, 'myListCardPath');
    expect([helper(), helper({ limit: 2 }), helper({ id: 1, title: 'Emma' })]).toEqual([
      '/cards/my-list',
      '/cards/my-list?limit=2',
      '/cards/my-list/1',
    ]);
    expect(routes.toJSON().at(-1)).toMatchObject({ name: 'my_list_card', path: '/cards/my-list(.:format)' });
    routes.setAliases([]);
    expect(['myListCardPath' in routes, routes.named.has('my_list_card')]).toEqual([false, false]);
  });

  it('never take a name that is in use, and may be any text', () => {
    const routes = draw();
    routes.setAliases(['book', 'a-b', 'a_b', '2 (up):x', '__proto__'].map(card));
    expect([routes.bookCardPath('x', 1), routes.path('a_b_card')]).toEqual(['/cards/x/1', '/cards/a-b']);
    expect(routes.path('2_up_x_card')).toBe('/cards/2%20(up):x');
  });
});
