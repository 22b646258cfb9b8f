import type { Pass } from '../runner.ts';
import { endOf, indentOf, splitLines, tokenLines, wordOf } from '../syntax/tokens.ts';
import { replaceLines } from './lines.ts';

/** Splits a repeat block round one of its passes, so that the pass has lines of its own. The edges stay as they are. */
export function isolatePass(text: string, { line, index, count }: Pass): string {
  const tokens = tokenLines(text);
  let last = line;
  for (let depth = 1; depth > 0; last++) {
    const word = wordOf(tokens[last][0]);
    depth += Number(word === 'repeat') - Number(word === 'end');
  }
  const [opening, ...body] = splitLines(text).slice(line - 1, last);
  const [closing] = body.splice(-1);
  const number = tokens[line - 1][1];
  const [outer, inner] = [opening, body.find((each) => each.trim()) ?? ''].map(indentOf);
  const once = body.map((each) => (each.startsWith(inner) ? outer + each.slice(inner.length) : each));
  const block = (times: number): string[] =>
    times === 0
      ? []
      : [`${opening.slice(0, number.column - 1)}${times}${opening.slice(endOf(number))}`, ...body, closing];
  return replaceLines(text, line, last, () => [...block(index), ...once, ...block(count - index - 1)]);
}
