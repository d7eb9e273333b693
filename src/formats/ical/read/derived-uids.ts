import { deriveUid } from '../../../model/uid.js';
import type { Component } from './component.js';

/** Gives the events of one file that have no UID the same ones in every import. Events that look alike are numbered. */
export class DerivedUids {
  readonly #counts = new Map<string, number>();

  next(event: Component | undefined): string {
    const value = (name: string): string => event?.first(name)?.value ?? '';
    const uid = deriveUid(value('SUMMARY'), value('DTSTART'), value('LOCATION'));
    const count = (this.#counts.get(uid) ?? 0) + 1;
    this.#counts.set(uid, count);
    return count === 1 ? uid : `${count}-${uid}`;
  }
}
