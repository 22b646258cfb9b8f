import { expect } from 'chai';
import { partById, partByJedecId } from '../../src/parts/catalog.ts';
import { layoutOf } from '../../src/parts/layout.ts';
import { commandNamed } from '../../src/parts/part.ts';
import { protectedRange } from '../../src/parts/protection.ts';
import { findBit } from '../../src/parts/registers.ts';

const [KIB, MIB] = [2 ** 10, 2 ** 20];

// From the datasheets: the ID, MiB, MHz for 03h, tCSLS, tDS and tDH in ns, the longest page program in ms and chip erase
// in s, the wait of EBh, and the register and place of QE.
// prettier-ignore
const FIGURES = [
  ['at25sf081', 0x1f8501, 1, 50, 5, 2, 2, 5, 20, 6, 'status-2 1'],
  ['w25q80dv', 0xef4014, 1, 50, 5, 2, 3, 3, 6, 6, 'status-2 1'],
  ['w25q16jv', 0xef7015, 2, 50, 3, 1, 2, 3, 25, 6, 'status-2 1'],
  ['w25q32jv', 0xef4016, 4, 50, 5, 2, 3, 3, 50, 6, 'status-2 1'],
  ['w25q64jv', 0xef7017, 8, 50, 3, 1, 2, 3, 100, 6, 'status-2 1'],
  ['w25q128jv', 0xef4018, 16, 50, 5, 2, 3, 3, 200, 6, 'status-2 1'],
  ['w25q256jv', 0xef4019, 32, 50, 5, 2, 3, 3, 400, 6, 'status-2 1'],
  ['mx25l25635f', 0xc22019, 32, 50, 3, 2, 2, 1.5, 150, 6, 'status-1 6'],
  ['mx25r1635f', 0xc22815, 2, 33, 5, 2, 3, 4, 38, 6, 'status-1 6'],
  ['gd25q32b', 0xc84016, 4, 80, 5, 2, 2, 2.4, 40, 6, 'status-2 1'],
  ['gd25q128c', 0xc84018, 16, 80, 5, 2, 2, 2.4, 120, 6, 'status-2 1'],
  ['n25q128a', 0x20ba18, 16, 54, 4, 2, 3, 5, 250, 10, undefined],
  ['is25lp032', 0x9d6016, 4, 50, 6, 2, 2, 1, 23, 6, 'status-1 6'],
  ['is25lp064', 0x9d6017, 8, 50, 6, 2, 2, 1, 45, 6, 'status-1 6'],
  ['is25lp128', 0x9d6018, 16, 50, 6, 2, 2, 1, 90, 6, 'status-1 6'],
  ['s25fl128l', 0x016018, 16, 50, 3, 3, 2, 1.2, 180, 10, 'status-2 1'],
  ['s25fl256l', 0x016019, 32, 50, 3, 3, 2, 1.2, 360, 10, 'status-2 1'],
  ['sst26vf080a', 0xbf2618, 1, 40, 5, 3, 4, 1.5, 0.05, 6, 'status-2 1'],
] as const;

// The KiB that n = 1 protects, and the first n that protects everything.
// prettier-ignore
const RANGES = {
  at25sf081: [64, 6], w25q80dv: [64, 7], w25q16jv: [64, 6], w25q32jv: [64, 7], w25q64jv: [128, 7], w25q128jv: [256, 7],
  w25q256jv: [64, 10], gd25q32b: [64, 7], gd25q128c: [256, 7], mx25l25635f: [64, 10], mx25r1635f: [64, 6],
  n25q128a: [64, 9], is25lp032: [64, 7], is25lp064: [64, 8], is25lp128: [64, 9], s25fl128l: [256, 7], s25fl256l: [64, 10],
  sst26vf080a: [64, 5], s25fl128s: [256, 7],
};

function rangeOf(id: string, n: number, bits = '') {
  const { size, protection } = partById(id);
  const [smallBlocks, fromBottom, complement] = ['SEC', 'TB', 'CMP'].map((name) => bits.includes(name));
  const range = protectedRange(size, protection!, { n, smallBlocks, fromBottom, complement });
  return range && [range.address, range.length];
}

describe('the profiles', () => {
  for (const [id, jedecId, ...figures] of FIGURES)
    it(`${id} has its datasheet's figures`, () => {
      const part = partById(id);
      const { fRDLF, tCSLS, tDS, tDH, tPP, tCHPE } = part.limits;
      const { mode, data } = layoutOf(commandNamed(part, 'quad-io-read')!);
      const qe = findBit(part.registers, 'quad-enable');
      expect(partByJedecId([jedecId >> 16, (jedecId >> 8) & 0xff, jedecId & 0xff]).id).to.equal(id);
      expect([
        part.size / MIB,
        fRDLF!.hertz! / 1e6,
        ...[tCSLS, tDS, tDH].map((limit) => limit!.ps / 1e3),
        tPP!.ps / 1e9,
        tCHPE!.ps / 1e12,
        data - mode,
        qe && `${qe.register.id} ${qe.position}`,
      ]).to.eql(figures);
    });

  it("show no figure of the S25FL128S's model as a datasheet's, and no operation time as a limit", () => {
    const part = partById('s25fl128s');
    expect(JSON.stringify(part)).not.to.include('datasheet');
    expect(Object.keys(part.typical).filter((symbol) => symbol in part.limits)).to.eql([]);
  });

  it('protect from the top, twice as much with each step', () => {
    for (const [id, [unit, allFrom]] of Object.entries(RANGES)) {
      const { size } = partById(id);
      expect(
        [0, 1, 3, allFrom].map((n) => rangeOf(id, n)),
        id,
      ).to.eql([
        [0, 0],
        [size - unit * KIB, unit * KIB],
        [size - 4 * unit * KIB, 4 * unit * KIB],
        [0, size],
      ]);
      expect(partById(id).protection!.allFrom, id).to.equal(allFrom);
    }
  });

  it('follow SEC, TB and CMP, and leave open what their tables do', () => {
    expect(rangeOf('w25q128jv', 2, 'SEC TB')).to.eql([0, 0x2000]);
    expect(rangeOf('w25q128jv', 5, 'SEC')).to.eql([0xff8000, 0x8000]);
    expect(rangeOf('w25q128jv', 1, 'CMP')).to.eql([0, 0xfc0000]);
    expect(rangeOf('w25q256jv', 9, 'TB CMP')).to.eql([0x1000000, 0x1000000]);
    expect(rangeOf('gd25q32b', 6, 'SEC')).to.eql([0x3f8000, 0x8000]);
    expect([rangeOf('w25q64jv', 6, 'SEC'), rangeOf('w25q80dv', 5), rangeOf('w25q80dv', 6, 'SEC')]).to.eql([
      undefined,
      undefined,
      undefined,
    ]);
  });
});
