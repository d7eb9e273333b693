import crypto from 'node:crypto';

/** `hash` is three times as fast on short texts, but came only with Node 20.12. */
function sha256(text: string): string {
  return crypto.hash?.('sha256', text) ?? crypto.createHash('sha256').update(text).digest('hex');
}

/**
 * The uid of an imported event that has none. A correction to anything else in it updates the event.
 * @example deriveUid('Lantern Night', '1808506800T', 'Harbour Hall') // 32 hex digits and '@handbill'
 */
export function deriveUid(title: string, start: string, location: string): string {
  const key = `${title}\0${start}\0${location}`
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s{2,}|[^\S ]/g, ' ');
  return `${sha256(key).slice(0, 32)}@handbill`;
}
