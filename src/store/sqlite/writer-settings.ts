/** What each connection that writes begins with. */
export const WRITER_SETTINGS = [
  // Only a new file takes this. Larger pages mean fewer writes and splits in an import.
  'page_size = 8192',
  'journal_mode = wal',
  // In WAL mode only `full` syncs each commit. `fullfsync` makes a sync reach the disk on macOS too.
  'synchronous = full',
  'fullfsync = on',
  'foreign_keys = on',
  // The log shrinks back after an import.
  'journal_size_limit = 16777216',
];
