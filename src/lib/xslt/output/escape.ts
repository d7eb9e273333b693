const REFERENCES = new Map(Object.entries({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }));

export function numericReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

function reference(character: string): string {
  return REFERENCES.get(character) ?? numericReference(character);
}

export function escapeText(text: string): string {
  return /[&<>\r]/.test(text) ? text.replace(/[&<>\r]/g, reference) : text;
}

/** A carriage return stays as it is, as in xsltproc: HTML counts a reference to one as an error. */
export function escapeHtmlText(text: string): string {
  return /[&<>]/.test(text) ? text.replace(/[&<>]/g, reference) : text;
}

export function escapeXmlAttribute(value: string): string {
  return /[&<>"\t\n\r]/.test(value) ? value.replace(/[&<>"\t\n\r]/g, reference) : value;
}

export function quoteXmlAttribute(value: string): string {
  return `"${escapeXmlAttribute(value)}"`;
}

/** With its quotes. `<` and `>` are escaped although HTML allows them, because servers find directives even here. */
export function quoteHtmlAttribute(value: string): string {
  if (!/[&<>"]/.test(value)) return `"${value}"`;
  const escaped = value.replace(/&(?!\{)|[<>]/g, reference);
  return value.includes('"') && !value.includes("'") ? `'${escaped}'` : `"${escaped.replaceAll('"', '&quot;')}"`;
}

export function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

export function quoteUrlAttribute(value: string): string {
  if (!/[^\w\-.!~*'()@/:=?;#%,+]/.test(value)) return `"${value}"`;
  return quoteHtmlAttribute(value.replace(/^[ \t\n\r]+/, '').replace(/[^\w\-.!~*'()@/:=?;#%,+&<>]+/g, percentEncode));
}

/** From XSLT 2.0 on, all of printable ASCII stays as it is in an address. */
export function escapeUri(value: string): string {
  if (!/[^ -~]/.test(value)) return value;
  // The bound keeps normalization quick on an endless run of accents.
  return value.replace(/[ -~]?\p{M}{1,256}|[^ -~\p{M}]{1,256}\p{M}{0,256}/gu, (part) =>
    part.normalize().replace(/[^ -~]+/g, percentEncode),
  );
}

export function quoteUriAttribute(value: string): string {
  return quoteHtmlAttribute(escapeUri(value));
}

/** A comment cannot hold `--` or end in `-`, so a space goes after each such hyphen. */
export function wellFormedComment(text: string): string {
  return text.replace(/-(?=-|$)/g, '- ');
}

/** A processing instruction cannot hold `?>`, so a space goes between the two. */
export function wellFormedInstruction(text: string): string {
  return text.replaceAll('?>', '? >');
}
