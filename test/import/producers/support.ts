import { Validator } from '../../../src/events/validator.js';
import { readCandidates } from '../../../src/import/read/file.js';
import { eventFields } from '../../../src/model/input.js';
import { when } from '../../support/imports.js';

const OPTIONS = {
  timeZone: 'Europe/Berlin',
  limits: { title: 1000, description: 100_000, tags: 100, extras: 50, extraLength: 1000 },
  now: Date.UTC(2027, 2, 1) / 1000,
};
const validator = new Validator(eventFields(OPTIONS));

/** A document's events as they would be stored, with their candidates and the notices. */
export function take(document, ...map) {
  const bytes = Buffer.from(typeof document === 'string' ? document : JSON.stringify(document));
  const found = [...readCandidates({ bytes }, { ...OPTIONS, map })];
  const [candidates, skipped, warnings] = ['candidate', 'skipped', 'warning'].map((wanted) =>
    found.filter(({ kind }) => kind === wanted),
  );
  const events = candidates.map(({ fields, extras }) => validator.whole({ ...fields, extras }).event);
  return { events, times: events.map(when), candidates, skipped, warnings };
}
