import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromXml, HttpError, renderProblem, toXml } from '../../../src/lib/respond/index.js';

it('writes fields in alphabetical order, with declared types at any depth', () => {
  const value = {
    title: '',
    skipped: undefined,
    overrides: [{ date: '2027-05-01', seats: 1.5 }],
    date: null,
    added_dates: ['2027-04-23'],
    added: new Date('2027-01-02T03:04:05.678Z'),
  };
  expect(toXml([value], { root: 'shows', types: { date: 'date', added_date: 'date' } })).toBe(`\
<?xml version="1.0" encoding="UTF-8"?>
<shows type="array">
  <show>
    <added type="datetime">2027-01-02T03:04:05Z</added>
    <added-dates type="array">
      <added-date type="date">2027-04-23</added-date>
    </added-dates>
    <date type="date" nil="true"/>
    <overrides type="array">
      <override>
        <date type="date">2027-05-01</date>
        <seats type="float">1.5</seats>
      </override>
    </overrides>
    <title></title>
  </show>
</shows>
`);
});

it('lets values render themselves, alone and inside others', () => {
  const own = { toXml: () => '<?xml version="1.0"?>\n<own/>\n' };
  expect(toXml(own)).toBe(own.toXml());
  expect(toXml([own, own, { toJSON: () => 'shown', secret: 1 }, own], { root: 'items', declaration: false })).toBe(
    '<items type="array">\n  <own/>\n  <own/>\n  <item>shown</item>\n  <own/>\n</items>\n',
  );
});

it('names the root after the class', () => {
  class TicketCategory {
    id = 1;
  }
  expect(fromXml(toXml([new TicketCategory()]))).toEqual({ ticket_categories: [{ id: 1 }] });
  expect(toXml(new TicketCategory())).toContain('<ticket-category>');
});

it('keeps a key that is no XML name in an attribute', () => {
  const value = JSON.parse('{"2027": 1, "a \\"<b>\\n": [2], "": 3, "#text": "4", "?x": 5, "a:b": 6, "__proto__": 7}');
  expect(JSON.stringify(fromXml(toXml(value)).hash, Object.keys(value))).toBe(JSON.stringify(value));
});

it('writes readable XML for any keys and any text', () => {
  const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code)) });
  const values = fc.oneof(fc.jsonValue(), fc.jsonValue({ stringUnit: 'binary-ascii' }), fc.dictionary(text, text));
  fc.assert(
    fc.property(values, (value) => void fromXml(toXml(value))),
    { numRuns: 500 },
  );
});

it('names the field of a value that contains itself', () => {
  const loop: Record<string, unknown> = {};
  loop.again = loop;
  expect(() => toXml(loop)).toThrow('Cannot write "again" as XML: it contains itself');
});

it('writes an error as a problem document', () => {
  const error = new HttpError(422, 'Not <valid>', { errors: { start_time: ['is wrong'] }, cause: new Error('secret') });
  expect(renderProblem(error, 'json')).toEqual({
    contentType: 'application/problem+json; charset=utf-8',
    body: '{"type":"about:blank","title":"Unprocessable Entity","status":422,"detail":"Not <valid>","errors":{"start_time":["is wrong"]}}',
  });
  expect(renderProblem(error, 'xml').body.replace(/\n */g, '')).toBe(
    '<?xml version="1.0" encoding="UTF-8"?><problem xmlns="urn:ietf:rfc:7807"><type>about:blank</type>' +
      '<title>Unprocessable Entity</title><status>422</status><detail>Not &lt;valid&gt;</detail>' +
      '<errors><start_time><i>is wrong</i></start_time></errors></problem>',
  );
});
