/** Something that an import has to tell the user. */
export interface Notice {
  /** Where in the file: `line 12`, `row 7`, `item 3`, `column "Speaker"`. */
  place: string;
  cause: string;
}

/** What a reader finds in a file, in the file's order. */
export type Found =
  | {
      kind: 'event';
      place: string;
      /** Named and spelled as in a `POST /events` body. The importer validates them. */
      fields: Record<string, unknown>;
    }
  | ({ kind: 'skipped' | 'warning' } & Notice);

/** The file as a whole cannot be read, or cannot be read without a guess. The message names the place and the fix. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
}
