import { didYouMean } from '../../text/nearest.js';
import { type Place, type W3cCode, XsltError } from '../errors.js';
import { reference } from '../stylesheet/attributes.js';
import type { Model } from '../stylesheet/model.js';
import type { Site } from '../stylesheet/site.js';
import type { ExpandedName, Variable } from '../xpath/ast.js';

// The errors for names that nothing declares.

export function unknownName(
  what: string,
  name: ExpandedName,
  known: Iterable<string>,
  place: Place,
  code: W3cCode,
): XsltError {
  return new XsltError(code, `there is no ${what} named "${name.written}"${didYouMean(name.key, known)}`, place);
}

export function lookUp<Item>(
  items: ReadonlyMap<string, Item>,
  what: string,
  name: ExpandedName,
  place: Place,
  code: W3cCode,
): Item {
  const item = items.get(name.key);
  if (item !== undefined) return item;
  throw unknownName(what, name, items.keys(), place, code);
}

export function unknownVariable({ name, offset }: Variable, site: Site, { globals }: Model): XsltError {
  const locals: string[] = [];
  for (let { local } = site; local; local = local.local) locals.unshift(reference(local, 'name').key);
  const hint = didYouMean(name.key, [...locals, ...globals.keys()]);
  return new XsltError('XPST0008', `there is no variable $${name.written} here${hint}`, site.place(offset));
}
