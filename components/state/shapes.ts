/**
 * Gives a parsed JSON value its type, or throws. Stored records are read before anything is shown, and these few
 * checks spare the first screen a schema library.
 */
export type Shape<T> = (value: unknown) => T;

function refuse(): never {
  throw new TypeError('The value has another shape.');
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value && !Array.isArray(value) ? { ...value } : refuse();
}

export const string: Shape<string> = (value) => (typeof value === 'string' ? value : refuse());

export function oneOf<const T>(...choices: T[]): Shape<T> {
  return (value) => choices.find((choice) => choice === value) ?? refuse();
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value) => (value === undefined ? undefined : shape(value));
}

export function record<T>(shape: Shape<T>): Shape<Record<string, T>> {
  return (value) =>
    Object.fromEntries(Object.entries(fieldsOf(value)).map(([key, one]) => [key, shape(one)]));
}

/** Fields that are not named are dropped. */
export function object<T>(shapes: { [Key in keyof T]: Shape<T[Key]> }): Shape<T> {
  return (value) => {
    const fields = fieldsOf(value);
    const entries = Object.entries<Shape<unknown>>(shapes).map(([key, shape]) => [key, shape(fields[key])]);
    return Object.fromEntries(entries.filter(([, field]) => field !== undefined)) as T;
  };
}
