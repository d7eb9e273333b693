import * as html from '../output/spelling.js';
import { everyLeaf, makesOnlyText } from '../stylesheet/bodies.js';
import type { Body, Instruction, InstructionOf } from '../stylesheet/model.js';
import { type Scope, XmlName } from '../xml/names.js';

// Most elements of a template have a fixed name and hold no calls. Those are written as strings, past the serializer.

const NEEDS_SERIALIZER = html.SCRIPT | html.STYLE | html.HEAD | html.META | html.NOT_ASCII | html.HTML5;

/** The attributes that the instructions can make, if they make nothing else and none replaces another. */
function attributeKeys(body: Body): string[] | undefined {
  const keys: string[] = [];
  for (const instruction of body) {
    if (instruction.kind === 'choose') {
      const branches = instruction.branches.map((branch) => attributeKeys(branch.body));
      if (branches.includes(undefined)) return undefined;
      keys.push(...new Set(branches.flatMap((branch) => branch ?? [])));
    } else if (instruction.kind === 'attribute') {
      const { name } = instruction;
      if (
        !(name instanceof XmlName) ||
        name.namespace !== '' ||
        html.spellingOf(name).traits & (html.NOT_ASCII | html.HTML5)
      )
        return undefined;
      keys.push(name.key);
    } else if (instruction.kind !== 'variable') return undefined;
  }
  return new Set(keys).size === keys.length ? keys : undefined;
}

/** How many instructions at the start belong to the start tag. */
export function startTagLength(body: Body): number {
  const end = body.findIndex((instruction) => attributeKeys([instruction]) === undefined);
  return end === -1 ? body.length : end;
}

/** Whether the element's whole markup can be made by joining strings. */
export function isPlain(element: InstructionOf<'element'>, scope: Scope): boolean {
  const { name, sets, body } = element;
  if (!(name instanceof XmlName) || sets.length > 0 || element.scope !== scope) return false;
  if ((scope.get(name.prefix) ?? '') !== name.namespace || html.spellingOf(name).traits & NEEDS_SERIALIZER)
    return false;
  const length = startTagLength(body);
  const fits = (child: Instruction): boolean =>
    child.kind === 'element' ? isPlain(child, scope) : makesOnlyText(child);
  return attributeKeys(body.slice(0, length)) !== undefined && everyLeaf(body.slice(length), fits);
}
