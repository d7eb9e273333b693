import { Type } from '@sinclair/typebox';
import { quote } from '../lib/text/quote.js';
import { type Field, isRecord } from '../lib/validation/field.js';
import { text } from '../lib/validation/kinds.js';
import { shown, Wrong } from '../lib/validation/wrong.js';
import type { EventLimits } from './limits.js';

/** The owner's own text fields, in the order of their names. */
export type Extras = Record<string, string>;

const LETTERS = 'A-Za-zÀ-ÖØ-öø-ʯΆΈ-ΊΌΎ-ΡΣ-ώА-џ';
/** XML writes `_` as `-`, so a name with a dash of its own would not come back as it was. */
const NAME = new RegExp(`^(?![Xx][Mm][Ll])[${LETTERS}][${LETTERS}\\d]*(?:_[${LETTERS}\\d]+)*$`);
const LONGEST_NAME = 64;

/**
 * A name that JSON, XML and forms all carry alike.
 * @example extraName('age limit') // a Wrong, which suggests age_limit
 */
export function extraName(name: string): string | Wrong {
  if (name.length > LONGEST_NAME) return new Wrong(`has a name of more than ${LONGEST_NAME} characters`);
  if (NAME.test(name)) return name;
  const mended = name.trim().replace(/[\s._-]+/g, '_');
  const hint = NAME.test(mended) ? `write ${quote(mended)}` : 'begin with a letter, and use letters, digits and _';
  return new Wrong(`has the name ${quote(name)}, which XML cannot carry as it is; ${hint}`);
}

/** A name whose value is null is left out. */
export function extrasField({ extras: most, extraLength }: EventLimits): Field<Extras> {
  const value = text({ most: extraLength, mayBeBlank: true });
  return {
    schema: Type.Object({}, { additionalProperties: value.schema, maxProperties: most }),
    read(given) {
      // An empty XML element may have a line break in it.
      if (given === null || (typeof given === 'string' && given.trim() === '')) return {};
      if (!isRecord(given)) return new Wrong(`must be an object of names and text, not ${shown(given)}`);
      const names = Object.keys(given).filter((name) => given[name] !== null);
      if (names.length > most) return new Wrong(`has too many fields (the limit is ${most})`);
      const extras: Extras = {};
      for (const key of names.sort()) {
        const [name, read] = [extraName(key), value.read(given[key])];
        if (name instanceof Wrong) return name;
        if (read instanceof Wrong) return new Wrong(`field ${quote(name)} ${read.message}`);
        extras[name] = read;
      }
      return extras;
    },
  };
}
