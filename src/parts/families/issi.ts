import { orElse } from '../limits.ts';
import { BY_WP, once, readParameters, register, statusRegisters } from './bits.ts';
import {
  clockOf,
  commandsOf,
  DTR_READS,
  inDtr,
  legacyIds,
  on,
  quadWaits,
  type RowChange,
  USUAL,
} from './commands.ts';
import {
  byteProgram,
  datasheet,
  type Durations,
  holdEdges,
  holdOutputs,
  KIB,
  pulses,
  resumes,
  slews,
  STANDARD,
  suspends,
  type Traits,
} from './figures.ts';

const { ns, us, ms, mhz, slew, pulseAt, typical, longest } = datasheet('IS25LP128 datasheet, revision D');

const quadIoWaits: RowChange = (row) => {
  if (row.opcode !== 0xeb) return undefined;
  const waitSettings = quadWaits(row, [
    [6, mhz(104)],
    [4, mhz(84)],
    [8, mhz(133)],
    [10, mhz(133)],
  ]);
  return { waitSettings, limits: { fRDDO: mhz(104) }, inQpi: { dummyClocks: 4, waitSettings } };
};

/** One datasheet covers three sizes. `chipErase` is in seconds: typical and longest. */
export function is25lp(size: number, chipErase: readonly [number, number]): Traits {
  const durations: Durations = {
    tWRSR: [2, 15],
    tBP: [0.008, null],
    tPP: [0.2, 1],
    tBLKE4: [45, 300],
    tBLKE32: [150, 750],
    tBLKE64: [300, 1500],
    tCHPE: [chipErase[0] * 1000, chipErase[1] * 1000],
  };
  return {
    ...STANDARD,
    maker: 'ISSI',
    supply: { min: 2.3, max: 3.6 },
    size,
    registers: [
      ...statusRegisters(['SRWD QE BP3 BP2 BP1 BP0 WEL WIP'], {}, [BY_WP]),
      register('function', 'Function register', 'IRL3 IRL2 IRL1 IRL0 ESUS PSUS TBS r', {
        TBS: once('from-bottom'),
      }),
      readParameters(3, true),
    ],
    protection: { unit: 64 * KIB, allFrom: Math.log2(size / (64 * KIB)) + 1 },
    continuousRule: 'ax',
    hasMoreCommands: true,
    commands: commandsOf(
      `${USUAL} ${DTR_READS} quad-program quad-program-38 erase-4k-d7 suspend resume suspend-b0 resume-30 read-function
      write-function set-read-parameters enter-qpi=35 leave-qpi open-sector close-sector reset-enable reset qpi-read-id
      read-device-id read-sfdp`,
      legacyIds(0x9d, Math.log2(size) - 1),
      on([0x01], { registers: ['status-1'] }),
      on([0x03], { limits: pulses(pulseAt(50)) }),
      // The datasheet was read for what C0h does to EBh, and not to BBh.
      on([0xbb], {
        wait: 'adjustable',
        limits: { fRDDO: orElse(mhz(104), { 'with a longer wait': mhz(133) }) },
      }),
      quadIoWaits,
      inDtr(mhz(66), { ...pulses(pulseAt(66)), tDS: ns(1.5), tDH: ns(1.5) }),
      // Only these commands and the reads have a clock limit.
      clockOf([0x05, 0x48, 0xab, 0x9f, 0x90, 0xaf], orElse(mhz(133), { 'below 2.7 V': mhz(104) })),
    ),
    limits: {
      fCLK: mhz(133),
      fRDLF: mhz(50),
      fRDDO: mhz(133),
      ...pulses(pulseAt(133)),
      ...slews(slew(0.1)),
      tCSH: ns(7),
      tCSLS: ns(6),
      tCSLH: ns(6),
      tDS: ns(2),
      tDH: ns(2),
      ...holdEdges(ns(5)),
      tV: orElse(ns(8), { 'into 15 pF': ns(7) }),
      tOH: ns(2),
      tDIS: ns(8),
      ...holdOutputs(ns(12)),
      tEDPD: us(3),
      tRDPD: us(3),
      tVCSL: ms(1),
      tPUW: orElse(ms(10), { 'on the quickest chips': ms(1) }),
      tBP: byteProgram(us(40), ms(1)),
      ...longest(durations),
      ...suspends(us(100)),
      tRST: us(100),
    },
    // The time from a resume to a suspend is only recommended.
    typical: { ...typical(durations), ...resumes(us(400)) },
  };
}
