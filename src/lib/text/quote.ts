const LONGEST_QUOTE = 60;

/**
 * Someone's text, made short and kept on one line, for use in a message.
 * @example quote('12abc') // '"12abc"'
 */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
