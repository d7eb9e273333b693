import type { ArchivedEvent, Details } from '../../../model/event.js';
import { IMPLIED } from '../extensions.js';
import { line, textValue, utcValue } from './values.js';

export function identityLines({ uid, sequence, created_at, updated_at }: ArchivedEvent): string {
  const updated = utcValue(Date.parse(updated_at) / 1000);
  return (
    line('UID', textValue(uid)) +
    line('DTSTAMP', updated) +
    line('CREATED', utcValue(Date.parse(created_at) / 1000)) +
    line('LAST-MODIFIED', updated) +
    line('SEQUENCE', `${sequence}`)
  );
}

export function detailLines(
  { title, location, description, url, status, tags }: Details,
  page: string | undefined,
): string {
  let text = line('SUMMARY', textValue(title));
  if (location !== null) text += line('LOCATION', textValue(location));
  if (description !== null) text += line('DESCRIPTION', textValue(description));
  const link = url ?? page;
  // A URI value has no escapes, so a line break in one would start a new property.
  if (link !== undefined) text += line(url === null ? `URL;${IMPLIED}=TRUE` : 'URL', link.replace(/\p{Cc}/gu, ''));
  if (tags.length > 0) text += line('CATEGORIES', tags.map(textValue).join(','));
  return text + line('STATUS', status.toUpperCase());
}
