import { BoundedMap } from '../../lib/bounded-map.js';
import { VISIBILITIES } from '../../model/event.js';
import { type ReadOptions, spell } from '../options.js';
import { fold } from '../spellings/names.js';
import { readWrittenRange } from '../spellings/ranges.js';
import type { Notice } from '../stages.js';
import { type GuardKind, isCertain } from './guard-headers.js';
import type { Guard } from './layout.js';
import type { Row } from './row.js';
import { flagOf, isNothing } from './values.js';

const PUBLIC = new RegExp(
  `^(?:public(?:ly)?(?: event| visible)?|(?:open to )?(?:the )?(?:general )?public|publish(?:ed)?|visible|shown?|listed|
  live|open|(?:open to |visible to )?(?:all|everyone|everybody|anyone)|unrestricted|not private|free|normale?|normaal|
  default|standard|oe?ffentlich|veroffentlicht|sichtbar|offen|alle|publique|publiee?|tout public|tous|ouvert|libre|
  public[oa]|publicad[oa]|abierto|todos|pubblic[oa]|pubblicato|visibile|aperto|tutti|openbaar|publiek|gepubliceerd|
  zichtbaar|iedereen)$`.replace(/\n */g, ''),
);
const HIDING_WORDS = `private|confidential|personal|draft|pending|withdrawn|hidden|hide|internal|secret|restricted|
  unlisted|unpublished|unapproved|invisible|embargoed|trash(?:ed)?|deleted|archived|rejected|spam|inactive|disabled|
  (?:not|non)[ -]?(?:yet |for )?(?:public(?:ation)?|published|visible|listed|approved)|do(?: not|n'?t) (?:publish|show|list)|
  (?:in|under|needs|awaiting) (?:review|approval|moderation)|(?:members?|staff|team|invite|invitation)'?[ -]?only|
  by invitation|privat|vertraulich|personlich|intern|entwurf|geheim|versteckt|verborgen|unveroffentlicht|
  nicht ?offentlich|nur (?:fur )?mitglieder|privee?|confidentiel(?:le)?|personnel(?:le)?|interne|brouillon|masquee?|
  non publiee?|en attente|privad[oa]|confidencial|intern[oa]|borrador|ocult[oa]|pendiente|privat[oa]|riservat[oa]|
  personale|bozza|nascost[oa]|in attesa|vertrouwelijk|persoonlijk|besloten|concept`.replace(/\n */g, '');
const HIDDEN = new RegExp(`^(?:${HIDING_WORDS})(?: event)?$`);
/** A status is often a phrase, such as "Draft - ask Jo". */
const HIDDEN_WITHIN = new RegExp(`\\b(?:${HIDING_WORDS})\\b`);
const NO_RESTRICTION = /^(?:none|keine|aucune?|ningun[oa]|nessun[oa]|geen)$/;
const MOST_REMEMBERED = 100;
const LONGEST_REMEMBERED = 50;

type Verdict = 'public' | 'private' | 'doubt';

function byWord(word: string, isPublic: boolean, isPrivate = false): Verdict {
  return isPublic || PUBLIC.test(word) ? 'public' : isPrivate || HIDDEN.test(word) ? 'private' : 'doubt';
}

const VERDICTS: Record<GuardKind, (word: string) => Verdict> = {
  shows: (word) => byWord(word, flagOf(word) === true && !HIDDEN.test(word), flagOf(word) === false),
  hides: (word) => byWord(word, flagOf(word) === false || (isNothing(word) && !/^tb/.test(word)), flagOf(word)),
  restricts: (word) => byWord(word, flagOf(word) === false || NO_RESTRICTION.test(word), flagOf(word)),
  names: (word) => byWord(word, false),
  // Its own words are stored, and an empty cell keeps what is stored.
  own: (word) => (word === '' || VISIBILITIES.some((own) => own === word) ? 'public' : VERDICTS.shows(word)),
  status: (word) => (HIDDEN_WITHIN.test(word) ? 'private' : 'public'),
  switch: (word) => (flagOf(word) === false ? 'private' : VERDICTS.hint(word)),
  hint: (word) => (HIDDEN.test(word) ? 'private' : 'public'),
};

/** A column has few different cells. */
const KNOWN = new Map<GuardKind, BoundedMap<string, Verdict>>();

function verdictByKind(text: string, kind: GuardKind): Verdict {
  const known = KNOWN.get(kind) ?? new BoundedMap(MOST_REMEMBERED);
  let verdict = known.get(text);
  if (verdict !== undefined) return verdict;
  verdict = VERDICTS[kind](fold(text).replaceAll('_', ' ').replace(/[.!]$/, ''));
  if (text.length < LONGEST_REMEMBERED) KNOWN.set(kind, known.set(text, verdict));
  return verdict;
}

function verdictOn(text: unknown, { column, kind }: Guard): Verdict {
  if (typeof text !== 'string') return isCertain(kind) ? 'doubt' : 'public';
  const verdict = verdictByKind(text, kind);
  // Feeds give the day of publication under "published".
  const isDated = verdict === 'doubt' && /^published\b/i.test(column.name) && readWrittenRange(text, 'date')?.[0]?.day;
  return isDated ? 'public' : verdict;
}

function verdictOf(row: Row, guard: Guard): Verdict {
  const cell = row.cell(guard.column);
  if (typeof cell === 'string') return verdictOn(cell, guard);
  if (cell.length === 0) return verdictOn('', guard);
  return cell.map((item) => verdictOn(item, guard)).find((verdict) => verdict !== 'public') ?? 'public';
}

/** Why a row is not for the public, unless all its guards let it through. The cause does not say what the event is. */
export function whyHidden(row: Row, options: ReadOptions): Pick<Notice, 'cause' | 'weight'> | undefined {
  let found: { guard: Guard; verdict: Verdict } | undefined;
  for (const guard of row.layout.guards) {
    const verdict = verdictOf(row, guard);
    if (verdict !== 'public' && found?.verdict !== 'private') found = { guard, verdict };
  }
  if (found === undefined) return undefined;
  const { column } = found.guard;
  const ignore = `if that column is about something else, add ${spell(options, 'map', `${column.name}=ignore`)}`;
  if (found.verdict === 'private')
    return { cause: `the event is private (${row.describe(column)}); ${ignore}`, weight: 'slight' };
  const cause = `the event is not plainly public (${row.describe(column)}), so it counts as private: write "public" there, or, ${ignore}`;
  return { cause, weight: 'urgent' };
}
