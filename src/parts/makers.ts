/** By the first byte of the ID. */
export const MAKERS: ReadonlyMap<number, string> = new Map([
  [0x01, 'Spansion'],
  [0x1f, 'Adesto'],
  [0x20, 'Micron'],
  [0x9d, 'ISSI'],
  [0xbf, 'SST'],
  [0xc2, 'Macronix'],
  [0xc8, 'GigaDevice'],
  [0xef, 'Winbond'],
]);

export const ADESTO = 0x1f;

/** JEDEC gives every maker a code with an odd number of ones, which an idle line never spells. */
export function isMakerCode(byte: number): boolean {
  let ones = 0;
  for (let rest = byte; rest > 0; rest >>= 1) ones += rest & 1;
  return ones % 2 === 1;
}
