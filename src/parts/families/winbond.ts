import { type Limit, type Limits, orElse } from '../limits.ts';
import type { Command, SameId } from '../part.ts';
import type { Protection } from '../protection.ts';
import type { Register } from '../registers.ts';
import { type OwnBits, readParameters, statusRegisters, stored } from './bits.ts';
import {
  commandsOf,
  DTR_READS,
  gaps,
  inDtr,
  legacyIds,
  LOCKS,
  on,
  quadWaits,
  type RowChange,
  USUAL,
  withChanges,
} from './commands.ts';
import {
  clocks,
  type Durations,
  eitherGap,
  type Figures,
  figuresFrom,
  pulses,
  slews,
  STANDARD,
  suspends,
  type Traits,
} from './figures.ts';

const LOW_SUPPLY = 'below 3.0 V';
const EVERY_W25Q = `${USUAL} quad-read quad-program set-wrap suspend resume volatile-write-enable read-status-2
  erase-security program-security read-security reset-enable reset read-device-id dual-read-device-id
  quad-read-device-id read-unique-id read-sfdp`;
export const THIRD_REGISTER = 'read-status-3 write-status-2 write-status-3';
export const QPI_AND_DTR = `enter-qpi leave-qpi=ff set-read-parameters wrap-read dtr-wrap-read ${DTR_READS}`;

export const STATUS_BITS: readonly string[] = [
  'SRP SEC TB BP2 BP1 BP0 WEL BUSY',
  'SUS CMP LB3 LB2 LB1 r QE SRL',
  'r DRV1 DRV0 r r WPS r r',
];
export const WITH_RESET_PIN = STATUS_BITS.with(2, 'HOLD/RST DRV1 DRV0 r r WPS r r');

/** As the part with the first ID is shipped. */
export const QE_SET: OwnBits = { QE: { ...stored('quad-enable'), initial: 1 } };
export const QE_FIXED: OwnBits = { QE: { ...QE_SET.QE, mayBeFixed: true } };
export const NO_SMALL_BLOCKS_AT_6 = [{ n: 6, smallBlocks: true }];

/** Sheets up to 2017 ask more of the host than those from 2018 on. */
const INPUT_TIMES = {
  older: { tCSLS: 5, tCSHH: 5, tDS: 2, tDH: 3 },
  newer: { tCSLS: 3, tCSHH: 3, tDS: 1, tDH: 2 },
} as const;
type Age = keyof typeof INPUT_TIMES;
const LENDERS: Readonly<Record<Age, string>> = { older: 'W25Q128JV', newer: 'W25Q64JV-DTR' };

function inputLimits(
  age: Age,
  limitOf: (ns: number, symbol: keyof (typeof INPUT_TIMES)[Age]) => Limit,
): Limits {
  const symbols = ['tCSLS', 'tCSHH', 'tDS', 'tDH'] as const;
  return Object.fromEntries(symbols.map((symbol) => [symbol, limitOf(INPUT_TIMES[age][symbol], symbol)]));
}

/** What all W25Q datasheets of an age agree on. Each profile cites its own. */
export function winbondLimits({ ns, us, ms, mhz, slew }: Figures, age: Age): Limits {
  return {
    fRDLF: mhz(50),
    ...slews(slew(0.1)),
    ...inputLimits(age, ns),
    tCSLH: ns(3),
    tCSHS: ns(3),
    tV: ns(6),
    tDIS: ns(7),
    tEDPD: us(3),
    tRDPD: us(3),
    tPUW: ms(5),
    ...suspends(us(20)),
    tRST: us(30),
  };
}

export function wpLimits({ ns }: Figures): Limits {
  return { tWPS: ns(20), tWPH: ns(100) };
}

export function winbondCommands(
  { us }: Figures,
  device: number,
  more: string,
  ...changes: RowChange[]
): Command[] {
  return commandsOf(
    `${EVERY_W25Q} ${more}`,
    legacyIds(0xef, device),
    on([0x44], { duration: 'tBLKE4' }),
    on([0x42], { duration: 'tPP' }),
    on([0xab], { limits: { tRDPD: us(1.8) } }),
    ...changes,
  );
}

/** The waits and clocks of the W25Q64JV-DTR's reads in QPI mode and at double rate. */
export function qpiAndDtr({ mhz }: Figures): RowChange {
  const bySupply = (high: number, low: number): Limit => orElse(mhz(high), { [LOW_SUPPLY]: mhz(low) });
  const waits = [
    [2, bySupply(50, 33)],
    [4, bySupply(80, 50)],
    [6, bySupply(104, 80)],
    [8, bySupply(133, 104)],
  ] as const;
  return (row) => {
    if (![0x0b, 0xeb, 0x0c].includes(row.opcode) || row.addressBytes === 4)
      return inDtr(bySupply(66, 52))(row);
    const waitSettings = quadWaits(row, waits);
    return { inQpi: { dummyClocks: waitSettings[0].dummyClocks, waitSettings } };
  };
}

/** One ID covers chips of either age, with QPI and DTR or without. Those of the RV series start QPI with a longer wait. */
export function otherGenerations(
  names: string,
  sheet: Figures,
  age: Age,
  own: readonly Command[],
  registers: readonly Register[],
): SameId {
  const other = age === 'older' ? 'newer' : 'older';
  const borrowed = figuresFrom({ source: 'related part', reference: LENDERS[other] });
  const lacking = commandsOf(`${THIRD_REGISTER} ${QPI_AND_DTR}`).filter(
    (row) => !own.some(({ opcode }) => opcode === row.opcode),
  );
  const reads = own.filter(({ keyword }) => keyword === 'fast-read' || keyword === 'quad-io-read');
  const fromDtrPart = qpiAndDtr(figuresFrom({ source: 'related part', reference: LENDERS.newer }));
  return {
    names,
    limits: inputLimits(age, (ns, symbol) =>
      orElse(sheet.ns(ns), { [`on ${other} chips`]: borrowed.ns(INPUT_TIMES[other][symbol]) }),
    ),
    commands: withChanges(
      [...reads, ...lacking],
      (row) => !row.inQpi && fromDtrPart(row),
      ({ inQpi }) => inQpi && { inQpi: { wait: 'adjustable' } },
    ),
    registers: [...registers, readParameters(4, false)],
  };
}

interface JvSheet {
  readonly sheet: Figures;
  readonly age: Age;
  readonly size: number;
  readonly registers: readonly Register[];
  readonly protection: Protection;
  /** Those that differ from one size to the next. */
  readonly durations: Durations;
  readonly limits?: Limits;
  /** Turns the commands of the W25Q128JV into its own. */
  readonly commands?: (usual: (more?: string) => Command[]) => Command[];
  readonly others?: string;
}

/** A part of the JV series. */
export function winbondJv(jv: JvSheet): Traits {
  const { sheet, age, size, registers, others = 'older and newer W25Q chips' } = jv;
  const { ns, us, mhz, pulseAt } = sheet;
  const durations: Durations = {
    tWRSR: [10, 15],
    tBLKE4: [45, 400],
    tBLKE32: [120, 1600],
    tBLKE64: [150, 2000],
    ...jv.durations,
  };
  const readPulse = orElse(pulseAt(133), { "if the 45% is of 03h's own period": pulseAt(50) });
  const usual = (more = ''): Command[] =>
    winbondCommands(
      sheet,
      Math.log2(size) - 1,
      `${THIRD_REGISTER} ${LOCKS} ${more}`,
      gaps(ns(10), ns(50)),
      on([0x03], { limits: pulses(readPulse) }),
    );
  const commands = jv.commands?.(usual) ?? usual();
  return {
    ...STANDARD,
    maker: 'Winbond',
    sameId: otherGenerations(
      others,
      sheet,
      age,
      commands,
      statusRegisters(STATUS_BITS, QE_FIXED, registers[1].lockedBy).slice(1, 2),
    ),
    size,
    registers,
    protection: { ...jv.protection, locks: { units: 'fine', initial: 'locked' }, sealsForGood: false },
    commands,
    limits: {
      ...winbondLimits(sheet, age),
      ...clocks(orElse(mhz(133), { [LOW_SUPPLY]: mhz(104) })),
      ...pulses(orElse(pulseAt(133), { [LOW_SUPPLY]: pulseAt(104) })),
      tCSH: eitherGap(ns(10), ns(50)),
      tOH: ns(1.5),
      tVCSL: us(20),
      ...sheet.longest(durations),
      ...jv.limits,
    },
    typical: sheet.typical(durations),
  };
}
