import type { FastifyReply } from 'fastify';
import type { Scope } from '../../events/rewrite.js';
import { isSeries } from '../../events/series/schedule.js';
import { Series } from '../../events/series/series.js';
import { suggestionsFor } from '../../events/suggestions.js';
import { type Clash, marksOf } from '../../forms/merge.js';
import { nextDatesOf, scheduleOf } from '../../forms/next-dates.js';
import { type Subject, shownOf, startingValues } from '../../forms/plan.js';
import { monthDaysInWords, repeatInWords } from '../../forms/repeat-words.js';
import { type Values, valuesOf } from '../../forms/values.js';
import { parseUrl } from '../../lib/text/url.js';
import { parseDate } from '../../lib/time/wall-clock.js';
import { InvalidFields } from '../../lib/validation/faults.js';
import type { EventRecord } from '../../model/event.js';
import { megabytesToBytes } from '../../settings/derived.js';
import { provenanceOf } from '../../sources/provenance.js';
import { senderOf } from '../../store/events/submissions.js';
import { thumbnailOf } from './posters.js';
import { type Refusal, refusalFor } from './refusals.js';
import { rowOf } from './rows.js';
import type { Visit } from './visit.js';

/** A form as it stands: what it is about, and what its controls hold. */
export interface Form {
  subject: Subject;
  values: Values;
  scope?: Scope | undefined;
}

/** What a form has to tell before it can be saved. */
export interface Notices extends Partial<Refusal> {
  clashes?: Clash[];
  twins?: EventRecord[];
  dropped?: EventRecord[];
  /** It is a copy of a series, without that one's added and edited dates. */
  isPartialCopy?: boolean;
}

/** Stands for a warning about these events. A form that sends it back has shown that warning. */
export function tokenOf(events: readonly EventRecord[]): string {
  return events.map(({ id, original_date = '' }) => `${id}/${original_date}`).join();
}

/** The repetition in words with its next dates, or else what is wrong with it. */
function nextDatesRecordOf(visit: Visit, { subject, values, scope }: Form): object {
  const { catalogue } = visit.service;
  const removed = values.removed_dates.split(' ');
  const saved = subject.stored && isSeries(subject.stored) ? new Series(subject.stored) : undefined;
  try {
    const event = scheduleOf(catalogue.validator, subject, values, scope);
    const { dates, hasMore } = nextDatesOf(event, catalogue.now());
    const list = dates.map(({ key, occurrence: { date, start_time, status }, isRemoved, isEdited }) => {
      const is_saved = saved?.find(key) !== undefined;
      return { key, date, start_time, status, is_removed: isRemoved, is_edited: isEdited, is_saved };
    });
    const unlisted = removed.filter((key) => !dates.some((each) => each.key === key)).join(' ');
    return { words: repeatInWords(event), list, has_more: hasMore, unlisted };
  } catch (error) {
    if (!(error instanceof InvalidFields)) throw error;
    return { faults: values.repeat === '' ? [] : refusalFor(visit, error).errors, unlisted: values.removed_dates };
  }
}

/** Where a stored event came from: a visitor, or a source. */
async function historyOf({ service: { catalogue }, user }: Visit, stored: EventRecord): Promise<object> {
  const sender = await senderOf(catalogue.database.read, user, stored);
  const { source, presence, changed, isPart } = (await provenanceOf(catalogue, stored)) ?? {};
  // The address is a secret, of which admins may know.
  const host = user.role === 'admin' && source?.url ? parseUrl(source.url)?.host : undefined;
  const origin = source && { calendar: source.calendar, host, presence, changed, is_part: isPart };
  return { sender, origin };
}

export async function showForm(visit: Visit, form: Form, notices: Notices = {}): Promise<FastifyReply> {
  const { service, user } = visit;
  const { catalogue, settings } = service;
  const { subject, values, scope } = form;
  const { status, errors, clashes, twins = [], dropped = [] } = notices;
  const listOf = (events: EventRecord[]): object => ({
    token: tokenOf(events),
    events: events.map((event) => rowOf(visit, event)),
  });
  const firstDate = (subject.key && scope !== 'following' && subject.stored?.date) || values.date;
  const record = {
    values: { ...values, scope },
    opened: marksOf(startingValues(catalogue.validator, subject)),
    opened_series: subject.stored && subject.key && marksOf(valuesOf(subject.stored)),
    addressed: visit.field('addressed'),
    is_partial_copy: notices.isPartialCopy,
    event: subject.stored && rowOf(visit, shownOf(catalogue.validator, subject), subject.stored),
    ...(subject.stored && (await historyOf(visit, subject.stored))),
    poster: thumbnailOf(service, { image_url: values.image_url, visibility: 'draft' }),
    most_poster_bytes: megabytesToBytes(settings.maxImageMb),
    calendars: await visit.calendars(),
    suggestions: await suggestionsFor(catalogue, user),
    zones: ['UTC', ...Intl.supportedValuesOf('timeZone')].join(' '),
    month_days: parseDate(firstDate) === undefined ? undefined : monthDaysInWords(firstDate),
    dates: nextDatesRecordOf(visit, form),
    errors,
    clashes,
    twins: listOf(twins),
    dropped: listOf(dropped),
  };
  return visit.show('event', record, { status });
}
