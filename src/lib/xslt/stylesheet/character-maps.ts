import { type CharacterMap, nameKey } from '../output/parameters.js';
import { words } from '../xml/names.js';
import { required } from './attributes.js';
import type { StyleElement } from './element.js';
import { type Declaration, type Loaded, ofKind } from './load.js';

/** Each map holds a copy of those that it uses, so a long chain would take memory by the square of its length. */
const MOST_MAPS = 200;

/** The key of a name that is written in this attribute. */
export function keyIn(element: StyleElement, attribute: string, written = required(element, attribute).trim()): string {
  const { scope } = element.node;
  return nameKey(written, { scope, refuse: (code, reason) => element.fail(reason, attribute, code) }) ?? '';
}

function ownEntries(map: StyleElement): [character: string, string: string][] {
  return map.elements.map((element) => {
    if (element.kind !== 'output-character') element.fail(`${map.tag} can hold only <xsl:output-character>`);
    if (element.elements.length > 0) element.fail(`${element.tag} must be empty`);
    const character = required(element, 'character');
    if ([...character].length !== 1) element.fail(`"${character}" is not one character`, 'character', 'XTSE0020');
    return [character, required(element, 'string')];
  });
}

function winners(declarations: readonly Declaration[]): Map<string, Declaration> {
  const found = new Map<string, Declaration>();
  for (const declaration of declarations.toReversed()) {
    const { element, precedence } = declaration;
    const key = keyIn(element, 'name');
    const other = found.get(key);
    if (other?.precedence === precedence) {
      other.element.fail(`there is already a character map "${element.attribute('name')}"`, 'name', 'XTSE1580');
    }
    if (other === undefined) found.set(key, declaration);
    if (found.size > MOST_MAPS) element.fail(`character maps go past the limit of ${MOST_MAPS}`);
  }
  return found;
}

/** Each `xsl:character-map` by its name's key, with the maps that it uses merged in. */
export function characterMaps(loaded: Loaded): Map<string, CharacterMap> {
  const declared = winners(ofKind(loaded, 'character-map'));
  const maps = new Map<string, CharacterMap>();
  const begun = new Set<string>();

  function resolve(key: string, element: StyleElement): CharacterMap {
    const known = maps.get(key);
    if (known !== undefined) return known;
    const uses = 'use-character-maps';
    if (begun.has(key)) element.fail(`the character map "${element.attribute('name')}" uses itself`, uses, 'XTSE1600');
    begun.add(key);
    const map = new Map<string, string>();
    for (const written of words(element.attribute(uses) ?? '')) {
      const used = keyIn(element, uses, written);
      const other = declared.get(used) ?? element.fail(`there is no character map "${written}"`, uses, 'XTSE1590');
      for (const entry of resolve(used, other.element)) map.set(...entry);
    }
    for (const entry of ownEntries(element)) map.set(...entry);
    maps.set(key, map);
    return map;
  }

  for (const [key, { element }] of declared) resolve(key, element);
  return maps;
}
