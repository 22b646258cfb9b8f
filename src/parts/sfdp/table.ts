// The table with which the model of a chip answers 5Ah.
import { formOf } from '../forms.ts';
import { layoutOf } from '../layout.ts';
import type { Command, Part } from '../part.ts';
import { findBit } from '../registers.ts';
import {
  ADDRESS_BYTES,
  BASIC,
  BASIC_TABLE_ID,
  ERASE_TYPES,
  FOUR_BYTE,
  FOUR_BYTE_OPCODES,
  FOUR_BYTE_TABLE_ID,
  HEADER,
  HEADER_BYTES,
  PARAMETER_HEADER,
  type Place,
  SIGNATURE,
  WIDE_READS,
} from './fields.ts';

/** The first revision's. Every longer table has times, such as that of each further byte, which no profile gives. */
const BASIC_WORDS = 9;
const REVISION = 0x0100;
const NO_ERASE = 0xff00;

type Entry = readonly [Place, number | boolean];

/** Bits that no entry sets are reserved, and read as 1. */
function pack(words: number, entries: readonly Entry[]): number[] {
  const bytes = new Array<number>(4 * words).fill(0xff);
  for (const [{ word, high, low }, value] of entries)
    for (let bit = low; bit <= high; bit++)
      if (((Number(value) >>> (bit - low)) & 1) === 0)
        bytes[4 * (word - 1) + (bit >> 3)] &= ~(1 << (bit & 7));
  return bytes;
}

/** A read whose wait no source gives cannot be described, and is left out. */
function readEntries(has: Place, place: Place, row: Command | undefined): Entry[] {
  const isDescribed = row !== undefined && row.wait !== 'unknown';
  if (!isDescribed) return [[has, false]];
  const { mode, dummy } = layoutOf(row);
  return [
    [has, true],
    [place, (row.opcode << 8) | ((dummy - mode) << 5) | row.dummyClocks],
  ];
}

/** One row for each size of block, smallest first. */
function erasesOf(rows: readonly Command[]): Command[] {
  return rows
    .filter((row) => row.eraseSize && rows.find(({ eraseSize }) => eraseSize === row.eraseSize) === row)
    .sort(({ eraseSize: a = 0 }, { eraseSize: b = 0 }) => a - b);
}

function basicTable(part: Part, rows: readonly Command[], erases: readonly Command[]): number[] {
  const { commands, registers } = part;
  const reads = rows.filter(({ action, dtr }) => action === 'read-array' && !dtr);
  const setting = (mode: string): boolean => commands.some(({ sets }) => sets?.[mode] === 1);
  const readOn = (addressLanes: number, dataLanes: number): Command | undefined =>
    reads.find((row) => row.addressLanes === addressLanes && row.dataLanes === dataLanes);
  const quadIo = readOn(4, 4);
  const erase4k = erases.find(({ eraseSize }) => eraseSize === 4096);
  const widths = new Set(
    commands.filter((row) => row.action === 'read-array').map((row) => row.addressBytes),
  );
  const addressBytes = !widths.has(3) ? '4' : widths.has(4) || setting('four-byte') ? '3 or 4' : '3';
  const isVolatile = findBit(registers, 'bp0')?.bit.kind === 'volatile';
  const takes50h = commands.some(({ action }) => action === 'enable-volatile');
  return pack(BASIC_WORDS, [
    [BASIC.erases4k, erase4k ? 0b01 : 0b11],
    [BASIC.hasBuffer, part.pageSize >= 64],
    [BASIC.volatileProtection, !isVolatile ? 0b00 : takes50h ? 0b01 : 0b11],
    [BASIC.erase4kOpcode, erase4k?.opcode ?? 0xff],
    [BASIC.addressBytes, ADDRESS_BYTES.indexOf(addressBytes)],
    [BASIC.hasDtr, commands.some(({ dtr }) => dtr)],
    [BASIC.size, part.size * 8 - 1],
    ...WIDE_READS.flatMap(({ lanes, addressLanes, dataLanes }) =>
      readEntries(BASIC[`has${lanes}`], BASIC[`read${lanes}`], readOn(addressLanes, dataLanes)),
    ),
    [BASIC.has222, false],
    ...readEntries(
      BASIC.has444,
      BASIC.read444,
      quadIo && setting('qpi') ? formOf(quadIo, { qpi: true, fourByte: false }) : undefined,
    ),
    ...ERASE_TYPES.map((type): Entry => {
      const row = erases.at(type - 1);
      return [
        BASIC[`erase${type}`],
        row?.eraseSize ? (row.opcode << 8) | Math.log2(row.eraseSize) : NO_ERASE,
      ];
    }),
  ]);
}

function fourByteTable(rows: readonly Command[], erases: readonly Command[]): number[] {
  return pack(2, [
    ...FOUR_BYTE_OPCODES.flatMap((opcode, bit): Entry[] =>
      opcode ? [[{ word: 1, high: bit, low: bit }, rows.some((row) => row.opcode === opcode)]] : [],
    ),
    ...ERASE_TYPES.flatMap((type): Entry[] => {
      const row = rows.find(({ eraseSize }) => eraseSize && eraseSize === erases.at(type - 1)?.eraseSize);
      return [
        [FOUR_BYTE[`hasErase${type}`], row !== undefined],
        [FOUR_BYTE[`erase${type}`], row?.opcode ?? 0xff],
      ];
    }),
  ]);
}

/** Built from the profile alone, so it is shorter than most real chips' own. Past its end, the chip answers FFh. */
export function sfdpTableOf(part: Part): Uint8Array {
  const inSpi = part.commands.filter(({ onlyIn }) => onlyIn !== 'qpi');
  const [short, long] = [3, 4].map((width) => inSpi.filter(({ addressBytes }) => addressBytes === width));
  const usual = short.some(({ action }) => action === 'read-array') ? short : long;
  const erases = erasesOf(usual);
  const tables = [{ id: BASIC_TABLE_ID, bytes: basicTable(part, usual, erases) }];
  if (usual === short && long.some(({ opcode }) => FOUR_BYTE_OPCODES.includes(opcode)))
    tables.push({ id: FOUR_BYTE_TABLE_ID, bytes: fourByteTable(long, erases) });

  const header = pack(2, [
    [HEADER.isSigned, SIGNATURE],
    [HEADER.revision, REVISION],
    [HEADER.tableCount, tables.length - 1],
  ]);
  const parameterHeaders = tables.flatMap(({ id, bytes }, i) =>
    pack(2, [
      [PARAMETER_HEADER.idLow, id & 0xff],
      [PARAMETER_HEADER.revision, REVISION],
      [PARAMETER_HEADER.words, bytes.length / 4],
      [PARAMETER_HEADER.address, HEADER_BYTES * (tables.length + 1) + i * 4 * BASIC_WORDS],
      [PARAMETER_HEADER.idHigh, id >> 8],
    ]),
  );
  return Uint8Array.from([...header, ...parameterHeaders, ...tables.flatMap(({ bytes }) => bytes)]);
}
