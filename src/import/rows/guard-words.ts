import { wordSet } from './header-words.js';

/* The words of headers that speak of visibility, without accents. */

const PUBLISHING = `publicly publish published publishable publicise publicize advertise advertised visible visibility
  viewable veroffentlicht veroffentlichen veroffentlichung veroeffentlicht sichtbar sichtbarkeit
  publie publiee publier visibilite publicado publicada publicar visibilidad visivel visibilidade
  pubblicato pubblicare visibile visibilita gepubliceerd publiceren zichtbaar zichtbaarheid
  publicerad publicera synlig synlighet widoczny widocznosc opublikowany`;
/** These speak of visibility whatever stands beside them, unless it is one of OTHER_THINGS. */
export const TELLING = wordSet(`${PUBLISHING}
  confidential hidden invisible unlisted unpublished vertraulich versteckt privacy sensitivity confidentiality`);
export const SHOWING = wordSet(`${PUBLISHING}
  public listed searchable sharing shared access offentlich offentliche offentlicher offentliches oeffentlich
  freigabe freigegeben zugriff zugang publique acces publico publica acceso pubblico pubblica accesso openbaar
  publiek toegang offentlig publik publiczny publiczne`);
export const HIDING =
  wordSet(`private confidential hidden hide invisible internal draft secret restricted unlisted unpublished
  unpublish nonpublic sensitive embargo embargoed exclude suppress suppressed deleted trashed archived inactive privat
  privater privates vertraulich intern interner internes entwurf versteckt verbergen verborgen ausblenden ausgeblendet
  geheim nichtoffentlich geschlossene prive privee confidentiel confidentielle interne brouillon masque masquer cache
  privado privada confidencial interno interna borrador oculto ocultar rascunho privato privata riservato bozza nascosto
  nascondi vertrouwelijk besloten dold skjult utkast prywatny prywatne ukryty ukryte`);
export const RESTRICTING =
  wordSet(`privacy sensitivity confidentiality classification vertraulichkeit privatsphare diffusion
  confidentialite caracter privacidad privacidade confidencialidad riservatezza gevoeligheid vertrouwelijkheid`);
/** "Show on website" is about visibility, and "Show type" is not. */
export const VERBS =
  wordSet(`show shown display displayed list include share appear anzeigen zeigen afficher mostrar mostra mostrare
  tonen toon weergeven`);
/** These are verbs only before a place, as in "Post to website". */
export const PUTTING = wordSet('post posted add put go promote send upload');
export const SWITCHES = wordSet('live active enabled approved aktiv actif activo attivo actief');
export const INSIDERS =
  wordSet(`members member staff invite invitation invited employees employee students student faculty committee board
  team crew volunteers residents admin admins intranet mitglieder mitarbeiter membres adherents miembros socios membri
  soci leden`);
export const ONLY = wordSet('only nur reserve uniquement seulement solo alleen');
export const NEGATIONS = wordSet('not no non dont don never nicht pas niet');
export const AT = wordSet('on in to auf im sur en sul nel op');
export const SITES = wordSet('website site web online calendar listing listings webseite kalender sitio sito agenda');
export const FILLERS =
  wordSet(`is it this the a an event events post entry item of for from or and as be do t ne should can
  may we you want like would ok okay ready who with make keep mark marked open general everyone all our use facing flag
  flags level rights setting settings option options type mode control scope status state critere meta metadata fields
  attributes properties props extended data acf ist der die fur veranstaltung termin est le la au aux de evenement es el
  al para evento il per het voor
  value upcoming booking hire function publication meeting session talk lecture class workshop party activity`);
/** What else can be public, private, shown or hidden. */
export const OTHER_THINGS =
  wordSet(`date dates day time times year start end until note notes comment comments description text title name names
  transport transit parking holiday holidays view room address location venue map email mail phone contact price prices
  cost fee image images photo photos picture logo video recording link url code key id ref reference number count
  password token policy notice statement consent wheelchair disabled step lift road route directions toilet toilets
  beer age attendee attendees guest guests speaker speakers author by organizer organiser ticket tickets remaining
  registration rsvp button buttons capacity liability insurance health relations sector school property timezone zone
  version agreement terms feature featured highlight book buy sell pay free register notiz notizen datum verkehr verkehrsmittel`);
/** Other places to publish in. They say nothing of the website, unless the header names that too. */
export const CHANNELS =
  wordSet(`newsletter bulletin digest homepage home front slider carousel banner menu navigation search sitemap facebook
  twitter instagram linkedin social print brochure poster flyer screen screens signage app`);
