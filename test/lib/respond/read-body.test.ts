import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { HttpError, readBody, toXml } from '../../../src/lib/respond/index.js';

const JSON_TYPE = 'application/json';
const XML = 'application/xml';
const FORM = 'application/x-www-form-urlencoded';
const bytes = (body: string | Buffer): Buffer => Buffer.from(body);
const latin1 = (text: string): Buffer => Buffer.from(text, 'latin1');

describe('reading', () => {
  it.each<[string | undefined, string | Buffer, unknown]>([
    [JSON_TYPE, '', undefined],
    ['Application/Merge-Patch+JSON; charset="UTF-8"', '\uFEFF{"a": "007"}', { a: '007' }],
    [`${JSON_TYPE}; charset=windows-1252`, latin1('"\x80"'), '€'],
    [FORM, ' {"a": "b&c=d+e"}', { a: 'b&c=d+e' }],
    [undefined, '<a>1+1</a>', { a: '1+1' }],
    [undefined, 'a=007&b&c=100% é=1', { a: '007', b: '', c: '100% é=1' }],
    [FORM, 'e[title]=a+b&e%5Btags%5D%5B%5D=x', { e: { title: 'a b', tags: ['x'] } }],
    [FORM, 't=a&t=b&t[]=c&n[1]=y&n[0]=x', { t: ['a', 'b', 'c'], n: ['x', 'y'] }],
    [FORM, 'o[][a]=1&o[][b]=2&o[][a]=3', { o: [{ a: '1', b: '2' }, { a: '3' }] }],
    [FORM, 'a[b=1', { 'a[b': '1' }],
    [`${FORM}; charset=windows-1252`, 'a=%80', { a: '€' }],
    ['text/xml', '<a-b><c>007</c><d/><e></e><f> &#233; </f></a-b>', { a_b: { c: '007', d: null, e: '', f: ' é ' } }],
    [XML, '<a xmlns="urn:x"><n type="integer">7</n><b type="boolean">0</b></a>', { a: { n: 7, b: false } }],
    [XML, '<a type="dateTime">2027-04-23T19:00:00+10:00</a>', { a: '2027-04-23T19:00:00+10:00' }],
    [XML, latin1('<?xml version="1.0" encoding="windows-1252"?><a>\x80</a>'), { a: '€' }],
    [`${XML}; charset=utf-8`, '<?xml version="1.0" encoding="latin1"?><a>é</a>', { a: 'é' }],
    [XML, '<?xml version="1.0" encoding="utf-16"?><a>é</a>', { a: 'é' }],
    [XML, iconv.encode('\uFEFF<a>東\uFFFD</a>', 'utf-16be'), { a: '東\uFFFD' }],
    [XML, '\uFEFF<?xml version="1.0"?><a>é</a>', { a: 'é' }],
    [XML, iconv.encode('<a>東</a>', 'utf-16le'), { a: '東' }],
  ])('%s %s', (type, body, expected) => {
    expect(readBody(bytes(body), type)).toEqual(expected);
  });

  it.each([
    [JSON_TYPE, '{"__proto__": {"x": "1"}}'],
    [FORM, '__proto__[x]=1'],
    [XML, '<__proto__><x>1</x></__proto__>'],
  ])('takes __proto__ in %s as a field like any other', (type, body) => {
    const value = readBody(bytes(body), type);
    expect(Object.entries(value ?? {})).toEqual([['__proto__', { x: '1' }]]);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect('x' in {}).toBe(false);
  });

  it('round-trips any text through JSON and forms, and through XML any text that it can hold', () => {
    const awkward = fc.constantFrom(
      '\r',
      '\n',
      ' ',
      '&',
      '<',
      ']]>',
      '&#233;',
      '007',
      '%41',
      '+',
      '\uFEFF',
      '\uFFFD',
      '\x85',
    );
    const unit = fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
    fc.assert(
      fc.property(fc.string({ unit }), (title) => {
        const form = new URLSearchParams({ 'event[title]': title, 'event[tags][]': title });
        const event = { title, tags: [title] };
        expect(readBody(bytes(JSON.stringify({ event })), JSON_TYPE)).toEqual({ event });
        expect(readBody(bytes(String(form)), FORM)).toEqual({ event });
        const held = title.replace(/[^\t\n\r -\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
        expect(readBody(bytes(toXml(event, { root: 'event' })), XML)).toEqual({ event: { title: held, tags: [held] } });
      }),
      { numRuns: 500 },
    );
  });
});

describe('refusing', () => {
  it.each<[string, string | Buffer, number, string]>([
    ['text/plain', 'a', 415, 'The content type "text/plain" is not supported'],
    ['nonsense', 'a', 415, '"nonsense"'],
    [`${JSON_TYPE}; charset=constructor`, '1', 415, 'The charset "constructor" is not supported'],
    [`${JSON_TYPE}; charset=hex`, '1', 415, '"hex"'],
    [JSON_TYPE, '{\n "a": nope}', 400, 'line 2, column 7: a value was expected, not "nope}"'],
    [JSON_TYPE, '[[ ], ":x\\",y", ]', 400, 'line 1, column 17: a value was expected, not "]"'],
    [JSON_TYPE, '{"a": ', 400, 'line 1, column 7: it ends too early'],
    [JSON_TYPE, '{"a": 1,}', 400, 'line 1, column 9: Expected double-quoted property name'],
    [FORM, '{"a": "b', 400, 'line 1, column 9: it ends too early'],
    [JSON_TYPE, latin1('{\n"a": "caf\xe9"}'), 400, 'not valid UTF-8 at line 2, column 10'],
    [FORM, 'title=caf%E9', 400, 'at "title": it is not valid UTF-8'],
    [FORM, 'a=1&a[b]=2', 400, 'at "a[b]": it is given both as a value and as a group'],
    [XML, latin1('<a>caf\xe9</a>'), 400, 'line 1, column 7: these bytes are not valid utf-8'],
    [XML, '<a>\n<b>cut', 400, 'line 2, column 6: unclosed tag: b'],
    [XML, '<a>&nbsp;</a>', 400, 'line 1, column 9: undefined entity'],
    [XML, '<a>&constructor;</a>', 400, 'undefined entity'],
    [XML, '<a/><b/>', 400, 'only one root'],
    [XML, '<a>&#0;</a>', 400, 'malformed character entity'],
    [XML, '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 400, 'a DOCTYPE is not allowed'],
    [XML, '<a><n type="integer">12abc</n></a>', 422, 'n must be an integer, not "12abc" (line 1)'],
    [XML, '<d type="date">2027-02-29</d>', 422, 'd must be a date'],
    [XML, '<d type="datetime">2027-02-01T25:00Z</d>', 422, 'd must be a date and time'],
    [XML, '<tags type="array">a</tags>', 422, 'tags must hold an element for each item'],
    [XML, '<a>Very <b>bold</b></a>', 422, 'a mixes text and elements'],
  ])('%s %s', (type, body, status, detail) => {
    const error = expect.objectContaining({ status, message: expect.stringContaining(detail) });
    expect(() => readBody(bytes(body), type)).toThrow(error);
  });

  it('leaves wrong values as text for a caller that checks them', () => {
    const body = bytes('<a><n type="integer">x</n></a>');
    expect(readBody(body, XML, { keepWrongValues: true })).toEqual({ a: { n: 'x' } });
  });

  it.each<[string, (depth: number) => string]>([
    [JSON_TYPE, (depth) => `${'['.repeat(depth)}"[\\"["${']'.repeat(depth)}`],
    [XML, (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth)],
    [FORM, (depth) => `a${'[a]'.repeat(depth - 1)}=1`],
  ])('reads %s up to the nesting limit, and names the limit past it', (type, nested) => {
    expect(readBody(bytes(nested(100)), type)).toBeDefined();
    for (const depth of [101, 100_000]) expect(() => readBody(bytes(nested(depth)), type)).toThrow('the limit of 100');
    expect(() => readBody(bytes(nested(4)), type, { maxDepth: 3 })).toThrow('the limit of 3');
  });

  it.each([
    [XML, toXml({ id: 1, on: true, at: new Date(0), tags: ['é & <'], none: null })],
    [JSON_TYPE, '{"a": [1, "é\\n", null, {"b": true}]}'],
    [FORM, 'a[b][]=1&a[c]=%C3%A9&d[][e]=2&d[][e]=3&f[0]=4'],
  ])('gives a value or its own error for damaged %s', (type, whole) => {
    const edit = fc.tuple(
      fc.nat(whole.length),
      fc.nat(6),
      fc.string({ unit: fc.constantFrom(...'<>/&;"=[]{}%\0\xffa'), maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (edits) => {
        const start = bytes(whole).toString('latin1');
        const damaged = edits.reduce(
          (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
          start,
        );
        try {
          readBody(latin1(damaged), type);
        } catch (error) {
          expect(error).toBeInstanceOf(HttpError);
        }
      }),
      { numRuns: 1000 },
    );
  });
});
