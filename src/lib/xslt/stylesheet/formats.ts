import { DEFAULT_DECIMAL_FORMAT, type DecimalFormat } from '../runtime/format-number.js';
import { words, type XmlName } from '../xml/names.js';
import { isExpandable } from '../xpath/names.js';
import { nameTester } from '../xpath/node-tests.js';
import { testPriority } from '../xpath/pattern.js';
import { Tokens } from '../xpath/tokens.js';
import { nodeTest } from '../xpath/types.js';
import { optional, reference, required } from './attributes.js';
import type { StyleElement } from './element.js';
import { type Loaded, ofKind } from './load.js';
import { Site } from './site.js';

const PICTURE_SYMBOLS = words(
  'decimal-separator grouping-separator percent per-mille zero-digit digit pattern-separator',
);

const isZero = (digit: string): boolean =>
  /^\p{Nd}{2}$/u.test(digit + String.fromCodePoint((digit.codePointAt(0) ?? 0) + 9));

interface Declared {
  readonly value: string;
  readonly precedence: number;
  /** Another declaration of the same precedence, with another value. */
  readonly rival: StyleElement | undefined;
}

function settled(element: StyleElement, symbols: ReadonlyMap<string, Declared>): DecimalFormat {
  for (const [symbol, { rival }] of symbols)
    rival?.fail('this decimal format has already been declared with other values', symbol, 'XTSE1290');
  const entries = Object.entries(DEFAULT_DECIMAL_FORMAT).map(
    ([name, value]) => [name, symbols.get(name)?.value ?? value] as const,
  );
  const used = entries.filter(([name]) => PICTURE_SYMBOLS.includes(name));
  const twice = used.find(([, value], at) => used.findIndex(([, other]) => other === value) < at);
  if (element.isModern && twice && !element.findings.lenient)
    element.fail(`"${twice[1]}" is the ${twice[0]}, and another symbol of this format too`, undefined, 'XTSE1300');
  return { ...DEFAULT_DECIMAL_FORMAT, ...Object.fromEntries(entries) };
}

/** By name; '' is the default one. In XSLT 2.0 the declarations of a name add up; in 1.0 each is complete. */
export function decimalFormatsOf(loaded: Loaded): Map<string, DecimalFormat> {
  const formats = new Map<string, { element: StyleElement; symbols: Map<string, Declared> }>();
  for (const { element, precedence } of ofKind(loaded, 'decimal-format')) {
    const key = optional(element, 'name', reference)?.key ?? '';
    const symbols = formats.get(key)?.symbols ?? new Map<string, Declared>();
    for (const [symbol, fallback] of Object.entries(DEFAULT_DECIMAL_FORMAT)) {
      const value = element.attribute(symbol) ?? (element.isModern ? undefined : fallback);
      if (value === undefined) continue;
      if (fallback.length === 1 && [...value].length !== 1)
        element.fail(`${symbol} must be one character`, symbol, 'XTSE0020');
      if (symbol === 'zero-digit' && element.isModern && !isZero(value))
        element.fail(`"${value}" is not a zero`, symbol, 'XTSE1295');
      const before = symbols.get(symbol);
      const isRival = before?.precedence === precedence && (before.value !== value || before.rival !== undefined);
      symbols.set(symbol, { value, precedence, rival: isRival ? element : undefined });
    }
    formats.set(key, { element, symbols });
  }
  const declared = [...formats].map(([key, { element, symbols }]) => [key, settled(element, symbols)] as const);
  return new Map([['', DEFAULT_DECIMAL_FORMAT], ...declared]);
}

/** Tells which elements of a source lose their white-space text. Conflicts are settled as for template rules. */
export function whiteSpaceRule(loaded: Loaded): ((name: XmlName) => boolean) | undefined {
  const rules = ofKind(loaded, 'strip-space', 'preserve-space').flatMap(({ element, precedence }) =>
    words(required(element, 'elements')).map((written) => {
      if (!isExpandable(written.replace(/^\*(?=:|$)|(?<=[:}])\*$/, 'any')))
        element.fail(`"${written}" is not a name test`, 'elements', 'XTSE0020');
      const test = nodeTest(new Tokens(written, new Site(element, 'elements', true)), true);
      return {
        strips: element.kind === 'strip-space',
        precedence,
        priority: testPriority(test),
        fits: nameTester(test),
      };
    }),
  );
  if (!rules.some(({ strips }) => strips)) return undefined;
  rules.sort((a, b) => a.precedence - b.precedence || a.priority - b.priority);
  const known = new WeakMap<XmlName, boolean>();
  return (name) => {
    if (!known.has(name)) known.set(name, rules.findLast(({ fits }) => fits(name))?.strips === true);
    return known.get(name) === true;
  };
}
