import * as html from '../output/spelling.js';
import { everyLeaf, makesOnlyText } from '../stylesheet/bodies.js';
import type { Body, Instruction, InstructionOf } from '../stylesheet/model.js';
import { type Scope, XmlName } from '../xml/names.js';

// Most elements of a template have a fixed name and hold no calls. Those are written as strings, past the serializer.

const SPECIAL_ELEMENT = html.SCRIPT | html.STYLE | html.HEAD | html.META;

/** The traits of a name that only the serializer is sure to write rightly. */
export function unusualTraits(isModern: boolean): number {
  return isModern ? html.NOT_ASCII | html.HTML5 : html.NOT_ASCII;
}

/** The attributes that the instructions can make, if they make nothing else and none replaces another. */
function attributeKeys(body: Body, unusual: number): string[] | undefined {
  const keys: string[] = [];
  for (const instruction of body) {
    if (instruction.kind === 'choose') {
      const branches = instruction.branches.map((branch) => attributeKeys(branch.body, unusual));
      if (branches.includes(undefined)) return undefined;
      keys.push(...new Set(branches.flatMap((branch) => branch ?? [])));
    } else if (instruction.kind === 'attribute') {
      const { name } = instruction;
      if (!(name instanceof XmlName) || name.namespace !== '' || html.spellingOf(name).traits & unusual)
        return undefined;
      keys.push(name.key);
    } else if (instruction.kind !== 'variable') return undefined;
  }
  return new Set(keys).size === keys.length ? keys : undefined;
}

/** How many instructions at the start belong to the start tag. */
export function startTagLength(body: Body, unusual: number): number {
  const end = body.findIndex((instruction) => attributeKeys([instruction], unusual) === undefined);
  return end === -1 ? body.length : end;
}

/** Whether the element's whole markup can be made by joining strings. */
export function isPlain(element: InstructionOf<'element'>, scope: Scope, unusual: number): boolean {
  const { name, sets, body } = element;
  if (!(name instanceof XmlName) || sets.length > 0 || element.scope !== scope) return false;
  if ((scope.get(name.prefix) ?? '') !== name.namespace || html.spellingOf(name).traits & (SPECIAL_ELEMENT | unusual))
    return false;
  const length = startTagLength(body, unusual);
  const fits = (child: Instruction): boolean =>
    child.kind === 'element' ? isPlain(child, scope, unusual) : makesOnlyText(child);
  return attributeKeys(body.slice(0, length), unusual) !== undefined && everyLeaf(body.slice(length), fits);
}
