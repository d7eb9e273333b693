import { createHash } from 'node:crypto';
import { isLongerThan } from '../../../lib/validation/kinds.js';
import { LONGEST_UID } from '../../../model/limits.js';
import { deriveUid } from '../../../model/uid.js';
import type { Component } from './component.js';
import type { Notices } from './notices.js';
import type { Block } from './outline.js';
import { cleanText } from './text.js';

/** Gives the uid of an event. `suffix` tells apart the different events that a file has under one UID. */
export type Identify = (suffix: string) => { uid: string; formerUid?: string };

/** Release 1 stored a digest in place of any UID longer than this, and such events must be found again. */
const FORMERLY_DIGESTED = 500;

/** The uids of one file's events, which are the same in every import. */
export class Uids {
  readonly #derived = new Map<string, number>();

  of({ uid = '', line, calendar }: Block, event: Component | undefined, notices: Notices): Identify {
    const written = cleanText(uid, { name: 'UID', line }, notices);
    const own = written.trim() === '' ? this.#derive(event) : calendar.isOurs ? written : written.trim();
    if (written.length <= FORMERLY_DIGESTED) return (suffix) => ({ uid: own + suffix });
    const digest = createHash('sha256').update(written).digest('hex');
    return (suffix) => {
      if (!isLongerThan(own + suffix, LONGEST_UID)) return { uid: own + suffix, formerUid: digest + suffix };
      notices.warnOnce(line, `the UID is longer than ${LONGEST_UID} characters, so a digest of it was used`);
      return { uid: digest + suffix };
    };
  }

  /** Events that look alike are numbered. */
  #derive(event: Component | undefined): string {
    const value = (name: string): string => event?.first(name)?.value ?? '';
    const uid = deriveUid(value('SUMMARY'), value('DTSTART'), value('LOCATION'));
    const count = (this.#derived.get(uid) ?? 0) + 1;
    this.#derived.set(uid, count);
    return count === 1 ? uid : `${count}-${uid}`;
  }
}
