import { fault } from '../errors.js';
import { OutputBuffer } from '../output/buffer.js';
import { type Regex, regexOf } from '../regex/regex.js';
import type { Run } from '../runtime/run.js';
import { analysisOf } from './analyze-string.js';
import { fn, type StandardLibrary } from './standard.js';
import { normalizeSpace } from './strings.js';

const SHORT_RESULT = 1 << 16;

/** For the functions that could not advance past an empty match. */
function advancing(run: Run, pattern: string, flags: string | undefined): Regex {
  const regex = regexOf(run, pattern, flags);
  return regex.matchesEmpty(run) ? fault('FORX0003', `the pattern "${pattern}" matches the empty string`) : regex;
}

/** Texts, and the numbers of groups. */
function replacementParts(run: Run, replacement: string, groups: number): (string | number)[] {
  const parts: (string | number)[] = [];
  const piece = /[^\\$]+|\\([\\$])|\$(\d+)/y;
  while (piece.lastIndex < replacement.length) {
    const [text, escaped, digits] =
      piece.exec(replacement) ??
      fault('FORX0004', `in the replacement "${replacement}", write \\ as \\\\ and $ as \\$`);
    run.tick();
    if (digits === undefined) parts.push(escaped ?? text);
    else {
      let length = Math.max(1, digits.search(/[^0]|$/));
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= Math.max(groups, 9)) length++;
      parts.push(Number(digits.slice(0, length)));
      piece.lastIndex -= digits.length - length;
    }
    run.allowItems(parts.length);
  }
  return parts;
}

function replace(run: Run, text: string, pattern: string, replacement: string, flags?: string): string {
  const regex = advancing(run, pattern, flags);
  const isPlain = text.length * (replacement.length + 1) <= SHORT_RESULT && !/[\\$]/.test(replacement);
  const native = isPlain && regex.nativeFor(run, text);
  if (native) return text.replace(native, replacement);
  const parts = flags?.includes('q') ? [replacement] : replacementParts(run, replacement, regex.parsed.parents.length);
  const result = new OutputBuffer(run);
  const rest = regex.scan(run, text, (before, match) => {
    result.write(before);
    for (const part of parts) {
      result.write(typeof part === 'string' ? part : (match[part] ?? ''));
      run.tick();
    }
  });
  return run.fit(result.contents + rest);
}

function tokenize(run: Run, text: string, pattern?: string, flags?: string): string[] {
  if (pattern === undefined) return tokenize(run, normalizeSpace(text), ' ');
  const tokens: string[] = [];
  const rest = advancing(run, pattern, flags).scan(run, text, (before) => run.allowItems(tokens.push(before)));
  if (text !== '') tokens.push(rest);
  return tokens;
}

export const REGEX: StandardLibrary = {
  matches: fn('boolean', 'run text string string=', (run: Run, text: string, pattern: string, flags?: string) =>
    regexOf(run, pattern, flags).test(run, text),
  ),
  replace: fn('string', 'run text string string string=', replace),
  tokenize: fn('string*', 'run text string= string=', tokenize),
  'analyze-string': fn(
    'element',
    'run text string string=',
    (run: Run, text: string, pattern: string, flags?: string) => analysisOf(run, text, advancing(run, pattern, flags)),
  ),
};
