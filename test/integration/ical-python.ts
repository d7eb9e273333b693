import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a script from fixtures/ with Debian's Python, passing JSON in and out. */
export function runPython<Result>(script: string, input: unknown): Result {
  const path = fileURLToPath(new URL(`fixtures/${script}`, import.meta.url));
  const options = { input: JSON.stringify(input), encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  return JSON.parse(execFileSync('/usr/bin/python3', [path], options));
}
