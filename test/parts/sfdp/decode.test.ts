import { expect } from 'chai';
import fc from 'fast-check';
import { decodeSfdp, tableIdOf, takesFourBytes } from '../../../src/parts/sfdp/decode.ts';
import { fuzzyByte } from '../../../src/signal/byte.ts';
import { formatDuration } from '../../../src/signal/time.ts';
import { REAL_TABLES } from '../../support/sfdp-tables.ts';
import { EXPECTED } from './expected.ts';

const whole = (name) => decodeSfdp([{ address: 0, bytes: REAL_TABLES[name].bytes }]);
const valuesOf = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, { value }]) => [key, value]));
const hex = (byte) => byte.toString(16).toUpperCase().padStart(2, '0');

function factsOf({ tables, basic }) {
  const v = valuesOf(basic);
  const given = (key, text) => (key in v ? text() : '-');
  const times = (...keys) => given(keys[0], () => keys.map((key) => formatDuration(v[key])).join('; '));
  const read = ({ opcode, modeClocks, dummyClocks }) => `${hex(opcode)}, ${modeClocks} + ${dummyClocks}`;
  const erase = ({ size, opcode }, time) =>
    [`${size / 1024} KiB`, hex(opcode), ...(time ? [formatDuration(time)] : [])].join(', ');
  const bits = (value, count) => value.toString(2).padStart(count, '0');
  return [
    `${tables[0].words.value}`,
    `${v.size / 2 ** 20} MiB`,
    v.addressBytes,
    v.hasDtr ? 'yes' : 'no',
    ...[112, 122, 114, 144, 222, 444].map((lanes) => (v[`has${lanes}`] ? read(v[`read${lanes}`]) : 'no')),
    ...[1, 2, 3, 4].map((type) =>
      v[`erase${type}`] ? erase(v[`erase${type}`], v[`eraseTime${type}`]) : 'none',
    ),
    given('eraseFactor', () => `x ${v.eraseFactor}`),
    given('pageSize', () => `${v.pageSize}`),
    times('pageTime'),
    times('firstByteTime', 'nextByteTime'),
    given('programFactor', () => `x ${v.programFactor}`),
    times('chipEraseTime'),
    times('programSuspendTime', 'eraseSuspendTime'),
    times('programResumeGap', 'eraseResumeGap'),
    given('canSuspend', () => v.canSuspend && `${hex(v.eraseSuspend)}, ${hex(v.eraseResume)}`),
    given('wake', () => v.canPowerDown && `${hex(v.powerDown)}, ${hex(v.wake)}, ${times('wakeTime')}`),
    given('quadEnable', () => `${v.quadEnable}`),
    given('waysIntoQpi', () => `${bits(v.waysIntoQpi, 5)}; ${bits(v.waysOutOfQpi, 4)}`),
    given('waysIntoFourByte', () => hex(v.waysIntoFourByte)),
  ];
}

describe('decoding an SFDP table', () => {
  for (const name of Object.keys(REAL_TABLES))
    it(`gives the ${name}'s values`, () => expect(factsOf(whole(name))).to.eql(EXPECTED[name]));

  it('lists the tables up to the count, and not what looks like one more', () => {
    const placesOf = (name) =>
      whole(name).tables.map((table) => [tableIdOf(table), table.revision.value, table.address.value]);
    expect(placesOf('W25Q512JV-M')).to.eql([
      [0xff00, '1.6', 0x80],
      [0xff84, '1.0', 0xd0],
    ]);
    expect(placesOf('IS25WP256')[1]).to.eql([0x029d, '1.5', 0x80]);
    expect(whole('W25Q64RV').header.revision.value).to.equal('1.10');
  });

  it('finds the 4-byte commands wherever their header stands', () => {
    expect(valuesOf(whole('GD25LQ255E').fourByte)).to.deep.include({
      reads: [0x13, 0x0c, 0x3c, 0xbc, 0x6c, 0xec],
      programs: [0x12, 0x34],
      dtrReads: [],
      hasErase3: true,
      hasErase4: false,
      erase2: 0x5c,
    });
    expect(whole('MT25QU01G').fourByte.dtrReads.value).to.eql([0x0e, 0xbe, 0xee]);
    expect(whole('IS25WP256').fourByte).to.eql({});
  });

  it('believes the size over word 1, and word 1 over word 16', () => {
    expect(['IS25WP256', 'MX25R6435F'].map((name) => takesFourBytes(whole(name)))).to.eql([true, false]);
  });

  const { bytes } = REAL_TABLES.MX25L3233F;
  const withWord2 = (...word) => {
    const changed = Array.from(bytes).toSpliced(0x34, 4, ...word);
    return decodeSfdp([{ address: 0, bytes: changed }]).basic.size.value;
  };

  it('reads a size that is given as a power of two, and none from an erased word', () => {
    expect([withWord2(33, 0, 0, 0x80), withWord2(0xff, 0xff, 0xff, 0xff)]).to.eql([2 ** 30, null]);
  });

  it('loses only the fields that an undefined bit lies in', () => {
    const fuzzy = Array.from(bytes).with(0x32, fuzzyByte(0xf1, 0x02));
    const { addressBytes, has112, hasDtr } = valuesOf(decodeSfdp([{ address: 0, bytes: fuzzy }]).basic);
    expect([addressBytes, has112, hasDtr]).to.eql([undefined, true, false]);
  });

  it('takes no side when two reads differ, even after a third', () => {
    const all = { address: 0, bytes };
    const { basic } = decodeSfdp([all, { address: 0x37, bytes: [0x03] }, all]);
    expect([basic.size.value, basic.erase1.value]).to.eql([undefined, { opcode: 0x20, size: 4096 }]);
  });

  it('decodes nothing under a wrong signature', () => {
    const { header, tables, basic } = decodeSfdp([{ address: 0, bytes: bytes.with(0, 0xff) }]);
    expect([header.isSigned.value, tables, basic]).to.eql([false, [], {}]);
  });

  it('gives from any pieces what the whole gives, for just the fields that they cover', () => {
    const spans = fc.array(fc.tuple(fc.nat(230), fc.nat(40)), { maxLength: 12 });
    const property = fc.property(fc.constantFrom(...Object.keys(REAL_TABLES)), spans, (name, some) => {
      const pieces = [[8, 8], ...some].map(([address, length]) => ({
        address,
        bytes: REAL_TABLES[name].bytes.subarray(address, address + length),
      }));
      const isRead = (at) =>
        pieces.some(({ address, bytes }) => at >= address && at < address + bytes.length);
      const { basic } = decodeSfdp(pieces);
      for (const [key, field] of Object.entries(whole(name).basic)) {
        const isCovered = field.bytes.every((_, i) => isRead(field.address + i));
        expect(basic[key].value, key).to.eql(isCovered ? field.value : undefined);
      }
    });
    fc.assert(property, { seed: 216, numRuns: 100 });
  });
});
