import type { FastifyRequest } from 'fastify';
import { CalendarInUse, NoSuchCalendar } from '../calendars/errors.js';
import { NoSuchEvent, TooManyPending } from '../events/errors.js';
import { RefusedImage } from '../images/errors.js';
import { HttpError } from '../lib/respond/index.js';
import { InvalidFields } from '../lib/validation/faults.js';
import { NotTheirCalendar } from '../model/asker.js';
import { SourceFailed } from '../sources/fetch/errors.js';
import { DatabaseUnavailable } from '../store/errors.js';
import { LastAdmin, NoSuchUser } from '../users/errors.js';
import { NoSuchWidget, StylesheetFailed } from '../widgets/errors.js';
import { bodyLimitOf } from './body-limits.js';
import { routeOf } from './route-meta.js';

const RETRY_SECONDS = '5';
const IMAGE_STATUSES = { size: 413, type: 415, damage: 422 };

function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function tooLarge(request: FastifyRequest): HttpError {
  const { flag } = bodyLimitOf(routeOf(request));
  const bytes = request.routeOptions.bodyLimit;
  const megabytes = Number((bytes / 1024 / 1024).toPrecision(4));
  return new HttpError(413, `The body is over the limit of ${megabytes} MB, or ${bytes} bytes (${flag})`);
}

/** What a client is told of an error. One that we did not expect says nothing of itself, and keeps its cause for the log. */
export function httpErrorOf(error: unknown, request: FastifyRequest): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof InvalidFields) return new HttpError(422, error.message, { errors: error.errors });
  if (error instanceof NoSuchEvent || error instanceof NoSuchUser || error instanceof NoSuchCalendar) {
    return new HttpError(404, sentence(error.message));
  }
  if (error instanceof NotTheirCalendar) return new HttpError(403, sentence(error.message));
  if (error instanceof CalendarInUse) return new HttpError(409, sentence(error.message));
  if (error instanceof TooManyPending) return new HttpError(429, sentence(error.message));
  if (error instanceof SourceFailed) return new HttpError(502, `No event has changed: ${error.message}`);
  if (error instanceof RefusedImage) {
    const errors = error.reason === 'damage' ? { file: [error.message] } : undefined;
    return new HttpError(IMAGE_STATUSES[error.reason], sentence(error.message), { errors });
  }
  if (error instanceof NoSuchWidget) return new HttpError(404, error.message);
  if (error instanceof StylesheetFailed) return new HttpError(500, error.message, { cause: error.cause });
  if (error instanceof LastAdmin) return new HttpError(409, error.message);
  if (error instanceof DatabaseUnavailable) {
    const headers = { 'retry-after': RETRY_SECONDS };
    return new HttpError(503, 'The database is down, full or busy; try again shortly', { headers, cause: error });
  }
  // Fastify's own refusals, and a client that went away in the middle of its body.
  const status = error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : 500;
  if (status === 413) return tooLarge(request);
  if (error instanceof Error && status >= 400 && status < 500) return new HttpError(status, error.message);
  return new HttpError(500, `Something went wrong; the log has it under the request id ${request.id}`, {
    cause: error,
  });
}
