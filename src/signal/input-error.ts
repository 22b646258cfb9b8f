/** Something the user gave cannot be used. The message names the cause and the place, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Puts a place, such as a file's name, before the message of an InputError. Any other error is left as it is. */
export function withPlace(place: string, error: unknown): unknown {
  if (error instanceof InputError) error.message = `${place}: ${error.message}`;
  return error;
}

/** Runs `work`, and names the place in the InputError that it may throw. */
export function atPlace<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw withPlace(place, error);
  }
}

/** Gives bad input as a result, for a caller that carries on. Any other error is thrown. */
export async function attempt<T>(work: () => Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
