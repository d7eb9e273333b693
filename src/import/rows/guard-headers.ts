import { wordSet } from './header-words.js';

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

const SHOWING = wordSet(`public publicly publish published publishable publicise publicize advertise advertised visible
  visibility viewable listed searchable shareable sharing shared see view seen access offentlich veroffentlicht
  veroffentlichen oeffentlich veroeffentlicht sichtbar sichtbarkeit freigabe freigegeben zugriff zugang publique publie
  publiee publier visibilite acces publico publica publicado publicada publicar visibilidad acceso pubblico pubblica
  pubblicato pubblicare visibile visibilita accesso openbaar publiek gepubliceerd publiceren zichtbaar zichtbaarheid
  toegang`);
const HIDING = wordSet(`private confidential hidden hide invisible internal draft secret restricted unlisted unpublished
  unpublish nonpublic sensitive embargo embargoed exclude deleted trashed privat vertraulich intern entwurf versteckt
  verborgen ausblenden ausgeblendet geheim nichtoffentlich prive privee confidentiel confidentielle interne brouillon
  masque masquer cache privado privada confidencial interno borrador oculto ocultar privato privata riservato bozza
  nascosto nascondi vertrouwelijk besloten verbergen`);
const RESTRICTING = wordSet(`privacy sensitivity confidentiality classification vertraulichkeit privatsphare diffusion
  confidentialite caracter privacidad confidencialidad riservatezza gevoeligheid vertrouwelijkheid`);
/** "Show on website" is about visibility, and "Show type" is not. */
const VERBS = wordSet(`show shown display displayed list include share anzeigen zeigen afficher mostrar mostra mostrare
  tonen toon weergeven`);
const SWITCHES = wordSet('live active enabled approved aktiv actif activo attivo actief');
const INSIDERS =
  wordSet(`members member staff team invite invitation mitglieder membres adherents miembros socios membri
  soci leden`);
const ONLY = wordSet('only nur reserve uniquement seulement solo alleen');
const NEGATIONS = wordSet('not no non dont don never nicht pas niet');
const AT = wordSet('on in to auf im sur en sul nel op');
const SITES = wordSet('website site web online calendar listing listings webseite kalender sitio sito agenda');
const FILLERS = wordSet(`is it this the a an event events post entry item of for from or and as be do t ne should can
  may we you want like would ok okay ready who with make keep mark marked open general everyone all our use facing flag
  flags level setting settings option options type mode control scope status state critere meta metadata fields
  attributes properties props extended data acf ist der die fur veranstaltung termin est le la au aux de evenement es el
  al para evento il per het voor evenement`);
/** These also head directions, ticket types and film ratings. */
const AMBIGUOUS = /\b(?:access?o?|zugang|toegang|classification)\b/;
/** "View" and "See" head links, and "Cache" is English too. */
const NOT_ALONE = /^(?:view|see|seen|cache|(?:view|cache) (?:type|mode|state|control|event|online|on .*))$/;
const ANSWERS = /\b(?:y(?:es)? (?:or )?no?|true (?:or )?false|ja? n(?:ein|ee)?|o(?:ui)? n(?:on)?|si? no?|1 0|0 1)\b/;
const STATUS = /^(?:(?:event|approval|moderation|review|workflow) ?)?(?:status|statut|etat|estado|stato)$/;
const WORDPRESS = /^(?:post|publication|publishing) (?:status|state)$/;
const HINTS = /^(?:(?:event|target) )?(?:class|audience|state|stage|scope|publication|zielgruppe|doelgroep)$/;
const KNOWN = [SHOWING, HIDING, RESTRICTING, VERBS, INSIDERS, ONLY, NEGATIONS, AT, SITES, FILLERS];

/** Whether a column of this kind is known to be about visibility, and so is not reported as unused. */
export function isCertain(kind: GuardKind): boolean {
  return kind !== 'status' && kind !== 'switch' && kind !== 'hint';
}

function polarityOf(words: readonly string[]): GuardKind | undefined {
  const has = (set: ReadonlySet<string>): boolean => words.some((word) => set.has(word));
  const isOnSite = has(SITES) && (has(AT) || words.includes('for') || (has(VERBS) && words.includes('online')));
  const shows = has(SHOWING) || isOnSite || (has(VERBS) && has(NEGATIONS));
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
  const text = header.join(' ').replace(ANSWERS, '').trim();
  const words = text.split(' ');
  if (STATUS.test(text)) return 'status';
  if (WORDPRESS.test(text)) return 'shows';
  if (HINTS.test(text)) return 'hint';
  const word = text.replace(/^is /, '');
  if (VERBS.has(word) || SWITCHES.has(word)) return 'switch';
  const kind = NOT_ALONE.test(text) ? undefined : polarityOf(words);
  if (kind === undefined) return undefined;
  // "Published on" and "Visible from" head dates.
  const isWhole =
    words.every((each) => KNOWN.some((set) => set.has(each))) && !/ (?:on|in|from|le|el|il|op)$/.test(text);
  return isWhole && !(isKept && AMBIGUOUS.test(text)) ? kind : 'hint';
}
