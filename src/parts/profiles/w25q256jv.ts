import { statusRegisters, topAddress } from '../families/bits.ts';
import { withFourByteOpcodes } from '../families/commands.ts';
import { datasheet, KIB, MIB } from '../families/figures.ts';
import { QE_FIXED, STATUS_BITS, winbondJv, wpLimits } from '../families/winbond.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('W25Q256JV datasheet, revision G');
const BITS = ['SRP TB BP3 BP2 BP1 BP0 WEL BUSY', STATUS_BITS[1], 'r DRV1 DRV0 r r WPS ADP ADS'];

export const W25Q256JV: Part = {
  id: 'w25q256jv',
  name: 'W25Q256JV',
  jedecIds: [
    [0xef, 0x40, 0x19],
    [0xef, 0x70, 0x19],
  ],
  ...winbondJv({
    sheet,
    age: 'older',
    size: 32 * MIB,
    registers: [...statusRegisters(BITS, QE_FIXED), topAddress(32 * MIB)],
    protection: { unit: 64 * KIB, allFrom: 10 },
    commands: (usual) =>
      withFourByteOpcodes(usual('enter-4-byte leave-4-byte write-top-address read-top-address'), [0x34]),
    durations: { tPP: [0.7, 3], tBLKE4: [50, 400], tCHPE: [80_000, 400_000] },
    limits: wpLimits(sheet),
  }),
  hasMoreCommands: true,
};
