import type { Part } from '../../parts/part.ts';
import { findBit } from '../../parts/registers.ts';
import { endOf, tokenize, wordOf } from '../syntax/tokens.ts';

/** A change of the text, by offsets from its start. */
interface Upgrade {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** What takes a scenario to version 2, if it is in version 1 and the part has a QE bit, which only then counts. */
export function upgradeFor(lines: Iterable<string>, part: Part): Upgrade | undefined {
  if (!findBit(part.registers, 'quad-enable')) return undefined;
  let offset = 0;
  for (const line of lines) {
    const tokens = tokenize(line, 1);
    if (wordOf(tokens[0]) === 'spiscope') {
      const version = tokens.at(1);
      if (!version || Number(version.text) !== 1) return undefined;
      return { from: offset + version.column - 1, to: offset + endOf(version), insert: '2' };
    }
    if (tokens.length > 0) break;
    offset += line.length + 1;
  }
  return { from: 0, to: 0, insert: 'spiscope 2\n' };
}
