import { readFileSync } from 'node:fs';
import { type Answer, answerOf, sendAnswer } from '../http/answer.js';
import type { Action } from '../lib/fastify/index.js';
import { HttpError, quote } from '../lib/respond/index.js';

type AssetName = 'handbill.css' | 'handbill.js' | 'gallery.css' | 'gallery.js' | 'docs.css';

const MAX_AGE = 3600;
const texts = new Map<AssetName, string>();

/** A file of assets/, read once. Line ends are as a browser will see them, as the gallery's script is allowed by hash. */
export function assetText(name: AssetName): string {
  let text = texts.get(name);
  if (text === undefined) {
    text = readFileSync(new URL(`../../assets/${name}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
    texts.set(name, text);
  }
  return text;
}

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
