import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromHtml, fromText } from '../../src/formats/markup/description.js';
import { organizerName } from '../../src/formats/organizer-name.js';
import { Wrong } from '../../src/lib/validation/wrong.js';
import { HTML } from '../../src/model/kinds.js';
import { runs } from '../support/runs.js';

const LINK = '<a href="https://example.org/t">Tickets</a>';

it.each([
  [`Doors at 7\n${LINK}`, `Doors at 7<br />${LINK}`, 'Doors at 7\nTickets (https://example.org/t)'],
  ['<div>Tea</div><div><br></div><div><b>Cake</b></div>', 'Tea<br /><br /><b>Cake</b>', 'Tea\n\nCake'],
  ['<br><p> Tea</p><div>Cake<br></div><p>&nbsp;</p>', '<p>Tea</p>Cake', 'Tea\n\nCake'],
  ['<table><tr><td>7pm</td><td>Tea</td></tr><tr><td>8pm</td></tr></table>', '<p>7pm Tea <br />8pm</p>', '7pm Tea\n8pm'],
  ['<pre>Tea\nCake</pre><div></div>', '<p>Tea<br />Cake</p>', 'Tea\nCake'],
  ['<p onclick="x()">Tea<script>x()</script><!--#include file="a" --></p>', '<p>Tea</p>', 'Tea'],
  ['<a href="www.a.org">Book</a>', '<a href="https://www.a.org">Book</a>', 'Book (https://www.a.org)'],
  ['<a href="https://a.org/"><img src="b"></a>', '<a href="https://a.org/">https://a.org/</a>', 'https://a.org/'],
  ['Tea\n<ul>\n<li>Cake</li>\n<li>Jam</li>\n</ul>\n', 'Tea<ul><li>Cake</li><li>Jam</li></ul>', 'Tea\n- Cake\n- Jam'],
  ['Tea\n\nCake<br>\nJam\n<div>Map</div>', 'Tea<br /><br />Cake<br />Jam<br />Map', 'Tea\n\nCake\nJam\nMap'],
  [LINK.replace(' ', '\n'), LINK, 'Tickets (https://example.org/t)'],
  ['<?xml version="1.0"?><head><title>A</title><p>Tea<?xml:namespace prefix = o /></p>', '<p>Tea</p>', 'Tea'],
  ['<p>Tea</p><div style="display: none"><div>Door</div>code</div><span hidden>1234</span>', '<p>Tea</p>', 'Tea'],
  ['<p title="a hidden gem" style="overflow:hidden"><img hidden>Tea</p>', '<p>Tea</p>', 'Tea'],
  ['Fish &amp; chips\nTea', null, 'Fish & chips\nTea'],
  ['<span class="x">Tea</span>', null, 'Tea'],
  ['Ages <12\n\nAnn <ann@example.org>', null, 'Ages <12\n\nAnn <ann@example.org>'],
])('reads the description %j', (written, html, text) => {
  expect(fromText(written, 1000)).toEqual({ html, text });
});

it('keeps a link inside any number of wrappers', () => {
  const wrapped = `${'<div><span style="color:red">'.repeat(20_000)}${LINK}${'</span></div>'.repeat(20_000)}`;
  expect(fromHtml(wrapped, 1000).html).toBe(LINK);
});

it.each([
  ['nested', `<style>p {}</style>${'<b><i>'.repeat(50_000)}Tea<br>1 &lt; 2`, 'Tea\n1 < 2'],
  ['large, with a comment', `<!-- <p>Note</p> --><b hidden>Note</b>${'<i></i>'.repeat(6000)}Tea`, 'Tea'],
  ['mostly spaces', `Tea${' '.repeat(20_000)}Cake`, 'Tea Cake'],
  ['far over the limit', `<br>${'< '.repeat(500_000)}`, '< '.repeat(2000)],
  ['over the limit', '<b>a</b>'.repeat(200), 'a'.repeat(200)],
])('keeps the words of markup that is %s', (_, markup, text) => {
  expect(fromHtml(markup, 1000)).toEqual({ text, html: null, isTooLarge: true });
});

it('gives only HTML that the service accepts', () => {
  const { read } = HTML.check({ limits: { description: 60 }, timeZone: 'UTC' });
  const tags = 'p div ul li b blockquote pre td table script'.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`]);
  const piece = fc.constantFrom(...tags, LINK, '<br>', 'a', ' ', '\n', '<', '"', '&#1;', '&nbsp;', '<!--', '-->');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14, size: 'max' }), (pieces) => {
      expect(read(fromHtml(pieces.join(''), 60).html)).not.toBeInstanceOf(Wrong);
    }),
    runs(400),
  );
});

it.each([
  ['Jo Bloggs <jo@example.org>', 'Jo Bloggs'],
  ['"Bloggs, Jo" (mailto:jo@example.org)', 'Bloggs, Jo'],
  ['jo@example.org; ann%40example.org', null],
  ['abc123@group.calendar.google.com', null],
  ['/O=EXCHANGE/OU=FIRST/CN=RECIPIENTS/CN=JO', null],
  ['Unknown Organizer', null],
  ['Jazz @ St. Mary', 'Jazz @ St. Mary'],
  ['Live@Leeds', 'Live@Leeds'],
])('names the organizer %j as %j', (text, name) => {
  expect(organizerName(text)).toBe(name);
});
