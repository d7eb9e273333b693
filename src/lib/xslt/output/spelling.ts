import { type Spelling, words, type XmlName } from '../xml/names.js';
import { quoteHtmlAttribute, quoteUriAttribute, quoteUrlAttribute } from './escape.js';

export const XHTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
/** HTML5 knows their elements only without a prefix. */
export const HTML5_NAMESPACES = [XHTML_NAMESPACE, 'http://www.w3.org/2000/svg', 'http://www.w3.org/1998/Math/MathML'];

export const VOID = 1;
export const BLOCK = 2;
export const SCRIPT = 4;
export const STYLE = 8;
/** Inside it, browsers read even `<script>` and `<style>` as markup. */
export const FOREIGN = 16;
export const HEAD = 32;
export const META = 64;
const ANCHOR = 128;
export const BOOLEAN_ATTRIBUTE = 256;
const URL_ATTRIBUTE = 512;
const NAME_ATTRIBUTE = 1024;
export const NOT_ASCII = 2048;
/** From XSLT 2.0 on, an element or an attribute of this name is written in a way that only the serializer knows. */
export const HTML5 = 4096;
/** The traits that a name has from XSLT 2.0 on lie this many bits above the others. */
const MODERN_SHIFT = 13;

type Names = readonly (readonly [trait: number, names: ReadonlySet<string>])[];

function table(rows: readonly (readonly [trait: number, names: string])[]): Names {
  return rows.map(([trait, names]) => [trait, new Set(words(names))]);
}

const VOID_NAMES = 'area base basefont br col frame hr img input isindex link meta param';
/** HTML 4's lists, as libxslt has them, so that the output is the same as that of xsltproc. */
const HTML_NAMES = table([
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
]);

const ADDED_NAMES = table([
  [VOID, 'embed keygen source track wbr'],
  [BLOCK, 'article aside details dialog figcaption figure footer header hgroup main nav search section summary'],
  [
    BOOLEAN_ATTRIBUTE,
    `allowfullscreen async autofocus autoplay controls default formnovalidate hidden inert itemscope loop muted
     nomodule novalidate open playsinline required reversed`,
  ],
  [
    URL_ATTRIBUTE,
    'archive background cite classid codebase data datasrc formaction icon longdesc manifest poster profile usemap',
  ],
]);

export function isVoid(local: string): boolean {
  return words(VOID_NAMES).includes(local);
}

function lookUp(rows: Names, name: string): number {
  let traits = 0;
  for (const [trait, names] of rows) if (names.has(name)) traits |= trait;
  return traits;
}

function spell({ qualified, local, namespace, prefix }: XmlName): Spelling {
  const lower = qualified.toLowerCase();
  let traits = lookUp(HTML_NAMES, lower);
  // A browser goes by the name alone when it decides how to read an element's text.
  if (namespace !== '') traits &= SCRIPT | STYLE | FOREIGN;
  let modern = traits;
  if (namespace === '' || namespace === XHTML_NAMESPACE) {
    const name = local.toLowerCase();
    modern |= (lookUp(HTML_NAMES, name) | lookUp(ADDED_NAMES, name)) & (prefix === '' ? ~0 : VOID | BLOCK | ANCHOR);
  }
  const differs = (modern ^ traits) & (VOID | HEAD | META | URL_ATTRIBUTE) || modern & BOOLEAN_ATTRIBUTE;
  if (differs || lower === 'html' || (prefix !== '' && HTML5_NAMESPACES.includes(namespace))) traits |= HTML5;
  if (/[^ -~]/.test(qualified)) traits |= NOT_ASCII;
  traits |= modern << MODERN_SHIFT;
  return { open: `<${qualified}`, close: `</${qualified}>`, assign: ` ${qualified}=`, traits };
}

export function spellingOf(name: XmlName): Spelling {
  name.spelling ??= spell(name);
  return name.spelling;
}

/** From XSLT 2.0 on, the names that HTML5 added count too, and so do those in XHTML's namespace. */
export function traitsOf(name: XmlName, isModern: boolean): number {
  const { traits } = spellingOf(name);
  return isModern ? traits >> MODERN_SHIFT : traits;
}

export function isHtmlElement({ namespace }: XmlName, isModern: boolean): boolean {
  return namespace === '' || (isModern && namespace === XHTML_NAMESPACE);
}

export function holdsUrl(element: XmlName, attribute: XmlName, isModern: boolean): boolean {
  const traits = traitsOf(attribute, isModern);
  const isUrl = traits & URL_ATTRIBUTE || (traits & NAME_ATTRIBUTE && traitsOf(element, isModern) & ANCHOR);
  return isUrl !== 0 && isHtmlElement(element, isModern);
}

/** What writes the value of an attribute in HTML, with its quotes; undefined if its name alone is written. */
export function quoterFor(
  element: XmlName,
  attribute: XmlName,
  isModern = false,
): ((value: string) => string) | undefined {
  if (spellingOf(attribute).traits & BOOLEAN_ATTRIBUTE) return undefined;
  if (!holdsUrl(element, attribute, isModern)) return quoteHtmlAttribute;
  return isModern ? quoteUriAttribute : quoteUrlAttribute;
}
