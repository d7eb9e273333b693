import type { Tally } from '../import/report.js';
import type { Notice } from '../import/stages.js';
import { quote } from '../lib/text/quote.js';
import { say, warn } from './terminal.js';

const MOST_ALIKE = 5;

export function counts({ created, updated, unchanged, withdrawn, skipped }: Tally): string {
  const gone = withdrawn === 0 ? '' : `, ${withdrawn} withdrawn`;
  return `${created} created, ${updated} updated, ${unchanged} unchanged, ${skipped.count} skipped${gone}`;
}

function rankOf({ kind, weight }: Notice): number {
  if (weight === undefined) return kind === 'skipped' ? 1 : 2;
  return weight === 'urgent' ? 0 : 3;
}

/** A warning that many rows share is printed for the first few. Every skipped row is named. */
function* folded(notices: readonly Notice[]): Generator<string> {
  const [totals, printed] = [new Map<string, number>(), new Map<string, number>()];
  for (const { kind, cause } of notices) if (kind === 'warning') totals.set(cause, (totals.get(cause) ?? 0) + 1);
  for (const { kind, place, cause } of notices) {
    const count = kind === 'warning' ? (printed.get(cause) ?? 0) + 1 : 0;
    if (count > 0) printed.set(cause, count);
    const more = count === MOST_ALIKE ? (totals.get(cause) ?? 0) - count : 0;
    if (count <= MOST_ALIKE) yield `${kind}: ${place}${more > 0 ? ` and ${more} more` : ''}: ${cause}`;
  }
}

/** Prints how an import went, with what needs the owner first, and gives the exit code. */
export function printReport(
  { tally, held }: { tally: Tally; held?: string | undefined },
  notices: readonly Notice[],
  isDryRun: boolean,
): number {
  if (held !== undefined) warn(`held: ${held}`);
  for (const { id, title, change } of tally.report().changes)
    if (change === 'withdrawn' || change === 'restored') warn(`${change}: event ${id}, ${quote(title)}`);
  for (const line of folded(notices.toSorted((a, b) => rankOf(a) - rankOf(b)))) warn(line);
  say(isDryRun ? `Dry run, nothing written: ${counts(tally)}` : counts(tally));
  return held !== undefined || (tally.skipped.count > 0 && tally.imported === 0) ? 1 : 0;
}
