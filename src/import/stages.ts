import type { Candidate as Found, Notice } from '../model/candidate.js';

/*
 * What an import's stages hand on. The folders are named for the stages.
 *
 *   bytes --decode--> text --read--> Item, Row --rows--> Candidate --reconcile--> Outcome --> Report
 *
 * iCalendar and Handbill's own JSON and XML need no guessing, so `read` makes candidates of them directly.
 * `sync` takes the place of `reconcile` where the files are the whole source of a calendar.
 */

export type { Notice };

export interface Candidate extends Found {
  /** It comes from one of Handbill's own exports, so its calendar existed there. */
  isExported?: boolean;
  /** Single extras to set, or with null to remove. The event keeps its others. */
  extras?: Record<string, string | null> | undefined;
}

/** One value from a JSON or XML list. */
export interface Item {
  kind: 'item';
  place: string;
  value: unknown;
  /** How much of the file is read. */
  share: number;
}

/** Comes regularly, also while nothing is found, so that the import can give way to other work. */
export interface Progress {
  kind: 'progress';
  /** How much of the file is read, from 0 to 1; undefined while looking ahead. */
  share: number | undefined;
}

/** What any stage may add, and the later ones pass on in its place. */
export type Aside = Notice | Progress;

export const HAPPENINGS = ['withdrawn', 'restored', 'updated', 'created'] as const;

/** What an import did to one event. */
export interface Change {
  kind: (typeof HAPPENINGS)[number];
  /** In a dry run, the one that a new event would get. */
  id: number;
  title: string;
  /** Those that an update has changed. */
  fields: readonly string[];
}

/** What became of an event, or what there is to say about a place in the file. */
export type Outcome = Change | { kind: 'unchanged' } | Notice;
