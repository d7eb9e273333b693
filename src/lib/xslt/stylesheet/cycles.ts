import { type W3cCode, XsltError } from '../errors.js';
import { allParts } from '../xpath/parts.js';
import type { Model, Reference } from './model.js';

function refuseCycles(
  what: string,
  code: W3cCode,
  keys: Iterable<string>,
  usedBy: (key: string) => readonly Reference[],
): void {
  const done = new Set<string>();
  const open = new Set<string>();
  const visit = (key: string): void => {
    if (done.has(key)) return;
    open.add(key);
    for (const used of usedBy(key)) {
      const reason = `the ${what} "${used.written}" is defined in terms of itself`;
      if (open.has(used.key)) throw new XsltError(code, reason, used.place);
      visit(used.key);
    }
    open.delete(key);
    done.add(key);
  };
  for (const key of keys) visit(key);
}

/** A cycle that runs through a template is found only when the transform gets there. */
export function checkCycles({ attributeSets, globals }: Model): void {
  refuseCycles(
    'attribute set',
    'XTSE0720',
    attributeSets.keys(),
    (key) => attributeSets.get(key)?.flatMap(({ sets }) => sets) ?? [],
  );
  refuseCycles('variable', 'XTDE0640', globals.keys(), (key) => {
    const select = globals.get(key)?.select;
    if (select === undefined) return [];
    return allParts(select.expression).flatMap((part) =>
      part.kind === 'variable' && !part.isBound ? { ...part.name, place: select.site.place(part.offset) } : [],
    );
  });
}
