import iconv from 'iconv-lite';

export interface Property {
  /** In capitals, as are the names of the parameters. */
  name: string;
  parameters: ReadonlyMap<string, string>;
  /** Still escaped. */
  value: string;
  line: number;
}

const NAME = /^\s*([\w.-]+)\s*(?=[;:])/;
const NO_PARAMETERS: ReadonlyMap<string, string> = new Map();
const MOST_PARAMETERS = 100;

/** Splits an unfolded content line, or gives undefined if it is not one. */
export function parseProperty(text: string, line: number): Property | undefined {
  const [head, written] = NAME.exec(text) ?? [];
  if (head === undefined || written === undefined) return undefined;
  const name = written.toUpperCase();
  if (text[head.length] === ':') return { name, parameters: NO_PARAMETERS, value: text.slice(head.length + 1), line };

  const parameters = new Map<string, string>();
  // Outlook leaves the colon of "(UTC+01:00) Amsterdam" unquoted, so a TZID runs to the colon before the date.
  // The semicolon of an entity, as in CN=Smith &amp; Sons, does not end a value.
  const parameter =
    /;(TZID)=([^";]{1,200}?)(?=;|:\s*\d{8})|;([^=;:]*)=?("[^"]*"(?=[;:])|[^;:]*(?:(?<=&#?\w{2,31}\\?);(?![\w-]+=)[^;:]*){0,20})/iy;
  let at = head.length;
  for (let count = 0; text[at] === ';' && count < MOST_PARAMETERS; count++) {
    parameter.lastIndex = at;
    const [whole = '', zoneKey, zone, key = zoneKey ?? '', value = zone ?? ''] = parameter.exec(text) ?? [];
    parameters.set(key.trim().toUpperCase(), value.replace(/^"|"$/g, ''));
    at += whole.length;
    // A list of quoted values, as in MEMBER="mailto:a","mailto:b", ends up in the value; no such property is kept.
  }
  if (text[at] !== ':') return undefined;
  // Exchange can close the quotation marks of a TZID after the date.
  const value = /^;TZID="[^"]*:\d{8}[\dT]*"$/i.test(text.slice(head.length))
    ? text.slice(at + 1, -1)
    : text.slice(at + 1);
  return { name, parameters, value: decode(value, parameters), line };
}

/** A TEXT value without its escapes. A backslash before anything else is a plain backslash. */
export function unescapeText(value: string): string {
  return value.replace(/\\([\\;,:"nN])/g, (_, letter: string) => (letter === 'n' || letter === 'N' ? '\n' : letter));
}

/** The items of a list of TEXT values, still escaped. */
export function splitList(value: string): string[] {
  const items: string[] = [];
  let from = 0;
  for (let at = 0; at < value.length; at++) {
    if (value[at] === '\\') at++;
    else if (value[at] === ',') {
      items.push(value.slice(from, at));
      from = at + 1;
    }
  }
  return [...items, value.slice(from)];
}

function decode(value: string, parameters: ReadonlyMap<string, string>): string {
  const encoding = parameters.has('QUOTED-PRINTABLE') ? 'QUOTED-PRINTABLE' : parameters.get('ENCODING')?.toUpperCase();
  const charset = parameters.get('CHARSET');
  if (encoding === 'BASE64' && !parameters.has('VALUE')) return decodeBytes(Buffer.from(value, 'base64'), charset);
  if (encoding !== 'QUOTED-PRINTABLE') return value;
  // Each run of bytes is decoded whole, with the plain ASCII in it, which can be half of a Shift JIS character.
  return value.replace(/[ -~]+/g, (run) => {
    const bytes = run.replace(/=([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
    return decodeBytes(Buffer.from(bytes, 'latin1'), charset).replaceAll('\r\n', '\n');
  });
}

function decodeBytes(bytes: Buffer, charset: string | undefined): string {
  if (charset !== undefined && iconv.encodingExists(charset)) return iconv.decode(bytes, charset);
  const text = bytes.toString();
  return text.includes('\ufffd') ? iconv.decode(bytes, 'windows-1252') : text;
}
