import { DAY, FIRST_DAY, formatDate, formatTime, LAST_DAY, type WallTime } from '../../../lib/time/wall-clock.js';
import type { Instant } from '../../../lib/time/zone.js';

const LINE_BYTES = 75;

/** One content line, folded at 75 bytes and never inside a character. */
export function line(head: string, value: string): string {
  const text = `${head}:${value}`;
  if (Buffer.byteLength(text) <= LINE_BYTES) return `${text}\r\n`;
  let folded = '';
  let from = 0;
  let bytes = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.codePointAt(at) ?? 0;
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x1_0000 ? 3 : 4;
    if (bytes + size > LINE_BYTES) {
      folded += `${text.slice(from, at)}\r\n `;
      from = at;
      bytes = 1;
    }
    bytes += size;
    at += size === 4 ? 2 : 1;
  }
  return `${folded}${text.slice(from)}\r\n`;
}

export function vevent(lines: string): string {
  return `BEGIN:VEVENT\r\n${lines}END:VEVENT\r\n`;
}

/** A TEXT value. The format has no way to write a control character other than a tab or a line break. */
export function textValue(text: string): string {
  return text.replace(/\r\n|[\\;,\p{Cc}]/gu, (found) => {
    if (found === '\t' || found > '\x7f') return found;
    if (found[0] === '\r' || found === '\n') return '\\n';
    return '\\;,'.includes(found) ? `\\${found}` : '';
  });
}

/** A value has four digits for its year, which an end or an offset can overstep. */
function clamp(wall: WallTime): WallTime {
  return Math.min(Math.max(wall, FIRST_DAY), LAST_DAY + DAY - 1);
}

export function dateValue(wall: WallTime): string {
  return formatDate(clamp(wall)).replaceAll('-', '');
}

export function localValue(wall: WallTime): string {
  return `${dateValue(wall)}T${formatTime(clamp(wall)).replaceAll(':', '').padEnd(6, '0')}`;
}

export function utcValue(instant: Instant): string {
  return `${localValue(instant)}Z`;
}
