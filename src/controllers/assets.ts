import { type Answer, answerOf, sendAnswer } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import { HttpError } from '../lib/respond/index.js';
import { quote } from '../lib/text/quote.js';
import { type AssetName, assetText } from '../widgets/assets.js';

const MAX_AGE = 3600;
/** Other sites link to these. */
const FOR_SITES: readonly AssetName[] = ['handbill.css', 'handbill.js'];
/** These have to fit the pages of the running version, so browsers check them each time. */
const FOR_EDITOR: readonly AssetName[] = [
  'editor.css',
  'editor.js',
  'editor-event.js',
  'editor-text.js',
  'trix.css',
  'trix.js',
];

export function assetsController(): Record<'show', Action> {
  const answers = new Map<AssetName, Answer>();
  function answerFor(name: AssetName): Answer {
    const type = `text/${name.endsWith('.css') ? 'css' : 'javascript'}; charset=utf-8`;
    const maxAge = FOR_SITES.includes(name) ? MAX_AGE : undefined;
    const answer = answers.get(name) ?? answerOf({ type, body: assetText(name), maxAge });
    answers.set(name, answer);
    return answer;
  }
  return {
    show({ params: { name, format } }, reply) {
      const file = format === undefined ? `${name}` : `${name}.${format}`;
      const known = [...FOR_SITES, ...FOR_EDITOR].find((each) => each === file);
      if (known !== undefined) return sendAnswer(reply, answerFor(known));
      throw new HttpError(404, `No asset is named ${quote(file)}; there are ${FOR_SITES.join(' and ')}`);
    },
  };
}
