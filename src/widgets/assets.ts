import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export type AssetName =
  | `${'handbill' | 'gallery' | 'editor' | 'trix'}.${'css' | 'js'}`
  | 'docs.css'
  | 'page.css'
  | `editor-${'event' | 'text'}.js`;

function fileOf(name: AssetName): string | URL {
  const { resolve } = createRequire(import.meta.url);
  if (name === 'trix.js') return resolve('trix/dist/trix.umd.min.js');
  return name === 'trix.css' ? resolve('trix/dist/trix.css') : new URL(`../../assets/${name}`, import.meta.url);
}

const texts = new Map<AssetName, string>();

/** A file of assets/ or of Trix, read once. Line ends are as a browser will see them, as the gallery's script is allowed by hash. */
export function assetText(name: AssetName): string {
  let text = texts.get(name);
  if (text === undefined) {
    text = readFileSync(fileOf(name), 'utf8').replaceAll('\r\n', '\n');
    texts.set(name, text);
  }
  return text;
}
