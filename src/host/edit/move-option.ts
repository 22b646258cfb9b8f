import { parseDuration, type Picoseconds } from '../../signal/time.ts';
import type { Place } from '../scenario-error.ts';
import { writeShift } from '../syntax/spelling.ts';
import { endOf, tokenize, wordOf } from '../syntax/tokens.ts';
import { replaceLine } from './lines.ts';

/** Adds a `move` after the last word of a line. `edge` is empty for the one edge of a `hold` or `wp` line. */
export function addMove(text: string, line: number, edge: string, by: Picoseconds): string {
  return replaceLine(text, line, (old) => {
    const tokens = tokenize(old, line);
    const end = endOf(tokens[tokens.length - 1]);
    // Such a line takes one move, and may have a `move 0` already.
    const isReplaced = edge === '' && wordOf(tokens.at(-2)) === 'move';
    const head = old.slice(0, isReplaced ? endOf(tokens[tokens.length - 3]) : end);
    return [`${head}, move ${edge && `${edge} `}${writeShift(by)}${old.slice(end)}`];
  });
}

/** Adds to the time of the `move` that ends where `place` does, and takes the option away if that makes it zero. */
export function changeMove(text: string, place: Place, by: Picoseconds): string {
  return replaceLine(text, place.line, (old) => {
    const end = endOf(place);
    const tokens = tokenize(old.slice(0, end), place.line);
    const value = tokens[tokens.length - 1];
    const total = (parseDuration(value.text) ?? 0) + by;
    if (total !== 0) return [old.slice(0, value.column - 1) + writeShift(total) + old.slice(end)];
    const before = tokens[tokens.findLastIndex((token) => wordOf(token) === 'move') - 1];
    return [old.slice(0, endOf(before)) + old.slice(end)];
  });
}
