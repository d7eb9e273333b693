import { expect, it } from 'vitest';
import { ProgressLine } from '../../src/cli/progress.js';

function drawn(isTTY) {
  let text = '';
  const line = new ProgressLine({ isTTY, columns: 16, write: (more) => (text += more) });
  line.show('40% a\n\x1b[2J and much more');
  line.clear();
  line.clear();
  return text;
}

it('draws one harmless line that fits a terminal, and takes it away', () => {
  expect(drawn(true)).toBe('\r\x1b[K40% a \\x1b[2J a\r\x1b[K');
});

it('draws nothing into a pipe', () => {
  expect(drawn(false)).toBe('');
});
