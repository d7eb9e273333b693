import crypto from 'node:crypto';
import type { Cell } from './row.js';

const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

/** `hash` is three times as fast on short texts, but came only with Node 20.12. */
function sha256(text: string): string {
  return crypto.hash?.('sha256', text) ?? crypto.createHash('sha256').update(text).digest('hex');
}

/**
 * The uid of a row that has none. A correction to anything else in the row updates the event.
 * @example deriveUid('Lantern Night', '1808506800T', 'Harbour Hall') // 32 hex digits and '@handbill'
 */
export function deriveUid(title: string, start: string, location: string): string {
  const key = `${title}\0${start}\0${location}`
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s{2,}|[^\S ]/g, ' ');
  return `${sha256(key).slice(0, 32)}@handbill`;
}

/** A checksum (FNV-1a), which only has to tell apart the few rows that share a derived uid. */
export function markOf(cells: readonly Cell[]): number {
  let mark = FNV_OFFSET;
  for (const cell of cells) {
    const text = typeof cell === 'string' ? cell : JSON.stringify(cell);
    for (let at = 0; at < text.length; at++) mark = Math.imul(mark ^ text.charCodeAt(at), FNV_PRIME);
    mark = Math.imul(mark, FNV_PRIME);
  }
  return mark;
}
