import {
  AT,
  FILLERS,
  HIDING,
  INSIDERS,
  NEGATIONS,
  ONLY,
  RESTRICTING,
  SHOWING,
  SITES,
  SWITCHES,
  VERBS,
} from './guard-words.js';
import { wordsOf } from './header-words.js';

/** How a column says whether its row is for the public. `guards.ts` reads the cells. */
export type GuardKind =
  /** "Published", "Visibility": yes means public. */
  | 'shows'
  /** "Private", "Do not publish": no means public, and so does an empty cell. */
  | 'hides'
  /** "Sensitivity": no means public. */
  | 'restricts'
  /** "Public/Private": neither yes nor no means anything. */
  | 'names'
  /** Handbill's own field. */
  | 'own'
  /** The others may be about something else, so they hold a row back only by a plain word. */
  | 'status'
  | 'switch'
  | 'hint';

/** These also head directions, ticket types and film ratings. */
const AMBIGUOUS = /\b(?:access?o?|zugang|toegang|classification)\b/;
const ANSWERS = /\b(?:y(?:es)? (?:or )?no?|true (?:or )?false|ja? n(?:ein|ee)?|o(?:ui)? n(?:on)?|si? no?|\d+)\b/g;
/** As in "Private? (leave blank if public)", but not "Published (date)". */
const INSTRUCTION = /\((?![^)]*(?:date|year|url|link|chair|disab))[^)]*\)/i;
const GLUED = /^(is|event|post|show|hide|members|staff|invite)(on|in|from)?([a-z]{4,})$/;
/** Phrases, each with the word that says the same. */
const PHRASES: [RegExp, string][] = [
  [/\b(?:who )?(?:can|may) (?:see|view)\b|^open to(?: all| everyone)?$|\bfor publication\b/, 'visible'],
  [/^closed (?:event|to (?:the )?public)$|\bpassword protected\b|^is personal$|^team only$/, 'private'],
  [/^(visibility|privacy) name$/, '$1'],
];
/** With no verb, "On site" and "Online" say where an event is. */
const ON_WEBSITE = /\b(?:on|in|for|auf|im|op) (?:the |our |der |de )?(?:website|web|calendar|webseite|kalender)\b/;
/** Dates, links and accessibility, though we know each word. */
const LOOKALIKE =
  / (?:on|in|from|le|el|il|op)$|^(?:public|private|internal) (?:website|site|web)$|(?:site|web|online) access|^access (?:mode|for all)|^cache\b/;
const STATUS =
  /^(?:(?:event|approval|moderation|review|workflow) ?)?(?:status|statut|etat|estado|stato)(?: value| name)?$/;
const WORDPRESS = /^(?:post|publication|publishing) (?:status|state)$/;
const HINTS =
  /^(?:(?:event|target) )?(?:class|audience|state|stage|scope|publication|permissions?|restrictions?|security|who can attend|zielgruppe|doelgroep)$/;
const KNOWN = [SHOWING, HIDING, RESTRICTING, VERBS, INSIDERS, ONLY, NEGATIONS, AT, SITES, FILLERS];

/** Whether a column of this kind is known to be about visibility, and so is not reported as unused. */
export function isCertain(kind: GuardKind): boolean {
  return kind !== 'status' && kind !== 'switch' && kind !== 'hint';
}

function isKnown(word: string): boolean {
  return KNOWN.some((set) => set.has(word));
}

/** A header's words, less any instruction and the prefix that its table's headers share. */
export function guardWordsOf(header: string, prefix?: string): string[] {
  return wordsOf(header.replace(INSTRUCTION, ' ')).filter((word, index) => index > 0 || word !== prefix);
}

function plainWording(words: readonly string[]): string {
  const parted = words.flatMap((word) => {
    const [, ...parts] = GLUED.exec(word) ?? [];
    return !isKnown(word) && isKnown(parts[2] ?? '') ? parts.filter(Boolean) : word;
  });
  const text = parted.join(' ').replace(ANSWERS, '').replace(/ +/g, ' ').trim();
  return PHRASES.reduce((plain, [phrase, word]) => plain.replace(phrase, word), text);
}

function polarityOf(text: string, words: readonly string[]): GuardKind | undefined {
  const has = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  const isOnSite = has(SITES) && (has(AT) || words.includes('online'));
  const shows = has(SHOWING) || ON_WEBSITE.test(text) || (has(VERBS) && (isOnSite || has(NEGATIONS)));
  const hides = has(HIDING) || (has(INSIDERS) && has(ONLY));
  if (hides && shows) return words.includes('from') || !has(SHOWING) || has(ONLY) ? 'hides' : 'names';
  if (hides) return has(NEGATIONS) ? 'shows' : 'hides';
  if (shows) return has(NEGATIONS) ? 'hides' : has(INSIDERS) ? 'names' : 'shows';
  return has(RESTRICTING) ? 'restricts' : undefined;
}

/**
 * Whether a header speaks of visibility, and in which sense. As for any header, every word has to be accounted for, so
 * "Public transport" is no more than a hint. `isKept` says that the user has mapped the column to an extra.
 * @example guardKindOf(['hide', 'from', 'website']) // 'hides'
 */
export function guardKindOf(header: readonly string[], isKept = false): GuardKind | undefined {
  const text = plainWording(header);
  if (STATUS.test(text)) return 'status';
  if (WORDPRESS.test(text)) return 'shows';
  if (HINTS.test(text)) return 'hint';
  const word = text.replace(/^is /, '');
  if (VERBS.has(word) || SWITCHES.has(word)) return 'switch';
  const words = text.split(' ');
  const kind = polarityOf(text, words);
  if (kind === undefined) return undefined;
  return words.every(isKnown) && !LOOKALIKE.test(text) && !(isKept && AMBIGUOUS.test(text)) ? kind : 'hint';
}
