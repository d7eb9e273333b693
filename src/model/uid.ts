import crypto from 'node:crypto';

/** `hash` is three times as fast on short texts, but came only with Node 20.12. */
export function sha256(text: string): string {
  return crypto.hash?.('sha256', text) ?? crypto.createHash('sha256').update(text).digest('hex');
}

/**
 * The uid of an imported event that has none. A correction to anything else in it updates the event.
 * @example deriveUid('Lantern Night', '1808506800T', 'Harbour Hall') // 32 hex digits and '@handbill'
 */
export function deriveUid(title: string, start: string, location: string): string {
  const key = `${title}\0${start}\0${location}`
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s{2,}|[^\S ]/g, ' ');
  return `${sha256(key).slice(0, 32)}@handbill`;
}

/** Such a uid says what the event looked like, and changes with that. */
export function isDerived(uid: string): boolean {
  return /^(?:\d+-)?[\da-f]{32}@handbill$/.test(uid);
}

/** The file gave it. */
export function isOwnUid(uid: string | undefined): uid is string {
  return uid !== undefined && !isDerived(uid);
}

/**
 * A uid without the number or the start that tells it from others which a file has under the same one.
 * @example familyOf('run@example.org#20270505T190000') // 'run@example.org'
 */
export function familyOf(uid: string): string {
  return isDerived(uid) ? uid.replace(/^\d+-/, '') : uid.replace(/#\d{8}(?:T\d{4,6}Z?)?$/, '');
}
