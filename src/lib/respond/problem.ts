import { STATUS_CODES } from 'node:http';
import type { FieldErrors, HttpError } from './http-error.js';
import { writeXml } from './to-xml.js';
import { keyedElement, type XmlElement } from './xml-shape.js';

/** An RFC 9457 problem document. */
export interface Problem {
  readonly type: 'about:blank';
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly errors?: FieldErrors;
}

/** @example problemOf(new HttpError(404, 'No event 7')).title // 'Not Found' */
export function problemOf({ status, detail, errors, members }: HttpError): Problem {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    detail,
    ...(errors && { errors }),
    ...members,
  };
}

function contentOf(value: unknown): XmlElement['content'] {
  if (Array.isArray(value)) return value.map((item) => ({ name: 'i', content: contentOf(item) }));
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.entries(value).map(([key, member]) => ({ ...keyedElement(key), content: contentOf(member) }));
}

/**
 * An error as a problem document. The XML form is that of RFC 9457's appendix B, where each item of a list is an `<i>`.
 * @example const { contentType, body } = renderProblem(error, 'xml');
 */
export function renderProblem(error: HttpError, format: 'json' | 'xml'): { contentType: string; body: string } {
  const contentType = `application/problem+${format}; charset=utf-8`;
  if (format === 'json') return { contentType, body: JSON.stringify(problemOf(error)) };
  const content = contentOf(problemOf(error));
  return { contentType, body: writeXml({ name: 'problem', attributes: { xmlns: 'urn:ietf:rfc:7807' }, content }) };
}
