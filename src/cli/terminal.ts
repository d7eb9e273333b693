/** Text from a file or a database, made unable to steer a terminal. Line breaks and tabs stay. */
export function plain(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Prints a result. */
export function say(text: string): void {
  process.stdout.write(`${plain(text)}\n`);
}

/** Prints an error or a warning. */
export function warn(text: string): void {
  process.stderr.write(`${plain(text)}\n`);
}
