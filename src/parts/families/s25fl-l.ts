import { orElse } from '../limits.ts';
import type { WaitSetting } from '../part.ts';
import { BY_LOCK_DOWN, BY_WP, type OwnBits, register, setting, stored } from './bits.ts';
import {
  clockOf,
  commandsOf,
  gaps,
  inDtr,
  LOCKS,
  LOCKS_NEED_NO_WEL,
  on,
  type RowChange,
  USUAL,
  withFourByteOpcodes,
} from './commands.ts';
import {
  byteProgram,
  clocks,
  datasheet,
  type Durations,
  eitherGap,
  powerUp,
  pulses,
  resumes,
  slews,
  STANDARD,
  suspends,
  type Traits,
} from './figures.ts';

const { ns, us, ms, mhz, slew, pulseAt, typical, longest } = datasheet(
  'S25FL128L and S25FL256L datasheet 002-00124, revision H',
);

const SHIPPED_LATENCY = 8;
const LOCKED_BY = [[...BY_WP, '!qpi'], BY_LOCK_DOWN];
const BITS: OwnBits = {
  IO3R: setting('IO3 is RESET'),
  OI1: setting('Output impedance'),
  OI0: setting('Output impedance'),
  QPI: stored('qpi'),
  WL1: setting('Wrap length'),
  WL0: setting('Wrap length'),
  WE: setting('Reads do not wrap'),
  RL3: { ...stored('wait3'), initial: 1 },
  RL2: stored('wait2'),
  RL1: stored('wait1'),
  RL0: stored('wait0'),
};

/** The latency bits count the dummy clocks of every fast read. Only the shipped count has a clock limit of its own. */
const latency: RowChange = ({ action, opcode, dtr, clock }) => {
  if (action !== 'read-array' || opcode === 0x03 || dtr) return undefined;
  const shipped = mhz(opcode === 0xbb ? 133 : 108);
  const shorter = orElse(shipped, { 'as for 03h, if a shorter wait allows no more': mhz(50) });
  const longer = opcode === 0xbb ? shipped : orElse(shipped, { 'if a longer wait allows it': mhz(133) });
  const waitSettings = Array.from({ length: 16 }, (_, dummyClocks): WaitSetting | null => {
    const limit = dummyClocks < SHIPPED_LATENCY ? shorter : dummyClocks > SHIPPED_LATENCY ? longer : shipped;
    return dummyClocks === 0 ? null : { dummyClocks, limits: { [clock]: limit } };
  });
  const wait = { dummyClocks: SHIPPED_LATENCY, waitSettings };
  // Its parameter table gives EBh the same wait in QPI mode.
  return { ...wait, limits: { [clock]: shipped }, ...(opcode === 0xeb && { inQpi: wait }) };
};

const COMMANDS = withFourByteOpcodes(
  commandsOf(
    `${USUAL} quad-read dtr-quad-io-read quad-program suspend resume volatile-write-enable read-error-status clear-status
    read-status-2 read-status-3 read-config=33 write-any-register enter-qpi leave-qpi enter-4-byte leave-4-byte ${LOCKS}
    set-pointer program-security read-security reset-enable reset qpi-read-id read-sfdp`,
    on([0x01], { registers: ['status-1', 'status-2', 'status-3', 'config'] }),
    on([0x35], { name: 'Read Configuration Register 1' }),
    on([0x15], { name: 'Read Configuration Register 2' }),
    on([0x33], { name: 'Read Configuration Register 3' }),
    on([0x30], { sets: { 'program-error': 0, 'erase-error': 0, wel: 0 } }),
    on([0x5a], { keepsAddress: false }),
    gaps(ns(20), ns(50)),
    LOCKS_NEED_NO_WEL,
    on([0x03], {
      limits: pulses(orElse(pulseAt(133), { "if the 45% is of 03h's own period": pulseAt(50) })),
    }),
    on([0x38], { limits: { tCSH: us(1.5) } }),
    on([0xf5], { inQpi: { limits: { tCSH: us(1) } } }),
    clockOf([0x9f, 0xaf, 0x05, 0x07, 0x35, 0x15, 0x33], mhz(108)),
    latency,
    inDtr(mhz(66), { tCSH: orElse(ns(20), { 'if IO3 is RESET': ns(50) }) }),
  ),
  [0x34, 0x53, 0xee],
);

interface Size extends Pick<Traits, 'size'> {
  readonly status: string;
  readonly unit: number;
  readonly allFrom: number;
  /** Typical and longest, in seconds. */
  readonly chipErase: readonly [number, number];
}

/** One datasheet covers two sizes. */
export function s25flL({ size, status, unit, allFrom, chipErase }: Size): Traits {
  const durations: Durations = {
    tWRSR: [145, 750],
    tBP: [0.05, null],
    tPP: [0.3, 1.2],
    tBLKE4: [50, 250],
    tBLKE32: [190, 363],
    tBLKE64: [270, 725],
    tCHPE: [chipErase[0] * 1000, chipErase[1] * 1000],
  };
  return {
    ...STANDARD,
    maker: 'Cypress',
    size,
    registers: [
      register('status-1', 'Status register 1', status, BITS, LOCKED_BY),
      register('errors', 'Status register 2', 'r E_ERR P_ERR r r r ES PS'),
      register('status-2', 'Configuration register 1', 'SUS CMP LB3 LB2 LB1 LB0 QUAD SRP1', BITS, LOCKED_BY),
      register('status-3', 'Configuration register 2', 'IO3R OI1 OI0 r QPI WPS ADP ADS', BITS, LOCKED_BY),
      register('config', 'Configuration register 3', 'r WL1 WL0 WE RL3 RL2 RL1 RL0', BITS),
    ],
    protection: {
      unit,
      allFrom,
      locks: { units: 'fine', initial: 'locked', inverted: true },
      refusalSets: { program: ['program-error'], erase: ['erase-error'] },
      staysBusy: true,
      sealsForGood: false,
    },
    continuousRule: 'ax',
    hasMoreCommands: true,
    commands: COMMANDS,
    limits: {
      ...clocks(mhz(133)),
      fRDLF: mhz(50),
      ...pulses(pulseAt(133)),
      ...slews(
        orElse(slew(0.1), {
          'by a note, at 50 MHz': slew(1),
          'by a note, at 108 MHz and for DTR': slew(1.5),
        }),
      ),
      tCSH: eitherGap(ns(20), ns(50)),
      tCSLS: ns(3),
      tCSLH: ns(5),
      tDS: ns(3),
      tDH: ns(2),
      tWPS: ns(20),
      tWPH: ns(100),
      tV: orElse(ns(8), { 'into 15 pF': ns(6) }),
      tOH: ns(1),
      tDIS: orElse(ns(8), { 'with quad mode and RESET both on': ns(20) }),
      tEDPD: us(3),
      tRDPD: us(5),
      ...powerUp(us(300)),
      tBP: byteProgram(us(60), ms(1.2)),
      ...longest(durations),
      ...suspends(us(40)),
      tRST: us(100),
    },
    typical: { ...typical(durations), ...resumes(us(100)) },
  };
}
