import { expect } from 'chai';
import fc from 'fast-check';
import { partById, partByJedecId, partByLegacyId } from '../../src/parts/catalog.ts';
import { commandNamed, type Part } from '../../src/parts/part.ts';

const MIB = 2 ** 20;
const byId = (id: number) => partByJedecId([id >> 16, (id >> 8) & 0xff, id & 0xff]);
const actionOf = ({ commands }: Part, wanted: number) =>
  commands.find(({ opcode }) => opcode === wanted)?.action;

describe('the catalog', () => {
  it('allows for every chip with an ID, until the part is chosen', () => {
    const ids = [
      [0xef4014, 0x31],
      [0x1f8501, 0x5a],
      [0xef7018, 0x38],
      [0x20ba18, 0x52],
    ];
    for (const [id, opcode] of ids) {
      expect(actionOf(byId(id), opcode)).not.to.equal(undefined);
      expect(actionOf(partById(byId(id).id), opcode)).to.equal(undefined);
    }
    const { tDH } = byId(0xef7018).limits;
    expect([tDH!.ps, tDH!.alternatives![0].ps, tDH!.alternatives![0].source]).to.eql([
      3000,
      2000,
      'related part',
    ]);
    expect(partById('w25q128jv').limits.tDH!.alternatives).to.equal(undefined);
  });

  for (const [id, size, lender, hasSupply] of [
    [0xef4017, 8, 'W25Q64JV-DTR', true],
    [0xef6018, 16, 'W25Q128JV', false],
    [0xef7020, 64, 'W25Q256JV', true],
    [0xc22018, 16, 'MX25L25635F', true],
    [0xc22817, 8, 'MX25R1635F', true],
    [0xc84017, 8, 'GD25Q128C', true],
    [0x20bb21, 128, 'N25Q128A', false],
    [0x9d7019, 32, 'IS25LP128', false],
  ] as const)
    it(`borrows for ${id.toString(16)} from the ${lender}`, () => {
      const part = byId(id);
      expect([part.size / MIB, part.borrowsFrom, 'min' in (part.supply ?? {}), part.listsAllCommands]).to.eql(
        [size, lender, hasSupply, false],
      );
      expect(JSON.stringify(part)).not.to.include('datasheet');
      expect(commandNamed(part, 'program-4b')?.opcode).to.equal(size > 16 ? 0x12 : undefined);
      const isSameSize = id === 0xef4017 || id === 0xef6018;
      expect([!!part.protection, !!part.limits.tCHPE]).to.eql([isSameSize, isSameSize]);
      expect(partById(part.id)).to.equal(part);
    });

  it("gives any other ID its maker's commands, and no limits", () => {
    const parts = [0xc22015, 0x1f8401, 0xbf2643, 0xa14016].map(byId);
    expect(parts.map(({ id, maker, limits }) => [id, maker, limits])).to.eql(
      ['Macronix', 'Adesto', 'SST', undefined].map((maker) => ['generic', maker, {}]),
    );
    expect([0x35, 0x38].map((opcode) => actionOf(parts[0], opcode))).to.eql(['set-bits', 'program']);
    expect([0x35, 0x38].map((opcode) => actionOf(parts[3], opcode))).to.eql(['unmodelled-read', 'set-bits']);
  });

  it('claims no datasheet for a reply to 90h', () => {
    expect(partByLegacyId(0xef, 0x13)!.limits.tDS!.source).to.equal('related part');
    expect([partByLegacyId(0xc2, 0x15)!.id, partByLegacyId(0xc2, 0x01)]).to.eql(['generic', undefined]);
  });

  it('gives any ID the same plain part each time, with one row for each opcode and keyword', () => {
    const type = fc.constantFrom(
      0xef40,
      0xef60,
      0xc220,
      0xc228,
      0xc840,
      0x20ba,
      0x20bb,
      0x9d60,
      0x0160,
      0x0102,
      0xbf26,
    );
    fc.assert(
      fc.property(type, fc.integer({ min: 0x10, max: 0x23 }), (first, code) => {
        const part = byId(first * 256 + code);
        const { commands, registers, size } = structuredClone(part);
        expect(byId(first * 256 + code)).to.equal(part);
        expect(size).to.be.at.most(256 * MIB);
        expect(new Set(commands.map(({ opcode }) => opcode)).size).to.equal(commands.length);
        expect(new Set(commands.map(({ keyword }) => keyword)).size).to.equal(commands.length);
        expect(registers.map(({ id }) => id)).to.include.members(
          commands.flatMap((row) => row.registers ?? []),
        );
      }),
      { seed: 12, numRuns: 150 },
    );
  });
});
