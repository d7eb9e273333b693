import type { Cell } from './row.js';

const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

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
