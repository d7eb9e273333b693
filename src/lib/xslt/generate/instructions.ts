import { XsltError } from '../errors.js';
import { escapeHtmlText, escapeText, wellFormedComment, wellFormedInstruction } from '../output/escape.js';
import { sendNamespace } from '../runtime/copy.js';
import { instructionTarget } from '../runtime/names.js';
import { resultDocument } from '../runtime/result-documents.js';
import { constantText, isAuthored } from '../stylesheet/bodies.js';
import type { Body, Instruction, InstructionOf } from '../stylesheet/model.js';
import { argumentOf, type Block, codeOf } from './block.js';
import { valueCode } from './context.js';
import { writeAttribute, writeCopy, writeCopyOf, writeElement } from './elements.js';
import { writeMessage, writeTry, writeVariable } from './failures.js';
import { writeApplyTemplates, writeCallTemplate, writeResume } from './invocations.js';
import { numberCode } from './numbering.js';
import { prepared } from './prepared.js';
import { writeAnalyzeString, writeForEach, writeForEachGroup, writePerformSort } from './selection.js';
import { joinedText, plainValue, sendValue, textOf, writeChoice, writeInto } from './values.js';

type Kind = Exclude<Instruction['kind'], 'variable'>;

const ESCAPES = { html: escapeHtmlText, xml: escapeText };

function writeText({ program, lines, target }: Block, js: string, raw = false, authored = false): void {
  if (raw) lines.add(`${target.name}.raw(${js},${authored});`);
  else if (target.kind === 'sink') lines.add(`${target.name}.text(${js});`);
  else lines.add(`${target.name}+=${target.kind === 'text' ? js : program.call(ESCAPES[target.kind], js)};`);
}

function writeLiteral(block: Block, { text, raw }: InstructionOf<'text'>): void {
  const { program, lines, target } = block;
  if (raw) writeText(block, program.use(text), true, true);
  else if (target.kind === 'sink')
    lines.add(`${target.name}.literal(${program.use(text)},${program.use(escapeText(text))});`);
  else lines.append(target.name, target.kind === 'text' ? text : ESCAPES[target.kind](text));
}

const instructionText = (text: string): string => wellFormedInstruction(text.replace(/^[ \t\r\n]+/, ''));

function writeInstructionNode(block: Block, { name, body, place }: InstructionOf<'processing-instruction'>): void {
  const { program, lines, target } = block;
  const given = textOf(block, body, place);
  const text = name.site.element.isModern ? program.call(instructionText, given) : given;
  const named = prepared(program, [argumentOf(block, name)], (given = '') => instructionTarget(given, place));
  lines.add(`${target.name}.instruction(${named},${text},${isAuthored(body)});`);
}

function writeResultDocument(
  block: Block,
  { attributes, scope, isExslt, body, fallback, place }: InstructionOf<'result-document'>,
): void {
  const { program, lines } = block;
  const document = program.fresh();
  if (fallback.length > 0) {
    lines.add('if(r.options.onDocument===undefined){');
    writeInstructions(block, fallback);
    lines.add('}else');
  }
  lines.add('{');
  const fields = [...attributes].map(([name, value]) => `[${program.use(name)}]:${codeOf(block, value, 'string')}`);
  lines.add(
    `const ${document}=${program.callAt(place, resultDocument(program.model.formats, scope, place, isExslt), 'r', `{${fields}}`)};`,
  );
  writeInto(block, `${document}.sink`, body);
  lines.add(`${document}.close();}`);
}

const WRITERS: { readonly [Each in Kind]: (block: Block, instruction: InstructionOf<Each>) => void } = {
  text: writeLiteral,
  'value-of': (block, { select, raw }) =>
    writeText(block, codeOf(block, select, 'string'), raw, select.expression.kind === 'literal'),
  join: (block, join) => writeText(block, joinedText(block, join), join.raw, isAuthored(join.body)),
  number: (block, number) => writeText(block, numberCode(block, number)),
  sequence: (block, { select, place }) => sendValue(block, codeOf(block, select, 'value'), place),
  element: writeElement,
  attribute: (block, attribute) =>
    writeAttribute(block, attribute, textOf(block, attribute.body, attribute.place), constantText(attribute.body)),
  copy: writeCopy,
  'copy-of': writeCopyOf,
  comment(block, { body, place }) {
    const { program, lines, target } = block;
    const text = textOf(block, body, place);
    lines.add(
      `${target.name}.comment(${program.isModern ? program.call(wellFormedComment, text) : text},${isAuthored(body)});`,
    );
  },
  'processing-instruction': writeInstructionNode,
  namespace(block, { name, body, place }) {
    const uri = textOf(block, body, place);
    block.lines.add(
      `${block.program.callAt(place, sendNamespace, block.target.name, codeOf(block, name, 'string'), uri)};`,
    );
  },
  document(block, { body }) {
    block.lines.add(`${block.target.name}.startDocument();`);
    writeInstructions(block, body);
    block.lines.add(`${block.target.name}.endDocument();`);
  },
  'result-document': writeResultDocument,
  choose: (block, choose) => writeChoice(block, choose, (body) => writeInstructions(block, body)),
  'for-each': writeForEach,
  'for-each-group': writeForEachGroup,
  'perform-sort': writePerformSort,
  'analyze-string': writeAnalyzeString,
  'apply-templates': writeApplyTemplates,
  resume: writeResume,
  'call-template': writeCallTemplate,
  result(block, { value, place }) {
    const { program, lines } = block;
    const twice = program.raise(new XsltError('invalid-result', 'this function has given a result already', place));
    lines.add(`if(result!==undefined)${twice};`);
    lines.add(`result=${valueCode(program, plainValue(block, value))};`);
  },
  message: writeMessage,
  try: writeTry,
  fail: ({ program, lines }, { error }) => lines.add(`${program.raise(error)};`),
};

function writeOne<Each extends Kind>(block: Block, kind: Each, instruction: InstructionOf<Each>): void {
  WRITERS[kind](block, instruction);
}

/** Gives the block as it is after the body, with the variables that the body declared. */
export function writeInstructions(start: Block, body: Body): Block {
  let block = start;
  for (const instruction of body) {
    if (instruction.kind === 'variable') block = writeVariable(block, instruction);
    else writeOne(block, instruction.kind, instruction);
  }
  return block;
}
