import { wordSet } from './header-words.js';

/* The words of headers that speak of visibility, without accents. */

export const SHOWING =
  wordSet(`public publicly publish published publishable publicise publicize advertise advertised visible
  visibility viewable listed searchable shareable sharing shared access offentlich veroffentlicht
  veroffentlichen oeffentlich veroeffentlicht sichtbar sichtbarkeit freigabe freigegeben zugriff zugang publique publie
  publiee publier visibilite acces publico publica publicado publicada publicar visibilidad acceso pubblico pubblica
  pubblicato pubblicare visibile visibilita accesso openbaar publiek gepubliceerd publiceren zichtbaar zichtbaarheid
  toegang`);
export const HIDING =
  wordSet(`private confidential hidden hide invisible internal draft secret restricted unlisted unpublished
  unpublish nonpublic sensitive embargo embargoed exclude deleted trashed archived privat vertraulich intern entwurf versteckt
  verborgen ausblenden ausgeblendet geheim nichtoffentlich prive privee confidentiel confidentielle interne brouillon
  masque masquer cache privado privada confidencial interno borrador oculto ocultar privato privata riservato bozza
  nascosto nascondi vertrouwelijk besloten verbergen`);
export const RESTRICTING =
  wordSet(`privacy sensitivity confidentiality classification vertraulichkeit privatsphare diffusion
  confidentialite caracter privacidad confidencialidad riservatezza gevoeligheid vertrouwelijkheid`);
/** "Show on website" is about visibility, and "Show type" is not. */
export const VERBS =
  wordSet(`show shown display displayed list include share anzeigen zeigen afficher mostrar mostra mostrare
  tonen toon weergeven`);
export const SWITCHES = wordSet('live active enabled approved aktiv actif activo attivo actief');
export const INSIDERS =
  wordSet(`members member staff invite invitation mitglieder membres adherents miembros socios membri
  soci leden`);
export const ONLY = wordSet('only nur reserve uniquement seulement solo alleen');
export const NEGATIONS = wordSet('not no non dont don never nicht pas niet');
export const AT = wordSet('on in to auf im sur en sul nel op');
export const SITES = wordSet('website site web online calendar listing listings webseite kalender sitio sito agenda');
export const FILLERS =
  wordSet(`is it this the a an event events post entry item of for from or and as be do t ne should can
  may we you want like would ok okay ready who with make keep mark marked open general everyone all our use facing flag
  flags level setting settings option options type mode control scope status state critere meta metadata fields
  attributes properties props extended data acf ist der die fur veranstaltung termin est le la au aux de evenement es el
  al para evento il per het voor
  value upcoming booking hire function publication`);
