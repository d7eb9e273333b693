import { UnreadableFile } from '../../formats/unreadable-file.js';
import type { Json } from '../producers/producer.js';
import { hasAny, listOf, recordOf, textOf, textsOf } from '../producers/values.js';
import type { Notice } from '../stages.js';
import { flatten } from './keys.js';

/* What a document says of itself, around its events. No message quotes it: it may hold the source's secret address. */

/** The last word of a key's path, in lower case and without punctuation. */
const NEXT =
  /^(?:odata|hydra)?(?:next(?:page|rest)?(?:url|uri|link|token|cursor|offset|number)?|has(?:more(?:items|results|pages)?|next(?:page)?)|more|continuation(?:token)?)$/;
const TOTAL = /^(?:odatacount|(?:hydra)?total(?:count|items|results|entries|events|elements|records)?)$/;
const PAGES = /^(?:totalpages|pagecount|lastpage)$/;
const PAGE = /^(?:currentpage|page|pagenumber)$/;
const NOTHING = /^(?:|0|false|null|none|no|ok)$/i;
const OF_AN_EVENT = /^(?:event)?(?:date|start|when|begin|summary$|subject$)/;
const OF_AN_ERROR =
  /^(?:message|msg|details?|code|status(?:code)?|data|name|title|type|instance|stack|(?:request|trace)id|documentationurl)$/;
const ERROR_KEY = /^(?:odata)?(?:err(?:ors?)?(?:code|messages?|msg|description|text)?|fault|exception)$/;
const FAILED = /^[45]\d\d$|error|fail|denied|invalid|unauthori[sz]ed|forbidden|limit/i;
const REFUSAL = /denied|invalid|unauth|forbidden|expired|rate limit|too many|quota|unavailable|maintenance|try again/i;
const MORE =
  'it is only one page of its source, so events are missing: ask for a larger page, or use an iCalendar feed';

/** @example throw notRead('an RSS feed') */
export function notRead(format: string): UnreadableFile {
  const way = 'import the iCalendar feed (.ics), which most calendars offer under "Subscribe", "Export" or "iCal"';
  return new UnreadableFile(`the file is ${format}, which is not read: ${way}`);
}

function says(value: unknown): boolean {
  return typeof value === 'object' && value !== null
    ? Object.values(value).some(says)
    : !NOTHING.test(textOf(value) ?? '');
}

/** Services differ in how they write the same key: `Message`, `error_code`, `errorCode`. */
function plainKeys(document: Json): Json {
  return Object.fromEntries(Object.entries(document).map(([key, value]) => [plainKey(key), value]));
}

function plainKey(key: string): string {
  return key.toLowerCase().replace(/[^a-z]/g, '');
}

function isError(document: Json): boolean {
  const { success, ok, status, statuscode, code, result, data, message, type, title } = document;
  return (
    Object.entries(document).some(([key, value]) => ERROR_KEY.test(key) && says(value)) ||
    textsOf([success, ok]).includes('false') ||
    textsOf([status, statuscode, code, result, recordOf(data).status]).some((word) => FAILED.test(word)) ||
    (says(title) && /^(?:about:blank|https?:.*(?:prob|error|rfc))/i.test(textOf(type) ?? '')) ||
    REFUSAL.test(textOf(message) ?? '')
  );
}

function errorDocument({ error, errors, status, statuscode, code }: Json): UnreadableFile {
  const inner = recordOf(listOf(error ?? errors)[0]);
  const word = textsOf([inner.code, inner.status, code, statuscode, status]).find((each) => /^\w{1,40}$/.test(each));
  const what = `an error message from a service${word ? ` (${word})` : ''}`;
  return new UnreadableFile(`the file is ${what}, and not its events: check the address and the access to it`);
}

/** Throws for the only object of a file, where that is an API's answer with no event in it. */
export function refuseNonEvent(object: Json): void {
  const document = plainKeys(object);
  const keys = Object.keys(document);
  if (keys.some((key) => OF_AN_EVENT.test(key)) && !/^[45]\d\d$/.test(textOf(document.status) ?? '')) return;
  const isOnlyWords = keys.every((key) => OF_AN_ERROR.test(key)) && hasAny(document, ['message', 'msg', 'detail']);
  if (isError(document) || (isOnlyWords && ('type' in document || !('title' in document))))
    throw errorDocument(document);
  if (/^calendar#(?:calendar|events$)/.test(textOf(object.kind) ?? ''))
    throw new UnreadableFile("the file describes a Google calendar, but has no events: import the calendar's /events");
}

function hasMore(wrapper: Json, count: number): boolean {
  const values = flatten(wrapper).map(([path, cell]) => {
    const words = path.replace(/\.(?:href|url)$/i, '').replace('@odata.', 'odata');
    return [plainKey(words.replace(/^.*\./, '')), cell] as const;
  });
  const numberAt = (key: RegExp): number => Number(values.find(([name]) => key.test(name))?.[1]);
  return (
    values.some(([name, cell]) => NEXT.test(name) && says(cell)) ||
    listOf(wrapper.links ?? wrapper._links).some((link) => recordOf(link).rel === 'next') ||
    numberAt(TOTAL) > count ||
    (count > 0 && numberAt(PAGES) > numberAt(PAGE)) ||
    // Airtable's offset is a token, and is there only if more is to come.
    /^[a-z]/i.test(textOf(wrapper.offset) ?? '')
  );
}

/** Throws if a list is empty for an error. Gives a notice if its `count` items are not all that the source has. */
export function checkEnvelope(wrapper: Json, count: number): Notice | undefined {
  const document = plainKeys(wrapper);
  const hasFailed = isError(document);
  if (hasFailed && count === 0) throw errorDocument(document);
  if (!hasFailed && !hasMore(wrapper, count)) return undefined;
  const cause = hasFailed ? 'its source reports an error beside the events, so some may be missing' : MORE;
  return { kind: 'warning', place: 'file', cause, weight: 'urgent', extent: 'part' };
}
