import type { Channel } from '../format.ts';

const NOT_LOGIC = /^(real|realtime|shortreal|real_parameter|string|event)$/i;

/** Verilog writes a backslash before a name with unusual characters. */
export function unescaped(name: string): string {
  return name.replace(/^\\/, '');
}

/** From the fields of a $var: type, width, id, name and perhaps a range. Undefined if it holds no levels. */
export function channelOf(fields: readonly string[], scope: readonly string[]): Channel | undefined {
  const [type, size, key, ...words] = fields;
  const width = Number(size);
  if (NOT_LOGIC.test(type) || width === 0) return undefined;
  const name = unescaped(words.join(' ').replace(/ (?=[[\]:])|(?<=[[:]) /g, ''));
  const range = /\[(-?\d+):(-?\d+)\]$/.exec(name);
  // Brackets that do not fit the width are an array's index, and stay in the name.
  if (range && Math.abs(Number(range[1]) - Number(range[2])) + 1 === width) {
    return { scope, name: name.slice(0, range.index), key, range: [Number(range[1]), Number(range[2])] };
  }
  return width === 1 ? { scope, name, key } : { scope, name, key, range: [width - 1, 0] };
}
