/** No event, or no occurrence, is what was asked for. */
export class NoSuchEvent extends Error {
  override readonly name = 'NoSuchEvent';
}

/** A calendar has as many submissions waiting as it takes. */
export class TooManyPending extends Error {
  override readonly name = 'TooManyPending';
}
