// The rows that a chip's SFDP table adds to a command table, changes in it, or rules out.
import { command, type Command, type Lanes } from '../part.ts';
import { type Sfdp, takesFourBytes } from './decode.ts';
import { ERASE_TYPES, type EraseType, type FastRead, WIDE_READS } from './fields.ts';

type Rows = readonly Command[];

const KB = 1024;
const ERASE_TIMES: Readonly<Record<number, Command['duration']>> = {
  [4 * KB]: 'tBLKE4',
  [32 * KB]: 'tBLKE32',
  [64 * KB]: 'tBLKE64',
};
const READ_NAMES = {
  112: ['dual-read', 'Dual-Output Read'],
  122: ['dual-io-read', 'Dual I/O Read'],
  114: ['quad-read', 'Quad-Output Read'],
  144: ['quad-io-read', 'Quad I/O Read'],
} as const;
/** The 3-byte command that each one in the table of 4-byte commands is a form of. */
// prettier-ignore
const THREE_BYTE_FORMS: Readonly<Record<number, number>> = {
  0x13: 0x03, 0x0c: 0x0b, 0x3c: 0x3b, 0xbc: 0xbb, 0x6c: 0x6b, 0xec: 0xeb, 0x12: 0x02, 0x34: 0x32, 0x3e: 0x38,
};

/** A damaged table must not turn a command such as Read Status into an erase. */
export function withRow(rows: Rows, row: Command): Rows {
  const old = rows.find(({ opcode }) => opcode === row.opcode);
  const isGuess =
    old?.action.startsWith('unmodelled') || (old?.action === 'write-register' && old.duration === undefined);
  if (old && old.action !== row.action && !isGuess) return rows;
  const isTaken = rows.some((other) => other !== old && other.keyword === row.keyword);
  const named = isTaken ? { ...row, keyword: `${row.keyword}-${row.opcode.toString(16)}` } : row;
  return old ? rows.map((other) => (other === old ? named : other)) : [...rows, named];
}

function eraseRow(rows: Rows, { opcode, size }: EraseType): Command {
  const same = rows.find((row) => row.opcode === opcode && row.eraseSize === size && row.addressBytes === 3);
  const [keyword, name] = size < KB ? [size, `${size} B`] : [`${size / KB}k`, `${size / KB} KB`];
  return (
    same ??
    command({
      opcode,
      name: `Erase ${name}`,
      keyword: `erase-${keyword}`,
      action: 'erase',
      addressBytes: 3,
      needsWel: true,
      eraseSize: size,
      duration: ERASE_TIMES[size],
    })
  );
}

export function withErases(rows: Rows, { basic }: Sfdp, chipSize: number): Rows {
  const types = ERASE_TYPES.map((type) => basic[`erase${type}`]?.value);
  const sound = types.flatMap((type) => (type && type.size >= 256 && type.size <= chipSize ? type : []));
  const isWhole = sound.length > 0 && sound.length === types.filter((type) => type !== null).length;
  // A table names one opcode for each size, and a chip may have a second.
  const isRuledOut = ({ opcode, eraseSize, addressBytes }: Command): boolean =>
    isWhole &&
    eraseSize !== undefined &&
    addressBytes === 3 &&
    !sound.some((type) => type.opcode === opcode || type.size === eraseSize);
  return sound.reduce<Rows>(
    (all, type) => withRow(all, eraseRow(all, type)),
    rows.filter((row) => !isRuledOut(row)),
  );
}

type Wait = Pick<Command, 'modeByte' | 'dummyClocks' | 'wait' | 'waitSettings'>;

/** Only the sum is sure. Two mode clocks or more are taken for the start of a mode byte. */
function waitOf({ modeClocks, dummyClocks }: FastRead, lanes: Lanes): Wait {
  const total = modeClocks + dummyClocks;
  const modeByte = lanes > 1 && modeClocks > 1 && total >= 8 / lanes;
  // The table gives the wait as shipped, and does not say whether it can be set.
  return {
    modeByte,
    dummyClocks: total - (modeByte ? 8 / lanes : 0),
    wait: 'adjustable',
    waitSettings: undefined,
  };
}

export function withReads(base: Rows, { basic }: Sfdp): Rows {
  let rows = base;
  for (const { lanes, addressLanes, dataLanes } of WIDE_READS) {
    const [has, read] = [basic[`has${lanes}`]?.value, basic[`read${lanes}`]?.value];
    const isOnLanes = (row: Command): boolean =>
      row.action === 'read-array' &&
      !row.dtr &&
      row.addressLanes === addressLanes &&
      row.dataLanes === dataLanes;
    if (has === false) rows = rows.filter((row) => !isOnLanes(row));
    if (!has || !read) continue;
    const { opcode } = read;
    const [keyword, name] = READ_NAMES[lanes];
    const old = rows.find((row) => row.opcode === opcode && row.action === 'read-array');
    if (old && !isOnLanes(old)) continue;
    const shape = {
      addressBytes: 3,
      addressLanes,
      dataLanes,
      data: 'out',
      whileSuspended: 'always',
    } as const;
    const row = old ?? command({ opcode, keyword, name, action: 'read-array', clock: 'fRDDO', ...shape });
    const wait = waitOf(read, addressLanes);
    rows = withRow(rows, { ...row, ...wait }).map((other) =>
      THREE_BYTE_FORMS[other.opcode] === opcode && isOnLanes(other) ? { ...other, ...wait } : other,
    );
  }
  const inQpi = basic.has444?.value ? basic.read444?.value : undefined;
  return rows.map((row) =>
    row.opcode === inQpi?.opcode && row.action === 'read-array' ? { ...row, inQpi: waitOf(inQpi, 4) } : row,
  );
}

function withFourByteForm(rows: Rows, opcode: number, form: Command | undefined): Rows {
  const old = rows.find((row) => row.opcode === opcode);
  // One real table names the 3-byte opcode of an erase as its 4-byte one.
  if (!form || old?.addressBytes === 3) return rows;
  if (old?.action === form.action && old.eraseSize === form.eraseSize) return rows;
  const names = { name: `${form.name} (4-byte)`, keyword: `${form.keyword}-4b` };
  return withRow(rows, { ...form, ...names, opcode, addressBytes: 4 });
}

/** Bit 0 of `ways` stands for the opcode alone, and bit 1 for the opcode after a Write Enable. */
function withModeSwitch(rows: Rows, ways: number | undefined, isEntry: boolean): Rows {
  const [opcode, verb] = isEntry ? [0xb7, 'Enter'] : [0xe9, 'Leave'];
  if (!ways || (ways & 0b11) === 0) return rows;
  const row =
    rows.find((old) => old.opcode === opcode && old.action === 'set-bits') ??
    command({
      opcode,
      name: `${verb} 4-Byte Mode`,
      keyword: `${verb.toLowerCase()}-4-byte`,
      action: 'set-bits',
      sets: { 'four-byte': isEntry ? 1 : 0 },
    });
  return withRow(rows, { ...row, needsWel: (ways & 0b01) === 0 });
}

export function withFourByteCommands(base: Rows, sfdp: Sfdp): Rows {
  const { basic, fourByte } = sfdp;
  let rows = base;
  const formOf = (opcode: number | undefined): Command | undefined =>
    base.find(
      (row) => row.opcode === opcode && row.addressBytes === 3 && !row.action.startsWith('unmodelled'),
    );
  for (const opcode of [...(fourByte.reads?.value ?? []), ...(fourByte.programs?.value ?? [])])
    rows = withFourByteForm(rows, opcode, formOf(THREE_BYTE_FORMS[opcode]));
  for (const type of ERASE_TYPES) {
    const opcode = fourByte[`hasErase${type}`]?.value ? fourByte[`erase${type}`]?.value : undefined;
    const form = formOf(basic[`erase${type}`]?.value?.opcode);
    if (opcode !== undefined && form?.action === 'erase') rows = withFourByteForm(rows, opcode, form);
  }
  if (basic.addressBytes?.value === '4')
    return rows.map((row) =>
      row.addressBytes === 3 && !row.keepsAddress && row.opcode !== 0x5a ? { ...row, addressBytes: 4 } : row,
    );
  if (!takesFourBytes(sfdp)) return rows;
  rows = withModeSwitch(rows, basic.waysIntoFourByte?.value, true);
  return withModeSwitch(rows, basic.waysOutOfFourByte?.value, false);
}
