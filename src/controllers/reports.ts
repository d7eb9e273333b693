import type { FastifyReply } from 'fastify';
import type { Tally } from '../import/report.js';
import { HttpError, toXml } from '../lib/respond/index.js';

/** The answer to an import or a sync. One that is held is a 409, which has the report of what was done all the same. */
export function sendReport(
  reply: FastifyReply,
  { tally, held }: { tally: Tally; held?: string | undefined },
): Promise<FastifyReply> | FastifyReply {
  const report = tally.report();
  if (held !== undefined) throw new HttpError(409, `The sync is held: ${held}`, { members: { ...report } });
  return reply.respondTo({ json: report, xml: () => toXml(report, { root: 'import' }) });
}
