// The shapes that one row of a command table takes as the chip's modes change.
import type { FuzzyByte } from '../signal/byte.ts';
import type { Command, ContinuousRule, Part, WaitSetting } from './part.ts';
import type { Register } from './registers.ts';

/** The most that a user may state. */
export const MOST_DUMMY_CLOCKS = 255;

export interface BusMode {
  readonly qpi: boolean;
  readonly fourByte: boolean;
}

const variants = new WeakMap<Command, Map<unknown, Command>>();

/** The same change to the same row gives the same object, so that forms can be told apart by identity. */
function variantOf(row: Command, key: unknown, changes: () => Partial<Command>): Command {
  let known = variants.get(row);
  if (!known) variants.set(row, (known = new Map<unknown, Command>()));
  let variant = known.get(key);
  if (!variant) known.set(key, (variant = { ...row, ...changes() }));
  return variant;
}

function qpiChanges({ action, dummyClocks, modeByte, data, inQpi }: Command): Partial<Command> {
  const waits = dummyClocks > 0 || modeByte;
  return {
    opcodeLanes: 4,
    addressLanes: 4,
    dataLanes: data === 'none' ? 1 : 4,
    waitSettings: undefined,
    // What comes before the ID is three bytes. How long other commands wait in this mode is up to the part.
    ...(action === 'wake' ? { dummyClocks: dummyClocks / 4 } : waits && { wait: 'unknown' }),
    ...(inQpi?.dummyClocks !== undefined && { wait: 'fixed' }),
    ...inQpi,
  };
}

/** Undefined when the chip has no such command in that mode. */
export function formOf(row: Command, { qpi, fourByte }: BusMode): Command | undefined {
  if (row.onlyIn === (qpi ? 'spi' : 'qpi')) return undefined;
  const form = qpi ? variantOf(row, 'qpi', () => qpiChanges(row)) : row;
  return fourByte ? withFourBytes(form) : form;
}

/** The form in 4-byte mode. */
export function withFourBytes(form: Command): Command {
  if (form.addressBytes !== 3 || form.keepsAddress) return form;
  return variantOf(form, 'four-byte', () => ({ addressBytes: 4 }));
}

/** Whether a command can take the chip into 4-byte mode, or out of it. */
export function setsAddressWidth(
  { registers }: Part,
  { action, sets, registers: written }: Command,
): boolean {
  const holdsMode = ({ id, bits }: Register): boolean =>
    written?.includes(id) === true && bits.some((bit) => bit?.role === 'four-byte' && bit.kind !== 'status');
  return (
    action === 'reset' ||
    sets?.['four-byte'] !== undefined ||
    (action === 'write-register' && registers.some(holdsMode))
  );
}

type Table = readonly (Command | undefined)[];
const tables = new WeakMap<Part, readonly Table[]>();

/** A part's commands in QPI mode or outside it, with their shortest addresses. */
export function rowsByOpcode(part: Part, isQpi: boolean): Table {
  let both = tables.get(part);
  if (!both) {
    both = [false, true].map((qpi) => {
      const forms = part.commands.flatMap((row) => formOf(row, { qpi, fourByte: false }) ?? []);
      return Array.from({ length: 256 }, (_, opcode) => forms.find((form) => form.opcode === opcode));
    });
    tables.set(part, both);
  }
  return both[Number(isQpi)];
}

export function withUnknownWait(form: Command): Command {
  return form.wait === 'unknown' ? form : variantOf(form, 'unknown', () => ({ wait: 'unknown' }));
}

/** The form with a wait that is now known: by a setting of the chip's, or by a count alone. */
export function withWait(form: Command, wait: WaitSetting | number): Command {
  const { dummyClocks, limits } = typeof wait === 'number' ? { dummyClocks: wait, limits: undefined } : wait;
  return variantOf(form, wait, () => ({
    dummyClocks,
    wait: 'fixed',
    limits: limits ? { ...form.limits, ...limits } : form.limits,
  }));
}

/** The quad program of a maker who gives it another opcode, or sends its address on four lanes. */
export function asQuadProgram(program: Command, opcode: number, addressLanes: 1 | 4): Command {
  return variantOf(program, `${opcode} ${addressLanes}`, () => ({ opcode, addressLanes }));
}

/** What a read, program or erase is while the chip has its OTP area in place of the array. */
export function inOtherMemory(form: Command): Command {
  if (!['read-array', 'program', 'erase'].includes(form.action)) return form;
  return variantOf(form, 'other-memory', () =>
    form.data === 'out'
      ? { action: 'unmodelled-read' }
      : { action: 'unmodelled-write', effect: 'other-memory' },
  );
}

const RULES: Readonly<Record<Exclude<ContinuousRule, 'unknown'>, (byte: number) => boolean>> = {
  'bits-5-4': (byte) => (byte & 0x30) === 0x20,
  ax: (byte) => byte >> 4 === 0xa,
  complement: (byte) => ((byte >> 4) ^ (byte & 0xf)) === 0xf,
};

/** Whether a mode byte keeps the chip in continuous read. Undefined where its unknown bits, or the makers, differ. */
export function asksToContinue(rule: ContinuousRule = 'bits-5-4', modeByte: FuzzyByte): boolean | undefined {
  const rules = rule === 'unknown' ? Object.values(RULES) : [RULES[rule]];
  const unknownBits = modeByte >> 8;
  const known = modeByte & 0xff & ~unknownBits;
  const first = rules[0](known);
  // Each step gives the next smaller choice among the unknown bits.
  for (let bits = unknownBits; ; bits = (bits - 1) & unknownBits) {
    if (rules.some((asks) => asks(known | bits) !== first)) return undefined;
    if (bits === 0) return first;
  }
}
