// The limit for an import: csv-parse and prepared inserts into a table with no index, and no checks. Prints its time.
import { readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { parse } from 'csv-parse/sync';

const [file, location] = process.argv.slice(2);
const bytes = readFileSync(file);
const database = new Sqlite(location);
database.pragma('journal_mode = wal');
database.pragma('synchronous = full');
database.exec('create table events (id integer primary key, title, date, start, end, location, description, tags)');
const insert = database.prepare('insert into events values (null, ?, ?, ?, ?, ?, ?, ?)');

const start = performance.now();
database.transaction(() => {
  for (const row of parse(bytes, { from: 2 })) insert.run(row);
})();
console.log(performance.now() - start);
database.close();
