import { type Answer, answerOf, sendAnswer } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import { quote } from '../lib/text/quote.js';
import { type AssetName, assetText } from '../widgets/assets.js';

const MAX_AGE = 3600;

/** The two files that other sites link to. */
export function assetsController(): Record<'show', Action> {
  const served = (name: AssetName, type: string) =>
    [name, answerOf({ type: `${type}; charset=utf-8`, body: assetText(name), maxAge: MAX_AGE })] as const;
  const answers = new Map<string, Answer>([
    served('handbill.css', 'text/css'),
    served('handbill.js', 'text/javascript'),
  ]);
  return {
    show({ params: { name, format } }, reply) {
      const file = format === undefined ? `${name}` : `${name}.${format}`;
      const answer = answers.get(file);
      if (answer !== undefined) return sendAnswer(reply, answer);
      throw new HttpError(404, `No asset is named ${quote(file)}; there are ${[...answers.keys()].join(' and ')}`);
    },
  };
}
