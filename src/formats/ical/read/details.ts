import { type Details, STATUSES, type Timing } from '../../event-record.js';
import { IMPLIED } from '../extensions.js';
import type { Component } from './component.js';
import { plainText } from './html.js';
import type { Calendar } from './outline.js';
import { type Property, splitList, unescapeText } from './property.js';
import { quote, type Report } from './report.js';

export type Wording = Omit<Details, keyof Timing>;

const LONGEST_LINE = 1000;
const LONGEST_DESCRIPTION = 100_000;
const MOST_TAGS = 100;
const NO_TITLE = '(no title)';
/** The characters that XML 1.0 forbids, and the other control characters. */
const FORBIDDEN = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

/** Everything about an event but its timing. An occurrence with no SUMMARY keeps the title of its series. */
export function readWording(event: Component, calendar: Calendar, report: Report, seriesTitle?: string): Wording {
  const tidy = (text: string, property: Property, longest: number): string | null => {
    const clean = cleanText(text, property, report);
    return cut(calendar.isOurs ? clean : clean.trim(), longest, property, report) || null;
  };
  const oneLine = (name: string): string | null => {
    const property = only(event, name, report);
    return property === undefined ? null : tidy(unescapeText(property.value), property, LONGEST_LINE);
  };

  const summary = oneLine('SUMMARY');
  const title = summary?.trim() ? summary : seriesTitle;
  if (title === undefined) report.warn(event.line, `the event has no SUMMARY, so its title is "${NO_TITLE}"`);

  let description: string | null = null;
  for (const property of [only(event, 'DESCRIPTION', report), event.first('X-ALT-DESC')]) {
    if (property === undefined || description !== null) continue;
    const text = unescapeText(property.value);
    description = tidy(calendar.isOurs ? text : plainText(text), property, LONGEST_DESCRIPTION);
  }

  const tags = new Set<string>();
  for (const property of event.all('CATEGORIES')) {
    for (const item of splitList(property.value)) {
      const tag = tidy(unescapeText(item), property, LONGEST_LINE);
      if (tag?.trim()) tags.add(tag);
    }
  }
  if (tags.size > MOST_TAGS) report.warn(event.line, `only the first ${MOST_TAGS} CATEGORIES were kept`);

  return {
    title: title ?? NO_TITLE,
    location: oneLine('LOCATION'),
    description,
    url: readUrl(only(event, 'URL', report), report),
    status: calendar.isCancellation ? 'cancelled' : readStatus(event, report),
    tags: [...tags].slice(0, MOST_TAGS),
  };
}

/** Text without the characters that would break XML. Those that Word uses for line breaks become line breaks. */
export function cleanText(text: string, { name, line }: Pick<Property, 'name' | 'line'>, report: Report): string {
  const clean = text.replace(FORBIDDEN, (found) => ('\v\f\x85'.includes(found) ? '\n' : ''));
  if (clean !== text) report.warn(line, `control characters were removed from ${name}`);
  return clean;
}

function only(event: Component, name: string, report: Report): Property | undefined {
  const [first, ...others] = event.all(name);
  const different = others.find(({ value }) => value !== first?.value);
  if (different !== undefined) report.warn(different.line, `only the first ${name} of the event was kept`);
  return first;
}

function cut(text: string, longest: number, { name, line }: Property, report: Report): string {
  if (text.length <= longest) return text;
  const kept = [...text.slice(0, longest * 2)].slice(0, longest).join('');
  if (kept !== text) report.warn(line, `${name} was cut to ${longest} characters`);
  return kept;
}

function readUrl(property: Property | undefined, report: Report): string | null {
  if (property === undefined || property.parameters.has(IMPLIED)) return null;
  const url = cleanText(property.value.replace(/\\([,;:])/g, '$1'), property, report).trim();
  if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url.replace(/\s/g, encodeURIComponent);
  report.warn(property.line, `the URL ${quote(url)} was dropped: it is not an http or https address`);
  return null;
}

function readStatus(event: Component, report: Report): Wording['status'] {
  const property = event.first('STATUS');
  if (property === undefined) return 'confirmed';
  const word = property.value.trim().toLowerCase().replace('canceled', 'cancelled');
  const status = STATUSES.find((name) => name === word);
  if (status === undefined) report.warn(property.line, `the STATUS ${quote(property.value)} was read as confirmed`);
  return status ?? 'confirmed';
}
