import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { quote } from '../text/quote.js';
import { decodeXml } from './decode.js';
import { HttpError } from './http-error.js';
import { TYPED_READERS } from './xml-values.js';

export const DEFAULT_MAX_DEPTH = 100;
const MOST_FIELDS_NAMED = 100;
const REFUSED_TYPES = ['yaml', 'symbol'];

export interface FromXmlOptions {
  /** From the `Content-Type`; it overrules the declaration. */
  readonly charset?: string;
  /** How deep elements may nest; 100 by default. */
  readonly maxDepth?: number;
  /** Leaves a value that is not of its `type` as text, for a caller that checks every field itself. */
  readonly keepWrongValues?: boolean;
}

interface Open {
  readonly key: string;
  readonly line: number;
  text: string;
  readonly children: [key: string, value: unknown][];
}

/**
 * Reads XML in the Rails shape. Dates stay strings; `<a></a>` is empty text, and `<a/>` is null.
 * Throws a 400 `HttpError` for XML that is not well-formed, and a 422 for values that are not of their type.
 * @example fromXml('<event><id type="integer">1</id></event>') // { event: { id: 1 } }
 */
export function fromXml(source: string | Uint8Array, options: FromXmlOptions = {}): Record<string, unknown> {
  const { charset, maxDepth = DEFAULT_MAX_DEPTH, keepWrongValues = false } = options;
  // fast-xml-parser accepts cut-off documents and undeclared entities, and cannot stop at a depth with a position.
  const parser = new SaxesParser();
  const outer: Open[] = [];
  const wrong = new Map<string, string[]>();
  let current: Open = { key: '', line: 1, text: '', children: [] };

  function refuse(cause: string): never {
    throw new HttpError(400, `The XML cannot be read at line ${parser.line}, column ${parser.column || 1}: ${cause}`);
  }
  function complain(message: string): void {
    if (keepWrongValues || wrong.size >= MOST_FIELDS_NAMED || wrong.has(current.key)) return;
    wrong.set(current.key, [`${message} (line ${current.line})`]);
  }
  function addText(text: string): void {
    current.text += text;
  }

  parser.on('error', (error) => refuse(error.message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)));
  parser.on('doctype', () => refuse('a DOCTYPE is not allowed'));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    if (outer.length >= maxDepth) refuse(`elements are nested deeper than the limit of ${maxDepth}`);
    const { type = '', key } = tag.attributes;
    if (REFUSED_TYPES.includes(type)) refuse(`the type "${type}" is not allowed`);
    outer.push(current);
    current = {
      key: (tag.name === 'entry' ? key : undefined) ?? keyOf(tag.name),
      line: parser.line,
      text: '',
      children: [],
    };
  });
  parser.on('closetag', (tag) => {
    const member: [string, unknown] = [current.key, valueIn(tag, current, complain)];
    current = outer.pop() ?? current;
    current.children.push(member);
  });
  parser.write(typeof source === 'string' ? source : decodeXml(source, charset)).close();

  if (wrong.size === 0) return objectOf(current.children);
  const detail = [...wrong].map(([key, messages]) => `${key} ${messages}`).join('; ');
  throw new HttpError(422, `The XML has wrong values: ${detail}`, { errors: Object.fromEntries(wrong) });
}

function keyOf(name: string): string {
  return name.replaceAll('-', '_');
}

function valueIn(tag: SaxesTagPlain, { text, children }: Open, complain: (message: string) => void): unknown {
  const { type = '', nil = tag.attributes['xsi:nil'] } = tag.attributes;
  const trimmed = text.trim();
  if (nil === 'true' && trimmed === '' && children.length === 0) return null;
  const reader = TYPED_READERS.get(type);
  if (children.length > 0 && (trimmed !== '' || reader !== undefined)) {
    complain(reader ? `must be ${reader.expected}` : 'mixes text and elements: write "<" in text as "&lt;"');
    return objectOf([...children, ['#text', text]]);
  }
  if (type === 'array') {
    if (trimmed === '') return children.map(([, value]) => value);
    complain('must hold an element for each item');
  } else if (reader !== undefined) {
    const value = trimmed === '' ? null : reader.read(trimmed);
    if (value !== undefined) return value;
    complain(`must be ${reader.expected}, not ${quote(trimmed)}`);
  }
  if (children.length === 0 && (text !== '' || type === 'string')) return text;
  const members = [...attributesOf(tag), ...children];
  if (members.length > 0) return objectOf(members);
  return tag.isSelfClosing ? null : '';
}

/** The attributes that are data, as `id` is in `<event id="1">`. */
function attributesOf(tag: SaxesTagPlain): [string, unknown][] {
  return Object.entries(tag.attributes)
    .filter(([name]) => !/^(type$|nil$|xmlns(:|$)|xsi:|xml:)/.test(name) && !(tag.name === 'entry' && name === 'key'))
    .map(([name, value]) => [keyOf(name), value]);
}

/** A name that is repeated holds a list. */
function objectOf(members: readonly (readonly [string, unknown])[]): Record<string, unknown> {
  const grouped = new Map<string, unknown[]>();
  for (const [key, value] of members) {
    const values = grouped.get(key);
    if (values === undefined) grouped.set(key, [value]);
    else values.push(value);
  }
  return Object.fromEntries([...grouped].map(([key, values]) => [key, values.length === 1 ? values[0] : values]));
}
