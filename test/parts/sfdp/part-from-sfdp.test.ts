import { expect } from 'chai';
import { GENERIC } from '../../../src/parts/generic.ts';
import { findBit } from '../../../src/parts/registers.ts';
import { decodeSfdp } from '../../../src/parts/sfdp/decode.ts';
import { partFromSfdp } from '../../../src/parts/sfdp/part-from-sfdp.ts';
import { REAL_TABLES } from '../../support/sfdp-tables.ts';

/** Without the commands of single makers, so that each that is found came from the table. */
const BASE = {
  ...GENERIC,
  commands: GENERIC.commands.filter(({ addressBytes, action }) => addressBytes < 4 && action !== 'set-bits'),
};

function partOf(name, changes = {}, end = Infinity) {
  const bytes = Object.assign(REAL_TABLES[name].bytes.slice(0, end), changes);
  return partFromSfdp(BASE, decodeSfdp([{ address: 0, bytes }]));
}
const rowOf = (part, opcode) => part.commands.find((row) => row.opcode === opcode);
const erasesOf = ({ commands }, width) =>
  Object.fromEntries(
    commands
      .filter((row) => row.eraseSize && row.addressBytes === width && row.keyword !== 'erase-4k-d7')
      .map((row) => [row.eraseSize, row.opcode]),
  );

describe('a part from its SFDP table', () => {
  it('has the size, and no limit or typical time', () => {
    const { size, pageSize, limits, typical } = partOf('MT25QU01G');
    expect([size, pageSize, limits, typical]).to.eql([2 ** 27, 256, {}, {}]);
    expect(partOf('MT25QU01G', { 0x58: 0x9b }).pageSize).to.equal(512);
  });

  it('waits the same 4 clocks after BBh, however the maker splits them', () => {
    const waitOf = (name, opcode) => {
      const { modeByte, dummyClocks } = rowOf(partOf(name), opcode);
      return [modeByte, dummyClocks];
    };
    expect(waitOf('MX25L3233F', 0xbb)).to.eql([false, 4]);
    expect(waitOf('W25Q64RV', 0xbb)).to.eql([true, 0]);
    expect(waitOf('IS25WP256', 0xbb)).to.eql([true, 0]);
    expect(waitOf('S25FL128L', 0xeb)).to.eql([true, 8]);
    for (const opcode of [0xeb, 0xec]) expect(waitOf('MT25QU01G', opcode)).to.eql([false, 10]);
    expect(rowOf(partOf('W25Q512JV-M'), 0xeb).inQpi).to.include({ modeByte: true, dummyClocks: 0 });
  });

  it('takes the erases of the table in place of the usual ones', () => {
    const part = partOf('MX25L3233F', { 0x4e: 8, 0x4f: 0x81, 0x50: 18 });
    expect(erasesOf(part, 3)).to.eql({ 256: 0x81, 4096: 0x20, 262144: 0xd8 });
    expect(rowOf(part, 0xd8)).to.include({ keyword: 'erase-256k', duration: undefined });
  });

  it('rules out no erase while some of the types are unread', () => {
    expect(erasesOf(partOf('MX25L3233F', {}, 0x4e), 3)).to.eql({ 4096: 0x20, 32768: 0x52, 65536: 0xd8 });
  });

  it('drops a read that the table denies', () => {
    const part = partOf('MX25L3233F', { 0x32: 0x91 });
    expect([0x3b, 0xbb, 0x6b, 0xeb].filter((opcode) => rowOf(part, opcode))).to.eql([0x3b, 0xbb]);
  });

  it('pairs each 4-byte erase with its type, sorted by size or not', () => {
    expect(erasesOf(partOf('MT25QU01G'), 4)).to.eql({ 4096: 0x21, 65536: 0xdc });
    expect(erasesOf(partOf('GD25LQ255E'), 4)).to.eql({ 4096: 0x21, 32768: 0x5c, 65536: 0xdc });
    expect(rowOf(partOf('GD25LQ255E'), 0x12)).to.include({ action: 'program', addressBytes: 4 });
  });

  it('leaves 52h its three bytes when the table names it as a 4-byte erase', () => {
    expect(rowOf(partOf('GD25LQ255E', { 0xc5: 0x52 }), 0x52).addressBytes).to.equal(3);
  });

  it('has a 4-byte mode only where the chip takes four bytes', () => {
    const names = ['MX25R6435F', 'IS25WP256', 'MT25QU01G'];
    expect(names.map((name) => rowOf(partOf(name), 0xb7)?.needsWel)).to.eql([undefined, false, true]);
    expect(rowOf(partOf('W25Q512JV-M'), 0xe9).sets).to.eql({ 'four-byte': 0 });
    const always = partOf('MX25L3233F', { 0x32: 0xf5 });
    expect([0x03, 0x5a].map((opcode) => rowOf(always, opcode).addressBytes)).to.eql([4, 3]);
  });

  it('puts QE where its code says', () => {
    const placeOf = (name) => {
      const place = findBit(partOf(name).registers, 'quad-enable');
      return place && `${place.register.id} ${place.position}`;
    };
    expect(['MT25QU01G', 'MX25L3233F', 'IS25WP256', 'W25Q64RV'].map(placeOf)).to.eql([
      undefined,
      undefined,
      'status-1 6',
      'status-2 1',
    ]);
    expect(rowOf(partOf('GD25LQ255E'), 0x01).sets).to.eql({ 'quad-enable': 0 });
    expect(rowOf(partOf('W25Q512JV-M'), 0x01).sets).to.equal(undefined);
  });

  it('takes nothing that no chip could have', () => {
    const part = partOf('MX25L3233F', { 0x34: 0x07, 0x4d: 0x05 });
    expect([part.size, rowOf(part, 0x05).action]).to.eql([BASE.size, 'read-status']);
    expect(partOf('MX25L3233F', { 0: 0xff })).to.equal(BASE);
  });
});
