import { httpErrorOf } from '../../http/http-errors.js';
import type { Visit } from './visit.js';

/** Why a form was not taken. An error without a `name` is about the whole form. */
export interface Refusal {
  status: number;
  errors: { name: string; message: string }[];
}

export function refusalOf(status: number, name: string, message: string): Refusal {
  return { status, errors: [{ name, message }] };
}

/** What a form shows of an error, so that nothing typed is lost. The server's own faults are thrown again. */
export function refusalFor(visit: Visit, thrown: unknown): Refusal {
  const { status, detail, errors, headers } = httpErrorOf(thrown, visit.request);
  if (status === 500) throw thrown;
  if (status === 503) visit.request.log.error({ err: thrown, status }, detail);
  visit.reply.headers(headers);
  if (errors === undefined) return refusalOf(status, '', detail);
  const inWords = (message: string): string => message.replace(/\b(start|end)_(time|date)\b/g, '$1 $2');
  return {
    status,
    errors: Object.entries(errors).flatMap(([name, all]) => all.map((each) => ({ name, message: inWords(each) }))),
  };
}
