import { printable } from '../../src/report/plain-text.ts';

const MOST_CHARACTERS = 120;

/** A name from outside, with its control and reordering marks spelt out. A long one keeps both of its ends. */
export function shownName(name: string): string {
  const half = MOST_CHARACTERS / 2;
  const short = name.length > MOST_CHARACTERS ? `${name.slice(0, half)}…${name.slice(-half)}` : name;
  return printable(short);
}

/** A message that may quote names. Its line breaks stay. */
export function shownMessage(message: string): string {
  return message.split('\n').map(printable).join('\n');
}
