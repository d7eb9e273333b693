import {
  AT,
  CHANNELS,
  FILLERS,
  HIDING,
  INSIDERS,
  NEGATIONS,
  ONLY,
  OTHER_THINGS,
  PUTTING,
  RESTRICTING,
  SHOWING,
  SITES,
  SWITCHES,
  TELLING,
  VERBS,
} from './guard-words.js';
import { LONGEST_HEADER, wordsOf } from './header-words.js';

/** How a column says whether its row is for the public. `guard-cells.ts` reads the cells. */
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
  /** "Active": no holds a row back too. */
  | 'switch'
  /** "Private tour": yes holds a row back too. */
  | 'veto'
  /** "Publish on": a day that is still to come holds a row back. */
  | 'embargo'
  | 'hint';

/** These also head directions, ticket types and film ratings. */
const AMBIGUOUS = /\b(?:access?o?|zugang|toegang|classification)\b/;
const ANSWERS =
  /\b(?:y(?:es)? (?:or )?no?|true (?:or )?false|ja? n(?:ein|ee)?|o(?:ui)? n(?:on)?|si? no?|or not|\d+)\b/g;
/** As in "Private? (leave blank if public)", but not "Published (date)". */
const INSTRUCTION = /\((?![^)]*(?:date|year|url|link|chair|disab))[^)]*\)/i;
const GLUED = /^(is|event|post|show|hide|members|staff|invite)(on|in|from)?([a-z]{4,})$/;
/** Phrases, each with the word that says the same. */
const PHRASES: [RegExp, string][] = [
  [/\b(?:who )?(?:can|may) (?:see|view)\b|^open to(?: all| everyone)?$|\bfor publication\b/, 'visible'],
  [/^(?:is )?closed (?:event|session|meeting|doors?|to (?:the )?public)$|\bpassword protected\b/, 'private'],
  [/^is personal$|^(?:is )?disabled$|^login required$|^requires? login$|^by invitation$/, 'private'],
  [/^(deleted|trashed|archived) (?:at|on)$/, '$1'],
  [/^(visibility|privacy) name$/, '$1'],
  [/\b(?:(?:keep|leave|take) off|(?:omit|remove) from) (?=(?:the |our )?(?:web|site|calendar|public))/, 'hide from '],
  [/\bwhat ?s on\b/, 'calendar'],
  [/^consent to publish$|^live on (?:the )?site$/, 'publish'],
  [/ no$/, ' number'],
];
/** With no verb, "On site" and "Online" say where an event is. */
const ON_WEBSITE = /\b(?:on|in|for|auf|im|op) (?:the |our |der |de )?(?:website|web|calendar|webseite|kalender)\b/;
/** Dates, links and accessibility, though we know each word. */
const LOOKALIKE =
  / (?:on|in|from|le|el|il|op)$|^(?:public|private|internal) (?:website|site|web)$|(?:site|web|online) access|^access (?:mode|for all)|^cache\b/;
const STATUS =
  /^(?:(?:(?:event|approval|moderation|review|workflow|listing|display|web|website|creative work) ?)?(?:status|state|statut|etat|estado|stato)(?: value| name)?|approval|moderation|publication)$/;
const WORDPRESS = /^(?:post|publication|publishing) (?:status|state)$/;
const HINTS =
  /^(?:(?:event|target) )?(?:class|audience|stage|scope|type|kind|category|categories|tags|labels?|flags?|permissions?|restrictions?|security|who can attend|zielgruppe|doelgroep|(?:booking|entry|record|item) status)$/;
const EMBARGO =
  /^(?:(?:publish(?:ed)?|visible|go live|announce) (?:date|at|on|from|after|up)|(?:show|display) (?:from|after)|date published|embargo(?:ed)? (?:until|date)|hide until)$/;
const QUESTION = /^(?:is|are|should|shall|can|may|do|would|will) (?:this|it|the|we|you|your)\b/;
const FORBIDDING = /^(?:do |please do )?(?:not|don|dont|never|non|nicht|niet|ne pas) /;
/** Beside a word that we do not know, these likely keep their sense. "Listed building" and "Secret Santa" do not. */
const STEADY = /\b(?:publi[cq]\w*|oe?ffentlich\w*|priv\w+|intern[aeo]?[lrs]?|only|hide|exclude|draft)\b/;
const SOFT_KINDS = new Map<GuardKind, GuardKind>([
  ['shows', 'switch'],
  ['hides', 'veto'],
]);
/** Feeds have a link under "Add to calendar". */
const LIKE_SWITCH = /^add to calendar$|^(?:ok for )?publicity(?: allowed| ok)?$|^open to non members$/;
const LIKE_VETO = /^(?:is )?(?:members?|staff) event$/;
const KNOWN = [SHOWING, SWITCHES, HIDING, RESTRICTING, VERBS, PUTTING, INSIDERS, ONLY, NEGATIONS, AT, SITES, FILLERS];
const CERTAIN = new Set<GuardKind>(['shows', 'hides', 'restricts', 'names', 'own']);

/** Whether a column of this kind is known to be about visibility, and so is not reported as unused. */
export function isCertain(kind: GuardKind): boolean {
  return CERTAIN.has(kind);
}

function isKnown(word: string): boolean {
  return KNOWN.some((set) => set.has(word));
}

/** A header's words, less any instruction and the prefix that its table's headers share. A form's header is a question. */
export function guardWordsOf(header: string, prefix?: string): string[] {
  const asked = header.replace(INSTRUCTION, ' ').replace(/(?<=\w)\?.*/s, '');
  return wordsOf(asked.slice(0, LONGEST_HEADER)).filter((word, index) => index > 0 || word !== prefix);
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
  const isTold = has(VERBS) ? isOnSite || has(NEGATIONS) : has(PUTTING) && (isOnSite || FORBIDDING.test(text));
  const shows = has(SHOWING) || ON_WEBSITE.test(text) || isTold;
  const hides = has(HIDING) || (has(INSIDERS) && has(ONLY));
  if (hides && shows) return words.includes('from') || !has(SHOWING) || has(ONLY) ? 'hides' : 'names';
  if (hides) return has(NEGATIONS) ? 'shows' : 'hides';
  if (shows) return has(NEGATIONS) ? 'hides' : has(INSIDERS) ? 'names' : 'shows';
  return has(RESTRICTING) ? 'restricts' : undefined;
}

/** How far `kind` can be trusted where the header has words that we do not know. */
function despiteUnknownWords(kind: GuardKind, text: string, words: readonly string[]): GuardKind {
  const has = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  const isPlaced = has(AT) || words.includes('from');
  const hasObject = !isPlaced && /^(?:hide|show|display|exclude|suppress) /.test(text);
  if (has(OTHER_THINGS) || (has(CHANNELS) && !/\bwebsite|calendar\b/.test(text)) || hasObject) return 'hint';
  if (!has(TELLING) && !has(VERBS) && !has(PUTTING) && !STEADY.test(text))
    return kind === 'shows' && ON_WEBSITE.test(text) ? 'switch' : 'hint';
  const isSure = has(TELLING) || isPlaced || QUESTION.test(text);
  // In "Public, no booking needed", the negation is about something else.
  if (has(NEGATIONS) && !FORBIDDING.test(text)) return isSure ? 'names' : 'hint';
  return isSure ? kind : (SOFT_KINDS.get(kind) ?? 'hint');
}

/**
 * Whether a header speaks of visibility, and in which sense. "Public transport" is no more than a hint. `isKept` says
 * that the user has mapped the column to an extra.
 * @example guardKindOf(['hide', 'from', 'website']) // 'hides'
 */
export function guardKindOf(header: readonly string[], isKept = false): GuardKind | undefined {
  const text = plainWording(header);
  if (STATUS.test(text)) return 'status';
  if (WORDPRESS.test(text)) return 'shows';
  if (HINTS.test(text)) return 'hint';
  if (EMBARGO.test(text)) return 'embargo';
  const word = text.replace(/^is /, '');
  if (VERBS.has(word) || SWITCHES.has(word) || LIKE_SWITCH.test(text)) return 'switch';
  if (LIKE_VETO.test(text)) return 'veto';
  const words = text.split(' ');
  const kind = polarityOf(text, words);
  if (kind === undefined) return undefined;
  if (LOOKALIKE.test(text) || (isKept && AMBIGUOUS.test(text))) return 'hint';
  return words.every(isKnown) ? kind : despiteUnknownWords(kind, text, words);
}
