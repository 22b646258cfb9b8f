import { expect } from 'chai';
import fc from 'fast-check';
import { PARTS, partById } from '../../../src/parts/catalog.ts';
import { GENERIC } from '../../../src/parts/generic.ts';
import { layoutOf } from '../../../src/parts/layout.ts';
import { decodeSfdp } from '../../../src/parts/sfdp/decode.ts';
import { partFromSfdp } from '../../../src/parts/sfdp/part-from-sfdp.ts';
import { sfdpTableOf } from '../../../src/parts/sfdp/table.ts';
import { REAL_TABLES } from '../../support/sfdp-tables.ts';

const isPlain = ({ addressBytes, dtr, action }) => addressBytes < 4 && !dtr && action !== 'set-bits';
const BASE = { ...GENERIC, commands: GENERIC.commands.filter(isPlain) };
const decoded = (bytes) => decodeSfdp([{ address: 0, bytes }]);

/** What nine words and the table of 4-byte commands can say of a part. */
function described({ size, commands }) {
  const rows = commands.filter(({ onlyIn, dtr }) => onlyIn !== 'qpi' && !dtr);
  const erases = rows.filter((row) => row.eraseSize);
  const isFirst = (row) =>
    erases.find((other) => other.eraseSize === row.eraseSize && other.addressBytes === row.addressBytes) ===
    row;
  const reads = rows.filter(
    (row) => row.action === 'read-array' && row.dataLanes > 1 && row.wait !== 'unknown',
  );
  return {
    size,
    erases: erases
      .filter(isFirst)
      .map((row) => [row.opcode, row.addressBytes, row.eraseSize].join())
      .sort(),
    reads: reads
      .filter(({ opcode }) => [0x3b, 0xbb, 0x6b, 0xeb, 0x3c, 0xbc, 0x6c, 0xec].includes(opcode))
      .map((row) => [row.opcode, row.addressLanes, row.dataLanes, row.modeByte, layoutOf(row).data].join())
      .sort(),
  };
}

const expectRoundTrip = (part) =>
  expect(described(partFromSfdp(BASE, decoded(sfdpTableOf(part))))).to.eql(described(part));

describe("the model's SFDP table", () => {
  for (const part of PARTS.filter(({ commands }) => commands.some(({ opcode }) => opcode === 0x5a)))
    it(`decodes back to the ${part.name}`, () => expectRoundTrip(part));

  it('decodes back whatever the size, the waits and the missing commands', () => {
    const base = partById('w25q128jv');
    const missing = fc.subarray([0x3b, 0xbb, 0x6b, 0xeb, 0x20, 0x52]);
    const property = fc.property(
      fc.integer({ min: 16, max: 28 }),
      fc.nat(31),
      missing,
      (power, dummyClocks, gone) => {
        const commands = base.commands
          .filter(({ opcode }) => !gone.includes(opcode))
          .map((row) => (row.action === 'read-array' && row.dataLanes > 1 ? { ...row, dummyClocks } : row));
        expectRoundTrip({ ...base, size: 2 ** power, commands });
      },
    );
    fc.assert(property, { seed: 216, numRuns: 100 });
  });

  it('has nine words, and so no time', () => {
    const { tables, basic } = decoded(sfdpTableOf(partById('w25q128jv')));
    expect([tables[0].words.value, basic.eraseTime1, basic.pageTime]).to.eql([9, undefined, undefined]);
  });

  it("is, for a part read from a real table, that table's own size, reads and erases", () => {
    const real = REAL_TABLES.MX25L3233F.bytes;
    const table = sfdpTableOf(partFromSfdp(BASE, decoded(real)));
    expect([...table.subarray(0x10, 0x24)]).to.eql([...real.subarray(0x30, 0x44)]);
    expect([...table.subarray(0x2c)]).to.eql([...real.subarray(0x4c, 0x54)]);
  });
});
