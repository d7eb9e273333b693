import { isDeepStrictEqual } from 'node:util';
import { ADDITIVE, type CharacterMap, readParameter, withParameter } from '../output/parameters.js';
import { DEFAULT_OUTPUT } from '../output/writers.js';
import type { OutputSettings } from '../types.js';
import { characterMaps, keyIn } from './character-maps.js';
import type { StyleElement } from './element.js';
import { type Declaration, type Loaded, ofKind } from './load.js';

export interface OutputFormats {
  /** That of the principal result. */
  readonly unnamed: OutputSettings;
  /** These two are by the name's key. */
  readonly named: ReadonlyMap<string, OutputSettings>;
  readonly characterMaps: ReadonlyMap<string, CharacterMap>;
}

interface Parameter extends Declaration {
  readonly name: string;
  readonly given: Partial<OutputSettings>;
}

function parametersOf(declaration: Declaration, isModern: boolean, maps: OutputFormats['characterMaps']): Parameter[] {
  const { element } = declaration;
  const forgives = element.version !== 1 && !element.isModern;
  return element.node.attributes.map(({ name: { key: name }, value }) => ({
    ...declaration,
    name,
    given: readParameter(name, value, {
      isModern,
      scope: element.node.scope,
      characterMaps: maps,
      refuse: (code, reason) => (forgives ? undefined : element.fail(reason, name, code)),
      warn: (note) => element.findings.warn(element.placeOf(name), note),
    }),
  }));
}

/** In XSLT 1.0 the last one wins. */
function refuseConflicts(parameters: readonly Parameter[]): void {
  const winners = new Map(parameters.map((parameter) => [parameter.name, parameter]));
  for (const { name, given, precedence, element } of parameters) {
    const winner = winners.get(name);
    if (!element.isModern || ADDITIVE.includes(name) || winner?.precedence !== precedence) continue;
    if (isDeepStrictEqual(winner.given, given)) continue;
    winner.element.fail(`another ${element.tag} has ${name}="${element.attribute(name)}"`, name, 'XTSE1560');
  }
}

/** Merges the `xsl:output` declarations of each name. */
export function outputFormats(loaded: Loaded): OutputFormats {
  const outputs = ofKind(loaded, 'output');
  const maps = characterMaps(loaded);
  const isModern = loaded.root.isModern || maps.size > 0 || outputs.some(({ element }) => element.isModern);
  const start = isModern ? { ...DEFAULT_OUTPUT, isModern } : DEFAULT_OUTPUT;
  const nameOf = (element: StyleElement): string =>
    isModern && element.attribute('name') !== undefined ? keyIn(element, 'name') : '';

  const groups = new Map<string, Parameter[]>();
  for (const declaration of outputs) {
    const key = nameOf(declaration.element);
    const group = groups.get(key) ?? [];
    group.push(...parametersOf(declaration, isModern, maps));
    groups.set(key, group);
  }
  const named = new Map<string, OutputSettings>();
  for (const [key, parameters] of groups) {
    refuseConflicts(parameters);
    named.set(key, parameters.map(({ given }) => given).reduce<OutputSettings>(withParameter, start));
  }
  const unnamed = named.get('') ?? start;
  named.delete('');
  return { unnamed, named, characterMaps: maps };
}
