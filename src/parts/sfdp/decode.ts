import { differingBits, type FuzzyByte, fuzzyByte, UNKNOWN_BYTE } from '../../signal/byte.ts';
import {
  BASIC,
  type FieldRule,
  FOUR_BYTE,
  FOUR_BYTE_TABLE_ID,
  HEADER,
  HEADER_BYTES,
  PARAMETER_HEADER,
  type Place,
} from './fields.ts';

/** One reply to 5Ah. */
export interface SfdpPiece {
  readonly address: number;
  readonly bytes: ArrayLike<FuzzyByte>;
}

export interface Field<T> {
  readonly place: Place;
  /** Of its first byte. */
  readonly address: number;
  /** The bytes that hold its bits. Undefined for one that no piece has. */
  readonly bytes: readonly (FuzzyByte | undefined)[];
  /** Undefined unless all its bits are known. */
  readonly value: T | undefined;
}

/** A field is missing when its table is too short to have it. */
export type Fields<Rules> = {
  readonly [Key in keyof Rules]?: Rules[Key] extends FieldRule<infer T> ? Field<T> : never;
};

export type ParameterHeader = Fields<typeof PARAMETER_HEADER>;

export interface Sfdp {
  readonly header: Fields<typeof HEADER>;
  readonly tables: readonly ParameterHeader[];
  /** These two are empty when no parameter header says where they lie. */
  readonly basic: Fields<typeof BASIC>;
  readonly fourByte: Fields<typeof FOUR_BYTE>;
}

type ByteAt = (address: number) => FuzzyByte | undefined;

function holds({ address: start, bytes }: SfdpPiece, address: number): boolean {
  return address >= start && address < start + bytes.length;
}

/** The first piece that has a byte, and the first that shows it otherwise. */
export function sourcesOf<Piece extends SfdpPiece>(pieces: readonly Piece[], address: number): Piece[] {
  const byteOf = (piece: Piece): FuzzyByte => piece.bytes[address - piece.address];
  const holders = pieces.filter((piece) => holds(piece, address));
  const other = holders.find((piece) => byteOf(piece) !== byteOf(holders[0]));
  return other ? [holders[0], other] : holders.slice(0, 1);
}

/** A bit is known if some piece shows it, and no other shows it otherwise. */
function byteIn(pieces: readonly SfdpPiece[], address: number): FuzzyByte | undefined {
  let merged: FuzzyByte | undefined;
  let disputed = 0;
  for (const { address: start, bytes } of pieces.filter((piece) => holds(piece, address))) {
    const [known, next] = [merged ?? UNKNOWN_BYTE, bytes[address - start]];
    disputed |= differingBits(known, next);
    merged = fuzzyByte((known & ~(known >> 8)) | (next & ~(next >> 8)), (known & next) >> 8);
  }
  return merged === undefined ? undefined : merged | (disputed << 8);
}

function readField<T>(byteAt: ByteAt, table: number, { decode, ...place }: FieldRule<T>): Field<T> {
  const { word, high, low } = place;
  const address = table + 4 * (word - 1) + (low >> 3);
  const bytes = Array.from({ length: (high >> 3) - (low >> 3) + 1 }, (_, i) => byteAt(address + i));
  const bitsOf = (shift: number): number => {
    const all = bytes.reduceRight<number>(
      (sum, byte = UNKNOWN_BYTE) => sum * 256 + ((byte >> shift) & 0xff),
      0,
    );
    return (all >>> (low & 7)) % 2 ** (high - low + 1);
  };
  return { place, address, bytes, value: bitsOf(8) === 0 ? decode(bitsOf(0)) : undefined };
}

function readFields<Rules extends Record<string, FieldRule<unknown>>>(
  byteAt: ByteAt,
  rules: Rules,
  address: number,
  words: number,
): Fields<Rules> {
  const within = Object.entries(rules).filter(([, { word }]) => word <= words);
  return Object.fromEntries(
    within.map(([key, rule]) => [key, readField(byteAt, address, rule)]),
  ) as Fields<Rules>;
}

export function tableIdOf({ idLow, idHigh }: ParameterHeader): number | undefined {
  const [low, high] = [idLow?.value, idHigh?.value];
  return low === undefined || high === undefined ? undefined : high * 256 + low;
}

/** Decodes what the pieces show of a chip's SFDP space. Under a wrong signature, nothing more is decoded. */
export function decodeSfdp(pieces: readonly SfdpPiece[]): Sfdp {
  const byteAt: ByteAt = (address) => byteIn(pieces, address);
  const header = readFields(byteAt, HEADER, 0, 2);
  if (header.isSigned?.value === false) return { header, tables: [], basic: {}, fourByte: {} };

  // There is always a first. Bytes that look like one more header, past the count, are not one.
  const tables = Array.from({ length: header.tableCount?.value ?? 1 }, (_, i) =>
    readFields(byteAt, PARAMETER_HEADER, HEADER_BYTES * (i + 1), 2),
  );
  // A table's length says which fields it has, and its revision does not.
  const readTable = <Rules extends Record<string, FieldRule<unknown>>>(
    rules: Rules,
    { address, words }: ParameterHeader = {},
  ): Fields<Rules> =>
    address?.value === undefined ? {} : readFields(byteAt, rules, address.value, words?.value ?? 0);
  const fourByteHeader = tables.find((table) => tableIdOf(table) === FOUR_BYTE_TABLE_ID);
  return {
    header,
    tables,
    basic: readTable(BASIC, tables[0].idLow?.value ? undefined : tables[0]),
    fourByte: readTable(FOUR_BYTE, fourByteHeader),
  };
}

/** Word 1 may say three bytes of a chip that they cannot reach, and word 16 may be all ones on one that has no such mode. */
export function takesFourBytes({ basic: { addressBytes, size } }: Sfdp): boolean {
  return addressBytes?.value?.includes('4') === true || (size?.value ?? 0) > 2 ** 24;
}
