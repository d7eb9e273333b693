import { BoundedMap } from '../../lib/bounded-map.js';
import { VISIBILITIES } from '../../model/event.js';
import { fold } from '../spellings/names.js';
import type { GuardKind } from './guard-headers.js';
import { INSIDERS } from './guard-words.js';
import { flagOf, isNothing } from './values.js';

export type Verdict = 'public' | 'private' | 'doubt';

function oneLine(pattern: string): string {
  return pattern.replace(/\n */g, '');
}

const PUBLIC = new RegExp(
  oneLine(`^(?:public(?:ly)?(?: event| visible)?|(?:open to )?(?:the )?(?:general )?public|publish(?:ed)?|visible|shown?|
  listed|live|open|(?:open to |visible to )?(?:all|everyone|everybody|anyone)|all welcome|unrestricted|unlocked|
  not private|free|normale?|normaal|default|standard|oe?ffentlich|veroffentlicht|sichtbar|offen|alle|publique|publiee?|
  tout public|tous|ouvert|libre|public[oa]|publicad[oa]|abierto|todos|pubblic[oa]|pubblicato|visibile|aperto|tutti|
  openbaar|publiek|gepubliceerd|zichtbaar|iedereen|offentlig|publik|publiczn[ye])$`),
);
const PLAIN_WORDS =
  oneLine(`private|confidential|drafts?|hidden|hide|internal|unlisted|unpublished|unapproved|invisible|
  embargo(?:ed)?|(?:not|non)[ -]?(?:yet |for )?(?:public(?:ation)?|published|visible|listed|approved|live|the web(?:site)?)|
  do(?: not|n'?t) (?:publish|show|list|display|advertise|post|share)|closed (?:session|meeting|event|to (?:the )?public)|
  (?:in|under|for|needs|awaiting) (?:review|approval|moderation)|(?:${[...INSIDERS].join('|')})'?[ -]?only|by invitation|
  privat|vertraulich|intern|entwurf|versteckt|verborgen|unveroffentlicht|nicht ?(?:offentlich|freigegeben|veroffentlich\\w+)|
  nur (?:fur )?mitglieder|privee?|confidentiel(?:le)?|interne|brouillon|masquee?|non publiee?|privad[oa]|confidencial|
  intern[oa]|borrador|rascunho|ocult[oa]|privat[oa]|riservat[oa]|bozza|nascost[oa]|vertrouwelijk|besloten|utkast|prywatn[ye]`);
/** These have other senses too, as in "Secret Garden", "personal training" and "disabled parking". */
const VAGUE_WORDS =
  oneLine(`personal|pending|withdrawn|secret|restricted|trash(?:ed)?|deleted|removed|archived|rejected|
  declined|denied|submitted|requested|review|offline|spam|inactive|disabled|personlich|geheim|abgelehnt|personnel(?:le)?|
  en attente|pendiente|personale|in attesa|persoonlijk|concept`);
const OCCASION = '(?: (?:event|hire|booking|function|meeting|party|(?:use )?only))?';
const PLAINLY_HIDDEN = new RegExp(`^(?:${PLAIN_WORDS})${OCCASION}$`);
const HIDDEN = new RegExp(`^(?:${PLAIN_WORDS}|${VAGUE_WORDS})${OCCASION}$`);
/** A status is often a phrase, such as "Draft - ask Jo". */
const HIDDEN_WITHIN = new RegExp(`\\b(?:${PLAIN_WORDS})\\b|^\\W*(?:${VAGUE_WORDS})\\b`);
const NO_RESTRICTION = /^(?:none|keine|aucune?|ningun[oa]|nessun[oa]|geen)$/;
/** Accessibility, a price, an age or a link. */
const OTHER_MATTER = new RegExp(
  oneLine(`wheelchair|step.?free|accessible|\\b(?:lift|ramp|stairs|bsl|asl|pmr|hearing loop|level access)\\b|captioned|
  barrierefrei|[£$€]|\\b(?:free (?:entry|admission)|ticketed|gratuit|ages|ans|adult(?:e?s)?|famil(?:y|ies|les?)|enfants|children)\\b|
  \\d ?\\+|^(?:u|g|r|pg|pg-13|12a?|15|18)$|^https?:`),
);
const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 50;

function byWord(word: string, isPublic: boolean, isPrivate = false): Verdict {
  return isPublic || PUBLIC.test(word) ? 'public' : isPrivate || HIDDEN.test(word) ? 'private' : 'doubt';
}

function unless(isPrivate: boolean): Verdict {
  return isPrivate ? 'private' : 'public';
}

const VERDICTS: Record<GuardKind, (word: string) => Verdict> = {
  shows: (word) => byWord(word, flagOf(word) === true && !HIDDEN.test(word), flagOf(word) === false),
  hides: (word) => byWord(word, flagOf(word) === false || (isNothing(word) && !/^tb/.test(word)), flagOf(word)),
  restricts: (word) => byWord(word, flagOf(word) === false || NO_RESTRICTION.test(word), flagOf(word)),
  names: (word) => byWord(word, false),
  // Its own words are stored, and an empty cell keeps what is stored.
  own: (word) => (word === '' || VISIBILITIES.some((own) => own === word) ? 'public' : VERDICTS.shows(word)),
  status: (word) => unless(HIDDEN_WITHIN.test(word)),
  switch: (word) => unless(flagOf(word) === false || HIDDEN.test(word)),
  veto: (word) => unless(flagOf(word) === true || HIDDEN.test(word)),
  embargo: (word) => VERDICTS.hint(word),
  hint: (word) => unless(word.split(/ ?[,;|] ?/).some((part) => PLAINLY_HIDDEN.test(part))),
};

/** A column has few different cells. */
const KNOWN = new Map<GuardKind, BoundedMap<string, Verdict>>();

/** @example verdictByKind('Members only', 'shows') // 'private' */
export function verdictByKind(text: string, kind: GuardKind): Verdict {
  const known = KNOWN.get(kind) ?? new BoundedMap(MOST_REMEMBERED);
  let verdict = known.get(text);
  if (verdict !== undefined) return verdict;
  verdict = VERDICTS[kind](fold(text).replaceAll('_', ' ').replace(/[.!]$/, ''));
  if (text.length < LONGEST_REMEMBERED) KNOWN.set(kind, known.set(text, verdict));
  return verdict;
}

/** Whether a cell shows that its column, though named "Access" or the like, is not about who may see the event. */
export function isOtherMatter(text: string): boolean {
  const word = fold(text);
  return OTHER_MATTER.test(word) && !HIDDEN_WITHIN.test(word) && !word.split(/\W+/).some((each) => INSIDERS.has(each));
}
