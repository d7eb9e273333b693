import type { Run } from '../runtime/run.js';
import type { FaultCodes } from './parse.js';
import { type Groups, regexOf } from './regex.js';

export interface Piece {
  readonly text: string;
  /** Undefined for a piece that did not match. */
  readonly groups: Groups | undefined;
}

const CODES: FaultCodes = { pattern: 'XTDE1140', flags: 'XTDE1145' };

/** The pieces of `xsl:analyze-string`. As in XSLT 3.0, a match may be empty. */
export function analyze(run: Run, text: string, pattern: string, flags: string): readonly Piece[] {
  const pieces: Piece[] = [];
  let held = 0;
  const rest = regexOf(run, pattern, flags, CODES).scan(run, text, (before, groups) => {
    if (before !== '') pieces.push({ text: before, groups: undefined });
    pieces.push({ text: groups[0] ?? '', groups });
    held += groups.length;
    run.allowItems(pieces.length + held);
  });
  if (rest !== '') pieces.push({ text: rest, groups: undefined });
  return pieces;
}
