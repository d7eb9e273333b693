/** No event, or no occurrence, is what was asked for. */
export class NoSuchEvent extends Error {
  override readonly name = 'NoSuchEvent';
}
