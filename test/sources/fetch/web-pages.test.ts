import { expect, test } from 'vitest';
import { isWebPage, whereFeedIs } from '../../../src/sources/fetch/web-pages.js';

test.each([
  ['\ufeff\n<!doctype HTML>', true],
  ['<?xml version="1.0"?>\n<!-- a > b -->\n<html xmlns="http://www.w3.org/1999/xhtml">', true],
  ['<script>location = "/login"</script>', true],
  ['<br />\n<b>Fatal error</b>', true],
  ['<?xml version="1.0"?><schedule><title>Days</title>', false],
  ['<a:feed xmlns:a="x">', false],
  ['title,description\nGig,<html><p>Doors at six', false],
  ['BEGIN:VCALENDAR\nX-ALT-DESC:<!DOCTYPE html>', false],
  ['', false],
])('%j is a web page: %s', (body, expected) => {
  expect(isWebPage(Buffer.from(body))).toBe(expected);
});

test.each([
  ['https://calendar.google.com/calendar/embed?src=x', /address in iCal format/],
  ['https://docs.google.com/spreadsheets/d/K/edit', /Anyone with the link/],
  ['https://outlook.office365.com/owa/calendar/x/y/calendar.html', /ICS link/],
  ['webcal://p12-caldav.icloud.com/published/2/x', /Public Calendar/],
  ['https://cloud.example/index.php/apps/calendar/p/x', /Nextcloud/],
  ['https://www.meetup.com/walkers/', /\/events\/ical\//],
  ['https://teamup.com/ks1', /iCalendar Feeds/],
  ['https://www.eventbrite.co.uk/o/1', /Eventbrite/],
  ['https://m.facebook.com/hall/events', /Facebook/],
])('the link %s tells its product', (link, hint) => {
  expect(whereFeedIs(link, Buffer.from('<div class="tribe-events">'))).toMatch(hint);
});

test.each([
  ['<iframe src="https://calendar.google.com/calendar/embed?src=x">', /Google Calendar/],
  ['<link href="/wp-content/plugins/the-events-calendar/a.css">', /\?ical=1/],
  ['<meta name="generator" content="pretalx">', /schedule\/export\/schedule\.xml/],
  ['<ul class="hb-list">', /\/events\.ics/],
])('the page %s tells its product', (page, hint) => {
  expect(whereFeedIs('https://hall.example/', Buffer.from(page))).toMatch(hint);
});

test('a link to a product is no mark of it', () => {
  const page =
    '<a href="https://facebook.com/hall"><a href="https://calendar.google.com/calendar/render?action=TEMPLATE">';
  expect(whereFeedIs('https://notmeetup.com/?from=meetup.com/', Buffer.from(page))).toBeUndefined();
});
