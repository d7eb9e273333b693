import { afterAll, beforeAll, onTestFinished } from 'vitest';

let endsOfFile: (() => unknown)[] | undefined;

/** Runs `end` when the test ends, or, inside `forAllTests`, when the file's tests have. */
export function onEnd(end) {
  if (endsOfFile === undefined) onTestFinished(end);
  else endsOfFile.unshift(end);
}

/** Makes something dear, such as a server, once for the tests of a file. It is in the result when they run. */
export function forAllTests(make) {
  const [made, ends] = [{}, []];
  beforeAll(async () => {
    endsOfFile = ends;
    try {
      Object.assign(made, await make());
    } finally {
      endsOfFile = undefined;
    }
  });
  afterAll(async () => {
    for (const end of ends) await end();
  });
  return made;
}
