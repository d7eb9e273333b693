import type { Body, Instruction } from './model.js';

// What can be told of a body without running it.

export function everyLeaf(body: Body, test: (instruction: Instruction) => boolean): boolean {
  return body.every((instruction) =>
    instruction.kind === 'choose'
      ? instruction.branches.every((branch) => everyLeaf(branch.body, test))
      : test(instruction),
  );
}

export function makesOnlyText(instruction: Instruction): boolean {
  if ('raw' in instruction) return !instruction.raw;
  return ['number', 'variable', 'message', 'fail'].includes(instruction.kind);
}

export function isTextOnly(body: Body): boolean {
  return everyLeaf(body, (instruction) =>
    instruction.kind === 'for-each' ? isTextOnly(instruction.body) : makesOnlyText(instruction),
  );
}

/** Whether all its text stands in the stylesheet, though conditions may choose among it. */
export function isAuthored(body: Body): boolean {
  return everyLeaf(body, ({ kind }) => kind === 'text' || kind === 'variable');
}

/** The text of a body that is nothing but text as the author wrote it. */
export function constantText(body: Body): string | undefined {
  let text = '';
  for (const instruction of body) {
    if (instruction.kind !== 'text' || instruction.raw) return undefined;
    text += instruction.text;
  }
  return text;
}
