import { readParameters, statusRegisters } from '../families/bits.ts';
import { withChanges } from '../families/commands.ts';
import { datasheet, holdEdges, KIB, MIB } from '../families/figures.ts';
import {
  NO_SMALL_BLOCKS_AT_6,
  QPI_AND_DTR,
  qpiAndDtr,
  winbondJv,
  WITH_RESET_PIN,
  wpLimits,
} from '../families/winbond.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('W25Q64JV-DTR datasheet, revision J');
const { ns } = sheet;

/** The -IM and -JM parts, which have QPI and DTR. */
export const W25Q64JV: Part = {
  id: 'w25q64jv',
  name: 'W25Q64JV-DTR',
  jedecIds: [[0xef, 0x70, 0x17]],
  ...winbondJv({
    sheet,
    age: 'newer',
    others: 'the W25Q64RV',
    size: 8 * MIB,
    registers: [...statusRegisters(WITH_RESET_PIN), readParameters(4, true)],
    protection: { unit: 128 * KIB, allFrom: 7, gaps: NO_SMALL_BLOCKS_AT_6 },
    commands: (usual) => withChanges(usual(QPI_AND_DTR), qpiAndDtr(sheet)),
    durations: { tPP: [0.4, 3], tCHPE: [20_000, 100_000] },
    limits: { ...wpLimits(sheet), ...holdEdges(ns(5)), tHLQZ: ns(12), tHHQX: ns(7) },
  }),
  hasMoreCommands: true,
};
