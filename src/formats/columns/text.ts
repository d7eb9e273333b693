const CONTROL = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const CONTROLS = new RegExp(`${CONTROL.source}(?:\\[[\\d;]*m)?`, 'gu');
const TEXTS = ['title', 'location', 'description'] as const;

/**
 * Takes control characters, which XML cannot carry, out of a row's texts, and returns a warning if there were any.
 * Word's line break becomes an ordinary one, and a terminal's colour code goes as a whole.
 */
export function removeControls(fields: Record<string, unknown>): string | undefined {
  let warning: string | undefined;
  for (const name of TEXTS) {
    const text = fields[name];
    if (typeof text !== 'string' || !CONTROL.test(text)) continue;
    fields[name] = text
      .replace(/[\v\f]/g, '\n')
      .replace(CONTROLS, '')
      .trim();
    warning = `control characters were removed from its ${name}`;
  }
  return warning;
}
