/** The file as a whole cannot be read, or cannot be read without a guess. The message names the place and the fix. */
export class UnreadableFile extends Error {
  override readonly name = 'UnreadableFile';
}
