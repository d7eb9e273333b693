import fc from 'fast-check';

/*
 * Expressions of XPath 2.0, by the kind of value that they give. In a form, `«kind»` is a hole for a smaller expression,
 * and `‹a|b›` is one of those texts.
 */

export const SOURCE =
  '<doc xmlns:p="urn:p" xml:lang="en-GB"><a xml:id="x" n="1.5" on="2027-04-23">t<b>1</b><b> 2 </b></a><!--note-->' +
  '<?pi data?><a xml:id="y" n="-3" on="2024-02-29Z"><b>3e2</b><c><b>1</b></c></a><p:e p:k="v">é</p:e></doc>';

const quoted = (...texts) => texts.map((text) => `'${text}'`);
const made = (type, texts) => texts.split(' ').map((text) => `xs:${type}('${text}')`);
const oneOf = (words) => `‹${words.trim().split(/\s+/).join('|')}›`;

const TYPE = `xs:${oneOf(`string untypedAtomic boolean double float decimal integer anyURI hexBinary base64Binary duration
  yearMonthDuration dayTimeDuration dateTime date time gYearMonth gYear gMonthDay gMonth gDay normalizedString token
  language NMTOKEN Name NCName ID long int short byte nonPositiveInteger negativeInteger nonNegativeInteger
  positiveInteger unsignedLong unsignedInt unsignedShort unsignedByte`)}`;
const COMPARES = oneOf('eq ne lt le gt ge = != < <= > >=');
const PART =
  oneOf(`[Y] [Y01] [Y0001] [Y,2-2] [YI] [M] [M01] [MNn] [MN,*-3] [Mn,3-3] [Mi] [D] [D01] [D1o] [Dw] [DWwo] [d]
  [F] [FNn] [FNn,*-3] [F1] [W] [Z] [z] [Z0] [Z0000] [Z00:00t] [[x]] [H] [Q] [`);
const TIME_PART = oneOf('[H] [H01] [h] [h01] [m] [m1] [s] [s01] [f] [f001] [P] [PN] [Pn] [Z] [z] [Y]');
const FLAGS = "'‹||||i|s|m|x|q|k›'";

const LEAVES = {
  integer: '0 1 2 3 -1 -2 7 10 12 255 -129 1999 65536 2147483648 9007199254740993 -123456789012345678901'.split(' '),
  small: '-2 -1 0 1 1 2 2 3 4 6'.split(' '),
  // Saxon crashes on a position that is huge or NaN, and when a duration overflows.
  position: '-1 0 1 2 3 20 0.5 1.5 2.49 2.5e0 -0.5'.split(' '),
  factor: ['0', '2', '-1', '7', '0.5', '-1.5', '2.5e0', '0.001', ...made('double', 'NaN INF')],
  number: [
    ...'0.0 0.5 -0.5 1.5 2.5 -2.5 0.1 1.10 0.001 300.0 12.345 1234567.891 0.0000001 0e0 -0e0 1e0 0.1e0 2.5e0'.split(
      ' ',
    ),
    ...'-1.5e0 35.425e0 1e6 1e-7 1.5e21 xs:byte(7) xs:unsignedLong(3) /doc/a[1]/@n'.split(' '),
    ...made('double', 'NaN INF -INF'),
    ...made('float', '0 0.1 1.5 -2.5 1000000 NaN INF'),
  ],
  string: [
    ...quoted('', ' ', 'a', 'b', 'ab', 'A', 'abracadabra', ' a  b ', 'The cat, the hat', 'Straße', 'é', 'e\u0301ﬁ'),
    ...quoted('a😀b', '\uFFFD', 'a/b?c=d&e#f%20', '12 345', 'x\ny\n'),
    "xs:token('a b')",
    "xs:anyURI('a')",
    '/doc/a[1]',
  ],
  lexical: [
    ...quoted(
      ...'1 -0 +12 1. .5 1e3 1E-2 1e INF -INF NaN inf true 128 4294967296 0aFF YQ== YR== en-GB a:b _a'.split(' '),
    ),
    ...quoted(
      ...'2027-04-23 2027-02-29 2027-04-23T24:00:00 2027-04-23T10:20:30.50+14:00 10:20:30Z 25:00:00'.split(' '),
    ),
    ...quoted(...'2027-04 2027 --04-23 --02-30 --04 ---23 P1Y2M P1DT2H -PT0.5S P1Y1D P PT'.split(' ')),
    ...quoted('', ' 7 ', ' a \t b', ' 2027-04-23Z '),
  ],
  boolean: ['true()', 'false()'],
  date: made('date', '2027-04-23 2024-02-29 2027-01-31Z 2021-01-03+14:00 1999-12-31-05:00 0987-06-05'),
  time: made('time', '00:00:00 12:00:00Z 23:59:59.999 09:05:07.25+05:30 13:30:00-08:00'),
  dateTime: made(
    'dateTime',
    '2027-04-23T18:30:00 2024-02-29T00:00:00Z 2026-12-31T23:59:59.5-05:00 1969-07-20T20:17:40+01:00',
  ),
  months: made('yearMonthDuration', 'P0M P1M -P1M P1Y P2Y11M -P100Y'),
  seconds: made('dayTimeDuration', 'PT0S PT1H -PT5H30M P1D PT0.5S P400DT1H2M3S -P1DT12H'),
  other: [
    ...made('duration', 'P1Y2M3DT4H P12M -PT1S'),
    ...made('gYear', '2027 2027Z'),
    ...made('gMonthDay', '--04-23'),
    ...made('hexBinary', '00 0aff'),
    ...made('base64Binary', 'AA== Cv8='),
    '()',
  ],
  name: ["QName('urn:p', 'q:e')", "QName('', 'a')", "xs:QName('p:e')"],
  nodes: ['//b', '//a', '//@n', '//z', '//text()', '/doc/node()', '//p:e/@*', '/'],
  pattern: quoted(
    ...String.raw`a b+ a|b (a)(b)? ^a a$ . .*? \s+ \w+ \d{2} [a-c] [^a] [a-z-[aeiou]] \p{Lu} \P{L} (a).*\1 \i\c*`.split(
      ' ',
    ),
    ...String.raw`\p{IsBasicLatin}+ (?:ab)+ a{1,2}? ^.$ ,\s* 😀 ( [ a** \b [b-a]`.split(' '),
    'a b',
  ),
};

/** Kinds that are any one of several others. */
const UNIONS = {
  numeric: ['number', 'number', 'integer'],
  moment: ['date', 'time', 'dateTime'],
  duration: ['months', 'seconds'],
  atomic: ['numeric', 'numeric', 'string', 'lexical', 'boolean', 'moment', 'duration', 'other', 'name'],
  items: ['numbers', 'strings', 'mixed', 'nodes'],
};

const FORMS = {
  integer: [
    '«integer» ‹+|-|*|mod› «integer»',
    '«numeric» idiv «numeric»',
    'count(«items»)',
    'string-length(«string»)',
    'compare(«string», «string»)',
    '‹year|month|day›-from-date(«date»)',
    '‹hours|minutes›-from-time(«time»)',
    '‹year|month|day|hours|minutes›-from-dateTime(«dateTime»)',
    '‹years|months|days|hours|minutes›-from-duration(«duration»)',
  ],
  number: [
    '«numeric» ‹+|-|*|div|mod› «numeric»',
    '«numeric» ‹+|-|*|div|mod› «numeric»',
    '‹-|+›«numeric»',
    '‹abs|floor|ceiling|round|round-half-to-even›(«numeric»)',
    '‹round|round-half-to-even›(«numeric», «small»)',
    '‹sum|avg|min|max›(«numbers»)',
    'number(«atomic»)',
    'xs:‹double|float|decimal|integer›(«numeric»)',
    'math:sqrt(«numeric»)',
    'math:pow(«small», «small»)',
    'seconds-from-‹time(«time»)|dateTime(«dateTime»)|duration(«seconds»)›',
    '‹«months» div «months»|«seconds» div «seconds»›',
  ],
  string: [
    '‹string(«atomic»)|concat(«atomic», «string»)›',
    '«string» || «atomic»',
    'string-join(«items», «string»)',
    'substring(«string», «position»‹|, «position»›)',
    'substring-‹before|after›(«string», «string»)',
    `${oneOf('normalize-space upper-case lower-case encode-for-uri iri-to-uri escape-html-uri')}(«string»)`,
    "normalize-unicode(«string», '‹NFC|nfd|NFKC|NFKD||x›')",
    'translate(«string», «string», «string»)',
    'codepoints-to-string(‹«integer»|reverse(string-to-codepoints(«string»))›)',
    `replace(«string», «pattern», '‹|-|[$0]|$1$2|$12|\\$|$|\\›', ${FLAGS})`,
    `format-number(«numeric», '${oneOf('0 # 0.00 #.## #,##0.0 000 #,##,### 0% 0.#‰ 0.0;(0.0) [0] .0 0.0e0 0#  0.0.0')}')`,
    `format-integer(«integer», '${oneOf('1 001 #,##0 a A i I w W Ww 1;o w;o ١')}')`,
    `format-date(«date», '${PART} ${PART}'‹|, 'en', (), ()›)`,
    `format-time(«time», '${TIME_PART}:${TIME_PART}')`,
    `format-dateTime(«dateTime», '${PART} ${TIME_PART}')`,
    '‹local-name|prefix|namespace-uri›-from-QName(«name»)',
    '‹name|local-name|namespace-uri|string|node-name›(«nodes»[‹1|2|last()›])',
    "namespace-uri-for-prefix('‹p|q||xml›', /doc)",
    "resolve-uri('‹a|../b|/c?d|#e|urn:f|›', 'http://example.org/x/y/z')",
  ],
  boolean: [
    ...['numeric', 'string', 'date', 'time', 'dateTime', 'duration', 'other', 'atomic'].map(
      (kind) => `«${kind}» ${COMPARES} «${kind}»`,
    ),
    `xs:untypedAtomic(«lexical») ${COMPARES} «atomic»`,
    '‹«numbers» = «numbers»|«strings» != «strings»|«nodes» < «strings»|//b >= «numbers»›',
    '«nodes»[1] ‹is|<<|>>› «nodes»[last()]',
    '«boolean» ‹and|or› «boolean»',
    '‹boolean|not|empty|exists›(‹«atomic»|«items»›)',
    `‹«atomic»|«lexical»› castable as ${TYPE}`,
    `«atomic» instance of ${TYPE}‹|?›`,
    '«items» instance of ‹node()|element()|item()|xs:anyAtomicType|xs:decimal›‹|?|*|+›',
    '‹contains|starts-with|ends-with|codepoint-equal|contains-token›(«string», «string»)',
    `matches(«string», «pattern», ${FLAGS})`,
    'deep-equal(«items», «items»)',
    '‹some|every› $n in «numbers» satisfies $n > «small»',
    "‹lang('en', |lang('e', |has-children(|nilled(›«nodes»[1])",
  ],
  date: ['«date» ‹+|-› «duration»', 'xs:date(«dateTime»)', 'adjust-date-to-timezone(«date»‹|, ()|, «seconds»›)'],
  time: ['«time» ‹+|-› «seconds»', 'xs:time(«dateTime»)', 'adjust-time-to-timezone(«time»‹|, ()|, «seconds»›)'],
  dateTime: [
    '«dateTime» ‹+|-› «duration»',
    '‹dateTime(«date», «time»)|xs:dateTime(«date»)›',
    'adjust-dateTime-to-timezone(«dateTime»‹|, ()|, «seconds»›)',
  ],
  months: ['«months» ‹+|-› «months»', '«months» ‹*|div› «factor»', '‹sum|avg|max›((«months», «months»))'],
  seconds: [
    '«seconds» ‹+|-› «seconds»',
    '«seconds» ‹*|div› «factor»',
    '‹«date» - «date»|«time» - «time»|«dateTime» - «dateTime»›',
    'timezone-from-‹date(«date»)|time(«time»)|dateTime(«dateTime»)›',
    '‹implicit-timezone()|min((«seconds», «seconds»))›',
  ],
  other: [
    `«atomic» cast as ${TYPE}‹|?›`,
    `${TYPE}(«lexical»)`,
    `${TYPE}(‹«numeric»|«moment»|«other»›)`,
    '«atomic» ‹+|-|*|div|idiv|mod› «atomic»',
    '‹sum|avg|min|max›(«items»)',
    'if («boolean») then «atomic» else «atomic»',
  ],
  name: ['node-name(«nodes»[1])', "resolve-QName('‹p:a|a|q:a|1›', /doc)", "QName('‹urn:p|›', «lexical»)"],
  nodes: [
    '«nodes» ‹union|intersect|except› «nodes»',
    '«nodes»/‹..|*|@*|following-sibling::*[1]|ancestor::*[last()]|root()›',
    '«nodes»[«small»]',
    '‹innermost|outermost›(«nodes»)',
    "id('‹x|y x|z›', /)",
  ],
  numbers: [
    '(«numeric», «numeric», «numeric»)',
    '«small» to «small»',
    'for $n in («numeric», «small») return $n * «small»',
    'string-to-codepoints(«string»)',
    'index-of(«items», «atomic»)',
  ],
  strings: [
    '(«string», «string», «string»)',
    'tokenize(«string»‹|, «pattern»›)',
    `tokenize(«string», «pattern», ${FLAGS})`,
    '«nodes» ! name()',
    'sort(in-scope-prefixes(/doc))',
  ],
  mixed: [
    '(«atomic», «atomic», «atomic»)',
    '‹reverse|distinct-values|data|head|tail|sort|zero-or-one|one-or-more|exactly-one›(«items»)',
    'subsequence(«items», ‹«small»|«number»›‹|, «small»|, «number»›)',
    '‹remove(«items», «small»)|insert-before(«items», «small», «atomic»)›',
    '«items»[‹«numeric»|position() > 1|last()›]',
    'let $all := «items» return $all => count()',
  ],
};

/** In the text, each of the `parts` stands `«so»`. */
export interface Expression {
  text: string;
  parts: Expression[];
}

function filled(form: string, depth: number): fc.Arbitrary<Expression> {
  const choices = form.split(/[‹›]/).map((piece, at) => fc.constantFrom(...(at % 2 ? piece.split('|') : [piece])));
  return fc.tuple(...choices).chain((chosen) => {
    const pieces = chosen.join('').split(/[«»]/);
    const holes = pieces.filter((_, at) => at % 2).map((kind) => ofKind(kind, depth));
    return fc.tuple(...holes).map((parts) => ({
      text: pieces.map((piece, at) => (at % 2 ? `«${parts[at >> 1].text}»` : piece)).join(''),
      parts,
    }));
  });
}

function ofKind(kind: string, depth: number): fc.Arbitrary<Expression> {
  if (UNIONS[kind]) return fc.constantFrom(...UNIONS[kind]).chain((member) => ofKind(member, depth));
  const leaf = LEAVES[kind] && fc.constantFrom(...LEAVES[kind]).map((text) => ({ text, parts: [] }));
  const forms = (FORMS[kind] ?? []).filter((form) => depth > 0 || !form.includes('«items»'));
  const compound = forms.length > 0 && fc.constantFrom(...forms).chain((form) => filled(form, depth - 1));
  if (!leaf || !compound) return leaf || compound;
  return depth > 0 ? fc.oneof(leaf, leaf, compound) : leaf;
}

export const expressions = fc.constantFrom(...Object.values(FORMS).flat()).chain((form) => filled(form, 1));
