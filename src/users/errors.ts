/** No user, or no token, is what was asked for. */
export class NoSuchUser extends Error {
  override readonly name = 'NoSuchUser';
}

/** The change would leave nobody who can manage users. */
export class LastAdmin extends Error {
  override readonly name = 'LastAdmin';
}
