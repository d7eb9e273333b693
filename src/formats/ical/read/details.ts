import { createHash } from 'node:crypto';
import { type Details, STATUSES, type Timing } from '../../../model/event.js';
import { IMPLIED } from '../extensions.js';
import type { Component } from './component.js';
import { plainText } from './html.js';
import type { EventContext } from './moments.js';
import type { Block } from './outline.js';
import { type Property, splitList, unescapeText } from './property.js';
import { quote, type Report } from './report.js';

export type Wording = Omit<Details, keyof Timing>;

const LONGEST_URL = 8000;
const LONGEST_UID = 500;
const NO_TITLE = '(no title)';
/** The characters that XML 1.0 forbids, and the other control characters. */
const FORBIDDEN = /[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu;

/** Everything about an event but its timing. An occurrence with no SUMMARY keeps the title of its series. */
export function readWording({ event, calendar, limits, report }: EventContext, seriesTitle?: string): Wording {
  const tidy = (text: string, property: Property, longest: number): string | null => {
    const clean = cleanText(text, property, report);
    return cut(calendar.isOurs ? clean : clean.trim(), longest, property, report) || null;
  };
  const oneLine = (name: string): string | null => {
    const property = only(event, name, report);
    return property === undefined ? null : tidy(unescapeText(property.value), property, limits.title);
  };

  const summary = oneLine('SUMMARY');
  const title = summary?.trim() ? summary : seriesTitle;
  if (title === undefined) report.warn(event.line, `the event has no SUMMARY, so its title is "${NO_TITLE}"`);

  let description: string | null = null;
  for (const property of [only(event, 'DESCRIPTION', report), event.first('X-ALT-DESC')]) {
    if (property === undefined || description !== null) continue;
    const text = unescapeText(property.value);
    description = tidy(calendar.isOurs ? text : plainText(text), property, limits.description);
  }

  const tags = new Set<string>();
  for (const property of event.all('CATEGORIES')) {
    for (const item of splitList(property.value)) {
      const tag = tidy(unescapeText(item), property, limits.title);
      if (tag?.trim()) tags.add(tag);
    }
  }
  if (tags.size > limits.tags) report.warn(event.line, `only the first ${limits.tags} CATEGORIES were kept`);

  return {
    title: title ?? NO_TITLE,
    location: oneLine('LOCATION'),
    description,
    url: readUrl(only(event, 'URL', report), report),
    status: calendar.isCancellation ? 'cancelled' : readStatus(event, report),
    tags: [...tags].slice(0, limits.tags),
  };
}

/** A UID that is too long to store is shortened in a way that keeps it distinct, and the same in every import. */
export function readUid({ uid = '', line, calendar }: Block, report: Report): string | undefined {
  const clean = cleanText(uid, { name: 'UID', line }, report);
  if (clean.trim() === '') return undefined;
  if (calendar.isOurs) return clean;
  if (clean.length <= LONGEST_UID) return clean.trim();
  report.warn(line, `the UID is longer than ${LONGEST_UID} characters, so a digest of it was used`);
  return createHash('sha256').update(clean).digest('hex');
}

/** Text without the characters that would break XML. Those that Word uses for line breaks become line breaks. */
function cleanText(text: string, { name, line }: Pick<Property, 'name' | 'line'>, report: Report): string {
  const clean = text.replace(FORBIDDEN, (found) => ('\v\f\x85'.includes(found) ? '\n' : ''));
  if (clean !== text) report.warn(line, `control characters were removed from ${name}`);
  return clean;
}

/** The first of a property that an event should have once. Another that differs from it is reported. */
export function only(event: Component, name: string, report: Report): Property | undefined {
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
  const isWeb = /^https?:\/\/[^\s/\\][^\t\n\r]*$/i.test(url) && URL.canParse(url);
  if (isWeb && url.length <= LONGEST_URL) return url;
  report.warn(
    property.line,
    `the URL ${quote(url)} was dropped: it is ${isWeb ? 'too long' : 'not an http or https address'}`,
  );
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
