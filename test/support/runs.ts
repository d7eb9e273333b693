/**
 * How many cases a slow property test tries. `npm test` takes the first quarter, to stay quick, and `.ci/run` takes all
 * with `EFFORT=1`. A larger `EFFORT` digs deeper.
 */
export function runs(all) {
  return { numRuns: Math.ceil(all * Number(process.env.EFFORT ?? 0.25)) };
}
