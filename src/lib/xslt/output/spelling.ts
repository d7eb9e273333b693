import { type Spelling, words, type XmlName } from '../xml/names.js';
import { quoteHtmlAttribute, quoteUrlAttribute } from './escape.js';

export const VOID = 1;
export const BLOCK = 2;
export const SCRIPT = 4;
export const STYLE = 8;
/** Inside it, browsers read even `<script>` and `<style>` as markup. */
export const FOREIGN = 16;
export const HEAD = 32;
export const META = 64;
const ANCHOR = 128;
const BOOLEAN_ATTRIBUTE = 256;
const URL_ATTRIBUTE = 512;
const NAME_ATTRIBUTE = 1024;
export const NOT_ASCII = 2048;

const VOID_NAMES = 'area base basefont br col frame hr img input isindex link meta param';
/** HTML 4's lists, as libxslt has them, so that the output is the same as that of xsltproc. */
const HTML_NAMES: readonly (readonly [trait: number, names: ReadonlySet<string>])[] = (
  [
    [VOID, VOID_NAMES],
    [
      BLOCK,
      `address area base blockquote body caption center col colgroup dd dir div dl dt fieldset form frame frameset
       h1 h2 h3 h4 h5 h6 head hr html isindex legend li link menu meta noframes noscript ol optgroup option p param
       pre style table tbody td tfoot th thead title tr ul`,
    ],
    [SCRIPT, 'script'],
    [STYLE, 'style'],
    [FOREIGN, 'svg math'],
    [HEAD, 'head'],
    [META, 'meta'],
    [ANCHOR, 'a'],
    [
      BOOLEAN_ATTRIBUTE,
      'checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected',
    ],
    [URL_ATTRIBUTE, 'href action src'],
    [NAME_ATTRIBUTE, 'name'],
  ] as const
).map(([trait, names]) => [trait, new Set(words(names))]);

export function isVoid(local: string): boolean {
  return words(VOID_NAMES).includes(local);
}

function spell({ qualified, namespace }: XmlName): Spelling {
  const lower = qualified.toLowerCase();
  let traits = 0;
  for (const [trait, names] of HTML_NAMES) if (names.has(lower)) traits |= trait;
  // A browser goes by the name alone when it decides how to read an element's text.
  if (namespace !== '') traits &= SCRIPT | STYLE | FOREIGN;
  if (/[^ -~]/.test(qualified)) traits |= NOT_ASCII;
  return { open: `<${qualified}`, close: `</${qualified}>`, assign: ` ${qualified}=`, traits };
}

export function spellingOf(name: XmlName): Spelling {
  name.spelling ??= spell(name);
  return name.spelling;
}

/** What writes the value of an attribute in HTML, with its quotes; undefined if its name alone is written. */
export function quoterFor(element: XmlName, attribute: XmlName): ((value: string) => string) | undefined {
  const { traits } = spellingOf(attribute);
  if (traits & BOOLEAN_ATTRIBUTE) return undefined;
  const isUrl = traits & URL_ATTRIBUTE || (traits & NAME_ATTRIBUTE && spellingOf(element).traits & ANCHOR);
  return isUrl && element.namespace === '' ? quoteUrlAttribute : quoteHtmlAttribute;
}
