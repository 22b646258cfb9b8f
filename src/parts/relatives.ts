// A part for an ID that no profile has, made from the profile nearest to it.
import { formatHex } from '../signal/byte.ts';
import { topAddress } from './families/bits.ts';
import { commandsOf, withFourByteOpcodes, withRows } from './families/commands.ts';
import { MIB } from './families/figures.ts';
import { formatSize } from './sizes.ts';
import type { Command, Part } from './part.ts';
import { PROFILES } from './profiles/index.ts';
import { bitsOf, type Register, type Role } from './registers.ts';
import { allowingForSameId, borrowingFrom } from './same-id.ts';

interface Kin {
  /** The first two bytes of the lenders' IDs. */
  readonly lenders: readonly number[];
  /** The same for their siblings, which may run on another voltage. */
  readonly siblings: readonly number[];
  /** Smaller chips with such an ID are of a generation too far off to borrow for. */
  readonly smallest: number;
  /** What a chip above 16 MiB has, if no lender is that large. From the parameter tables of real ones. */
  readonly large?: { readonly keywords: string; readonly opcodes: readonly number[] };
}

const MODE = 'enter-4-byte leave-4-byte';
const TOP_ADDRESS = 'write-top-address read-top-address';

// prettier-ignore
const KIN: readonly Kin[] = [
  { lenders: [0xef40, 0xef70], siblings: [0xef60, 0xef80], smallest: MIB / 8 },
  { lenders: [0xc220], siblings: [], smallest: 16 * MIB },
  { lenders: [0xc228], siblings: [], smallest: MIB / 16 },
  { lenders: [0xc840], siblings: [0xc860], smallest: MIB / 2, large: { keywords: MODE, opcodes: [0x34, 0x5c] } },
  { lenders: [0x20ba], siblings: [0x20bb], smallest: 4 * MIB, large: { keywords: `${MODE} ${TOP_ADDRESS}`, opcodes: [0x34] } },
  { lenders: [0x9d60], siblings: [0x9d70], smallest: MIB, large: { keywords: 'enter-4-byte leave-4-byte=29', opcodes: [0x34, 0x5c] } },
  { lenders: [0x0160], siblings: [], smallest: 8 * MIB },
];

const THREE_BYTES = 16 * MIB;
const LARGEST = 256 * MIB;
/** Where these bits lie, and what they mean, changes with the size. */
const BY_SIZE: readonly (Role | undefined)[] = [
  'bp3',
  'small-blocks',
  'from-bottom',
  'complement',
  'use-locks',
];
const PROTECTING: readonly (Role | undefined)[] = ['bp0', 'bp1', 'bp2', ...BY_SIZE];
const ADDRESSING: readonly (Role | undefined)[] = ['four-byte', 'four-byte-at-power-up'];

const typeOf = ([maker, type]: readonly number[]): number => maker * 256 + type;

/** Some makers count on from 19h to 20h, as in decimal. */
function sizeOf(code: number): number {
  return 2 ** (code >= 0x20 ? code - 6 : code);
}

/** Of those on the same side of 16 MiB, if there are any. */
function nearest(lenders: readonly Part[], size: number): Part {
  const distance = (part: Part): number =>
    Math.abs(Math.log2(part.size / size)) + (part.size > THREE_BYTES === size > THREE_BYTES ? 0 : 100);
  return lenders.reduce((best, part) => (distance(part) <= distance(best) ? part : best));
}

function withoutRoles(register: Register, roles: readonly (Role | undefined)[]): Register {
  const bits = register.bits.map((bit) =>
    bit && roles.includes(bit.role) ? { name: '', kind: 'stored' as const } : bit,
  );
  return { ...register, bits };
}

/** A write of the bits that lose their roles may still protect something. */
function withProtectionBits(row: Command, registers: readonly Register[]): Command {
  if (row.action !== 'write-register' || !row.registers) return row;
  const protectionBits = row.registers.map((id) =>
    bitsOf(registers.filter((register) => register.id === id))
      .filter(({ bit }) => PROTECTING.includes(bit.role))
      .reduce((mask, { position }) => mask | (1 << position), 0),
  );
  return { ...row, protectionBits };
}

function isForLargeParts({ addressBytes, keyword }: Command): boolean {
  return addressBytes === 4 || `${MODE} ${TOP_ADDRESS}`.split(' ').includes(keyword);
}

function resized(lender: Part, size: number, { large }: Kin): Part {
  const shrinks = lender.size > THREE_BYTES && size <= THREE_BYTES;
  const kept = lender.commands
    .filter((row) => !(shrinks && isForLargeParts(row)))
    .map((row) => ({ ...withProtectionBits(row, lender.registers), reply: undefined }));
  const commands =
    large && size > THREE_BYTES
      ? withFourByteOpcodes(withRows(kept, commandsOf(large.keywords)), large.opcodes)
      : kept;
  const registers = lender.registers
    .filter(({ id }) => id !== 'top-address')
    .map((register) => withoutRoles(register, shrinks ? [...BY_SIZE, ...ADDRESSING] : BY_SIZE));
  const hasTopAddress = commands.some(({ keyword }) => keyword === 'write-top-address');
  return {
    ...lender,
    size,
    registers: hasTopAddress ? [...registers, topAddress(size)] : registers,
    protection: undefined,
    commands,
    limits: Object.fromEntries(Object.entries(lender.limits).filter(([symbol]) => symbol !== 'tCHPE')),
  };
}

/** Undefined when no profile is near enough to the first three bytes of a reply to 9Fh. */
export function relativeFor(reply: readonly number[]): Part | undefined {
  const id = reply.slice(0, 3);
  const size = sizeOf(id[2]);
  const kin = KIN.find(({ lenders, siblings }) => [...lenders, ...siblings].includes(typeOf(id)));
  if (!kin || !(size >= kin.smallest && size <= LARGEST)) return undefined;
  const profile = nearest(
    PROFILES.filter(({ jedecIds }) => kin.lenders.includes(typeOf(jedecIds[0]))),
    size,
  );
  const lender = borrowingFrom(allowingForSameId(profile), profile.name);
  const hex = id.map((byte) => formatHex(byte).slice(0, 2));
  return {
    ...(size === lender.size ? lender : resized(lender, size, kin)),
    id: `id-${hex.join('').toLowerCase()}`,
    name: `${lender.maker} ${formatSize(size)} flash (${hex.join(' ')})`,
    jedecIds: [id],
    sameId: undefined,
    supply: kin.lenders.includes(typeOf(id)) ? lender.supply : undefined,
    listsAllCommands: false,
  };
}
