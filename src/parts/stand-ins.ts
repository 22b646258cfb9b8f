// What a trace is read as when the generic flash does not fit it either. None of these can be chosen.
import { GENERIC } from './generic.ts';
import type { Command, Part } from './part.ts';

const only = (opcodes: readonly number[]): Command[] =>
  GENERIC.commands.filter(({ opcode }) => opcodes.includes(opcode));

/** It has no erase, since a write replaces what was there. Pages differ in size, so none is assumed. */
export const SMALL_EEPROM: Part = {
  ...GENERIC,
  name: 'Generic EEPROM or FRAM with 2 address bytes',
  size: 2 ** 16,
  pageSize: 2 ** 16,
  commands: only([0x03, 0x0b, 0x02, 0x06, 0x04, 0x05, 0x01, 0x9f, 0xb9, 0xab]).map((row) =>
    row.addressBytes > 0 ? { ...row, addressBytes: 2 } : row,
  ),
};

export const DATAFLASH: Part = { ...GENERIC, name: '45-series DataFlash', commands: only([0x9f]) };

export const OTHER_DEVICE: Part = { ...GENERIC, name: 'Unknown SPI device', commands: [] };
