/** Text that a spreadsheet would run, or such text behind apostrophes, which need one more to come back the same. */
const FORMULA = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** @example guard('=1+1') // "'=1+1" */
export function guard(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** @example unguard("'=1+1") // '=1+1' */
export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
