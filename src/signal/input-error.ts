/** Something the user gave cannot be used. The message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}
