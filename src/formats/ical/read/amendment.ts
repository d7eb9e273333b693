import type { Amendment } from '../../../model/candidate.js';
import { type EventContext, instantOf, readMoment } from './moments.js';
import { Notices } from './notices.js';
import { isPrivate } from './revisions.js';

function occurrenceOf(context: EventContext): Amendment['occurrence'] {
  const property = context.event.first('RECURRENCE-ID');
  const moment = property && readMoment(property.value, property, context.home, { ...context, notices: new Notices() });
  if (property === undefined || moment === undefined) return undefined;
  const hasZone = moment.form === 'utc' || (moment.form === 'local' && property.parameters.has('TZID'));
  return {
    wall: moment.wall,
    instant: hasZone ? instantOf(moment) : undefined,
    isDate: moment.form === 'date',
    isOnwards: property.parameters.get('RANGE')?.toUpperCase() === 'THISANDFUTURE',
  };
}

/** For a cancellation, and for an occurrence whose series is not in the file. `isAlone` says that the file has one UID. */
export function amendmentOf(context: EventContext, uid: () => string, isAlone: boolean): Amendment | undefined {
  const { isCancellation, isInvitation } = context.calendar;
  const occurrence = occurrenceOf(context);
  if (occurrence === undefined && (!isCancellation || context.event.first('RECURRENCE-ID'))) return undefined;
  const action = isPrivate(context) ? 'hide' : isCancellation ? 'cancel' : 'edit';
  return { uid: uid(), action, occurrence, isMessage: isCancellation || (isInvitation && isAlone) };
}
