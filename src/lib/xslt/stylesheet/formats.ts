import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../runtime/format-number.js';
import { isQName, words, type XmlName } from '../xml/names.js';
import { expandName } from '../xpath/parse.js';
import { optional, reference, required, siteOf } from './attributes.js';
import { type Loaded, ofKind } from './load.js';

/** By name; '' is the default one. */
export function decimalFormatsOf(loaded: Loaded): Map<string, DecimalFormat> {
  const formats = new Map<string, DecimalFormat>();
  const precedences = new Map<string, number>();
  for (const { element, precedence } of ofKind(loaded, 'decimal-format')) {
    const key = optional(element, 'name', reference)?.key ?? '';
    const symbols = Object.entries(DEFAULT_DECIMAL_FORMAT).map(([symbol, fallback]) => {
      const value = element.attribute(symbol) ?? fallback;
      if (fallback.length === 1 && [...value].length !== 1) element.fail(`${symbol} must be one character`, symbol);
      return [symbol, value];
    });
    const format = { ...DEFAULT_DECIMAL_FORMAT, ...Object.fromEntries(symbols) };
    if (precedences.get(key) === precedence && JSON.stringify(formats.get(key)) !== JSON.stringify(format)) {
      element.fail('this decimal format has already been declared with other values');
    }
    formats.set(key, format);
    precedences.set(key, precedence);
  }
  return new Map([['', DEFAULT_DECIMAL_FORMAT], ...formats]);
}

/** Tells which elements of a source lose their white-space text. Conflicts are settled as for template rules. */
export function whiteSpaceRule(loaded: Loaded): ((name: XmlName) => boolean) | undefined {
  const rules = ofKind(loaded, 'strip-space', 'preserve-space').flatMap(({ element, precedence }) =>
    words(required(element, 'elements')).map((test) => {
      if (!isQName(test.replace(/(^|:)\*$/, '$1any'))) element.fail(`"${test}" is not a name test`, 'elements');
      const { namespace, local } = expandName(test, siteOf(element, 'elements'));
      const priority = Number(test !== '*') + Number(local !== '*');
      return { strips: element.kind === 'strip-space', precedence, priority, namespace, local };
    }),
  );
  if (!rules.some(({ strips }) => strips)) return undefined;
  rules.sort((a, b) => a.precedence - b.precedence || a.priority - b.priority);
  return (name) =>
    rules.findLast(
      ({ priority, namespace, local }) =>
        priority === 0 || (namespace === name.namespace && (priority === 1 || local === name.local)),
    )?.strips === true;
}
