import { expect, it } from 'vitest';
import { contentTypeOf, type FormatWish, MEDIA_TYPES, negotiate } from '../../../src/lib/respond/index.js';

it.each<[FormatWish, string | undefined, boolean]>([
  [{}, 'json', true],
  [{ accept: ' ' }, 'json', true],
  [{ extension: 'ics', format: 'xml', accept: 'text/html' }, 'ics', false],
  [{ format: 'xml', accept: 'text/html' }, 'xml', false],
  [{ format: '', accept: 'text/calendar' }, 'ics', true],
  [{ extension: 'constructor' }, undefined, false],
  [{ accept: 'Text/XML;charset="UTF-8"' }, 'xml', true],
  [{ accept: 'text/*, text/html;q=0.3' }, 'ics', true],
  [{ accept: '*/*, application/*;q=0' }, 'html', true],
  [{ accept: 'audio/ogg' }, undefined, true],
])('%j gives %s', (wish, format, byAccept) => {
  expect(negotiate(wish, ['json', 'xml', 'html', 'ics'])).toEqual({ format, byAccept });
});

it('takes formats of the app’s own, and says when one has no media type', () => {
  const mediaTypes = { ...MEDIA_TYPES, png: ['image/png'] } as const;
  expect(negotiate({ accept: 'image/*' }, ['json', 'png'], mediaTypes).format).toBe('png');
  expect([contentTypeOf('png', mediaTypes), contentTypeOf('xml')]).toEqual([
    'image/png',
    'application/xml; charset=utf-8',
  ]);
  expect(() => contentTypeOf('png')).toThrow('The format "png" has no media type');
});
