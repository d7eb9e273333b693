import type { ColumnChoice } from '../../import/options.js';
import type { Preview } from '../../import/preview.js';
import { ColumnMap, TARGETS } from '../../import/rows/column-map.js';
import { fold } from '../../import/spellings/names.js';
import { Wrong } from '../../lib/validation/field.js';
import { extraName } from '../../model/extras.js';
import { rowOf } from './rows.js';
import type { Visit } from './visit.js';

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
    events: preview.events.map((event) => ({ ...rowOf(visit, event), calendar: '' })),
  };
}
