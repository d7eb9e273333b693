import type { ColumnChoice } from '../../import/options.js';
import type { Preview } from '../../import/preview.js';
import { ColumnMap, TARGETS } from '../../import/rows/column-map.js';
import { fold } from '../../import/spellings/names.js';
import { Wrong } from '../../lib/validation/wrong.js';
import type { EventRecord } from '../../model/event.js';
import { extraName } from '../../model/extras.js';
import { excerpt } from '../../widgets/functions/text.js';
import { rowOf } from './rows.js';
import type { Visit } from './visit.js';

const MORE_NAMES = [
  'description',
  'address',
  'organizer',
  'price',
  'tags',
  'url',
  'ticket_url',
  'image_url',
  'image_alt',
] as const;
const LONGEST_SHOWN = 120;

/** The meanings that someone has chosen for a file's columns. The others are left to the import. */
export function choicesIn({ fields }: Visit): ColumnChoice[] {
  const meanings = fields.getAll('column[meaning]');
  return fields
    .getAll('column[name]')
    .map((name, index) => ({ name, meaning: meanings[index] ?? '' }))
    .filter(({ meaning }) => meaning !== '');
}

/** The choices that a source's `map` makes among some columns. */
export function choicesOf(map: string[] | undefined, { columns }: Preview): ColumnChoice[] {
  const targets = new ColumnMap({ map }).targetsOf(columns.map(({ name }) => name));
  return columns.map(({ name }, index) => {
    const target = targets[index] ?? '';
    return { name, meaning: typeof target === 'string' ? target : `extras.${target.extra}` };
  });
}

/** The fields that a line of a list does not show. */
function moreOf(event: EventRecord): object[] {
  const entries = [
    ...MORE_NAMES.map((name) => [name, [event[name] ?? []].flat().join(', ')]),
    ...Object.entries(event.extras),
  ];
  return entries.flatMap(([name, value]) => (value ? { name, value: excerpt(value, LONGEST_SHOWN) } : []));
}

/** A file as it was read, for the page on which that can be corrected. */
export function previewRecordOf(visit: Visit, preview: Preview, choices: readonly ColumnChoice[]): object {
  const columns = preview.columns.map((column, index) => {
    const chosen = choices.find(({ name }) => name === column.name)?.meaning ?? '';
    const name = extraName(
      fold(column.name)
        .trim()
        .replace(/[\s._-]+/g, '_'),
    );
    const extra = chosen.startsWith('extras.')
      ? chosen
      : `extras.${name instanceof Wrong ? `column_${index + 1}` : name}`;
    return { ...column, chosen, extra };
  });
  return {
    ...preview,
    columns,
    targets: TARGETS,
    events: preview.events.map((event) => ({ ...rowOf(visit, event), calendar: '', more: moreOf(event) })),
  };
}
