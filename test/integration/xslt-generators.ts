import fc from 'fast-check';

/*
 * Documents, expressions and patterns on which libxslt follows the specification. Left out, because it does not:
 * fractions and large numbers, which it writes with 15 digits or an exponent; the following axis of an attribute;
 * text after an element that has elements in it, which it sorts before those; and `.//.`, where it omits the context.
 */

const pick = fc.constantFrom;
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));
const several = (part, minLength, maxLength, separator = '') =>
  fc.array(part, { minLength, maxLength }).map((texts) => texts.join(separator));

const name = pick('a', 'a', 'b', 'b', 'c', 'p:a');
const text = pick('1', '2', '3', ' 2 ', 'x', 'y z', 'é');
const attributes = fc.uniqueArray(fc.tuple(pick('i', 'j', 'p:i'), text), { selector: ([key]) => key, maxLength: 2 });

function element(depth) {
  const leaf = fc.oneof({ arbitrary: text, weight: 4 }, { arbitrary: pick('<!--1-->', '<?a 2?>'), weight: 1 });
  const inner = depth > 0 && several(depth === 1 ? fc.oneof(element(0), element(0), leaf) : element(1), depth - 1, 4);
  const children = joined(several(leaf, 0, 1), inner || '');
  return fc
    .tuple(name, attributes, children)
    .map(
      ([tag, pairs, content]) =>
        `<${tag}${pairs.map(([key, value]) => ` ${key}="${value}"`).join('')}>${content}</${tag}>`,
    );
}

export const documents = several(element(2), 2, 4).map((content) => `<a xmlns:p="urn:p">${content}</a>`);

const AXES =
  'ancestor ancestor-or-self descendant descendant-or-self following following-sibling parent preceding preceding-sibling self';
const nodeTest = fc.oneof(
  name,
  pick('*', '*', 'node()', 'node()', 'text()', 'p:*', 'comment()', 'processing-instruction()'),
);
const axis = fc.oneof(fc.constant(''), pick(...AXES.split(' ').map((each) => `${each}::`)));
const attribute = pick('@i', '@j', '@*', '@p:i');
const comparison = pick(' = ', ' = ', ' != ', ' < ', ' <= ', ' > ', ' >= ');
const position = pick(
  '1',
  '1',
  '2',
  'last()',
  'last() - 1',
  'position() < 3',
  'position() > 1',
  'position() mod 2 = 0',
);

/** `variables` says whether the expressions may use those of the test's stylesheet, and `current()`. */
function grammar(depth, variables) {
  const inner = depth > 0 ? grammar(depth - 1, variables) : undefined;
  const ofVariables = (...names) => (variables ? [pick(...names)] : []);
  const predicate = fc.oneof(
    position,
    ...ofVariables('$two', '$fixed'),
    inner?.boolean ?? attribute,
    inner?.nodes ?? name,
  );
  const predicates = fc.oneof(fc.constant(''), several(joined('[', predicate, ']'), 0, 2));
  const step = fc.oneof(
    { arbitrary: joined(axis, nodeTest, predicates), weight: 8 },
    { arbitrary: pick('.', '..'), weight: 1 },
  );
  const start = fc.oneof(
    pick('', '', '', '/', '//', './/'),
    pick('', '//'),
    ...ofVariables('$set/', 'current()/', "key('k', 2)/"),
  );
  const steps = joined(start, several(joined(step, pick('/', '/', '//')), 0, 2), step);
  const path = steps.filter((written) => !/^[./]*\/\/\.(\/\.)*$/.test(written));
  const tree = fc.oneof(
    path,
    path,
    joined('(', path, ' | ', path, ')', predicates),
    joined('(', path, ')', predicates, '/', step),
  );
  const nodes = fc.oneof(tree, tree, attribute, joined('(', tree, ')/', attribute, pick('', '', '[. = 1]', '/..')));
  const number = fc.oneof(
    pick('0', '1', '2', '3', 'position()', 'last()'),
    joined('count(', nodes, ')'),
    ...(inner
      ? [
          joined('string-length(', inner.string, ')'),
          joined('(', inner.number, pick(' + ', ' - ', ' * ', ' mod '), inner.number, ')'),
        ]
      : []),
  );
  const calls = inner && [
    joined(pick('concat(', 'substring-before(', 'substring-after('), inner.string, ', ', inner.string, ')'),
    joined('substring(', inner.string, ', ', inner.number, fc.oneof(fc.constant(''), joined(', ', inner.number)), ')'),
    joined('translate(', inner.string, ', ', inner.string, ", 'AB')"),
  ];
  const string = fc.oneof(
    joined("'", text, "'"),
    joined(pick('string(', 'name(', 'local-name(', 'normalize-space('), nodes, ')'),
    ...(calls ?? []),
  );
  const operand = fc.oneof(
    nodes,
    nodes,
    number,
    string,
    pick('true()', 'false()'),
    ...ofVariables('$two', '$text', '$set', '$yes'),
  );
  const boolean = fc.oneof(
    joined('(', operand, comparison, operand, ')'),
    joined(pick('not(', 'boolean('), operand, ')'),
    joined(pick('contains(', 'starts-with('), string, ', ', string, ')'),
    ...(inner ? [joined('(', inner.boolean, pick(' and ', ' or '), inner.boolean, ')')] : []),
  );
  return { nodes, number, string, boolean, predicates };
}

const { nodes, number, string, boolean } = grammar(2, true);
export const nodeSets = nodes;
export const values = fc.oneof(number, string, boolean, boolean);

const plain = grammar(0, false);
const filter = fc.oneof(fc.constant(''), joined('[', fc.oneof(position, plain.boolean, attribute), ']'));
const patternStep = joined(fc.oneof(name, fc.constant('*')), filter);
export const patterns = joined(
  pick('', '', '', '/', '//'),
  several(joined(patternStep, pick('/', '//')), 0, 2),
  fc.oneof(patternStep, patternStep, attribute, pick('text()', 'comment()')),
);
