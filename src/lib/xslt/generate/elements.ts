import { quoteXmlAttribute } from '../output/escape.js';
import { quoterFor, spellingOf, VOID } from '../output/spelling.js';
import { misplacedAttribute } from '../runtime/content.js';
import { copyItems, copyNode, copyValue, lateAttribute } from '../runtime/copy.js';
import { present } from '../runtime/dynamic.js';
import { nameMaker } from '../runtime/names.js';
import type { Body, InstructionOf } from '../stylesheet/model.js';
import { NO_NAMESPACES, XmlName } from '../xml/names.js';
import { ELEMENT, XmlNode } from '../xml/nodes.js';
import { type Block, codeOf, contextAt, writeBody } from './block.js';
import { isPlain, startTagLength, unusualTraits } from './markup.js';
import { useAttributeSets } from './routines.js';

function nameCode(block: Block, { kind, name, place }: InstructionOf<'element' | 'attribute'>): string {
  const { program } = block;
  if (name instanceof XmlName) return program.use(name);
  const make = nameMaker(kind === 'element', name.qname.site.scope, place);
  return program.call(
    make,
    codeOf(block, name.qname, 'string'),
    name.namespace ? codeOf(block, name.namespace, 'string') : 'undefined',
  );
}

/** Appends the element's markup to the target's string. */
function appendElement(outer: Block, name: XmlName, body: Body): void {
  const { program, lines, target } = outer;
  const { open, close, traits } = spellingOf(name);
  const length = startTagLength(body, unusualTraits(program.isModern));
  const content = body.slice(length);
  lines.append(target.name, open);
  const block = writeBody({ ...outer, target: { ...target, element: name } }, body.slice(0, length));
  if (target.kind === 'html' || content.some(({ kind }) => kind === 'text' || kind === 'element')) {
    lines.append(target.name, '>');
    writeBody(block, content);
    if (target.kind === 'xml' || !(traits & VOID)) lines.append(target.name, close);
  } else if (content.length === 0) lines.append(target.name, '/>');
  else {
    const inner = program.fresh();
    lines.add(`let ${inner}='';`);
    writeBody({ ...block, target: { kind: 'xml', name: inner } }, content);
    lines.add(`${target.name}+=${inner}===''?'/>':'>'+${inner}+${program.use(close)};`);
  }
}

function sendElement(block: Block, element: InstructionOf<'element'>): void {
  const { program, lines, target } = block;
  lines.add(`${target.name}.start(${nameCode(block, element)},${program.use(element.scope)});`);
  useAttributeSets(block, element.sets);
  writeBody(block, element.body);
  lines.add(`${target.name}.end();`);
}

export function writeElement(block: Block, element: InstructionOf<'element'>): void {
  const { program, lines, target } = block;
  const { method } = program.plan;
  const { name, scope, body } = element;
  if (target.kind !== 'sink' && name instanceof XmlName) appendElement(block, name, body);
  else if (
    method &&
    !target.isCareful &&
    name instanceof XmlName &&
    isPlain(element, scope, unusualTraits(program.isModern))
  ) {
    const [buffer, markup] = [program.fresh(), program.fresh()];
    lines.add(`const ${buffer}=${target.name}.verbatim(${program.use(method)},${program.use(scope)});`);
    lines.add(`if(${buffer}!==undefined){let ${markup}='';`);
    appendElement({ ...block, target: { kind: method, name: markup } }, name, body);
    lines.add(`${buffer}.write(${markup});}else{`);
    sendElement({ ...block, target: { ...target, isCareful: true } }, element);
    lines.add('}');
  } else sendElement(block, element);
}

/** `value` is JavaScript; `constant` is its text, if that is known. */
export function writeAttribute(
  block: Block,
  attribute: InstructionOf<'attribute'>,
  value: string,
  constant: string | undefined,
): void {
  const { program, lines, target } = block;
  const { name, place } = attribute;
  if (target.element === undefined || !(name instanceof XmlName)) {
    const late = attribute.isModern
      ? program.callAt(place, misplacedAttribute, target.name)
      : program.call(lateAttribute, 'r', program.use(place));
    lines.add(`if(!${target.name}.attribute(${nameCode(block, attribute)},${value}))${late};`);
    return;
  }
  const quote =
    target.kind === 'html'
      ? quoterFor(target.element, name, program.model.formats.unnamed.isModern)
      : quoteXmlAttribute;
  lines.append(target.name, ` ${name.qualified}${quote ? '=' : ''}`);
  if (quote === undefined) return;
  if (constant !== undefined) lines.append(target.name, quote(constant));
  else lines.add(`${target.name}+=${program.call(quote, value)};`);
}

export function writeCopy(block: Block, copy: InstructionOf<'copy'>): void {
  const { program, lines, target } = block;
  const { js: node, is } = block.focus.item;
  const { name: output } = target;
  const place = program.use(copy.place);
  const leaf = program.isModern
    ? program.callAt(
        copy.place,
        copyItems,
        'r',
        output,
        program.callAt(copy.place, present, node),
        'true',
        copy.isModern ? 'undefined' : place,
      )
    : program.call(copyNode, 'r', output, node, place);
  const scope = copy.keepsNamespaces ? `${node}.scope` : program.use(NO_NAMESPACES);
  const orDocument = (method: string): string => (program.isModern ? `else ${output}.${method}();` : '');
  lines.add(
    `if(${is === 'node' ? '' : `!(${node} instanceof ${program.use(XmlNode)})||`}${node}.type>${ELEMENT})${leaf};`,
  );
  lines.add(`else{if(${node}.type===${ELEMENT}){${output}.start(${node}.name,${scope});`);
  useAttributeSets(block, copy.sets);
  lines.add(`}${orDocument('startDocument')}`);
  writeBody(block, copy.body);
  lines.add(`if(${node}.type===${ELEMENT})${output}.end();${orDocument('endDocument')}}`);
}

export function writeCopyOf(block: Block, { select, keepsNamespaces, place }: InstructionOf<'copy-of'>): void {
  const { program, lines, target } = block;
  const context = contextAt(block, select.site);
  const value = context.value(select.expression);
  if (!program.isModern) lines.add(`${program.call(copyValue, 'r', target.name, value, program.use(place))};`);
  else {
    const forgiven = context.isModern ? 'undefined' : program.use(place);
    lines.add(`${program.callAt(place, copyItems, 'r', target.name, value, `${keepsNamespaces}`, forgiven)};`);
  }
}
