// Long reads take shortcuts where the clock is steady. These hold them to what the bits say one by one.
import { expect } from 'chai';
import fc from 'fast-check';
import { bytesToHex } from '../../src/signal/byte.ts';
import { Bench, bitsOf } from '../support/bench.ts';

const PERIOD = 40_000;
const HEAD_CLOCKS = 32;
const contents = fc
  .uint8Array({ minLength: 3, maxLength: 200, size: 'max' })
  .map((bytes) => bytesToHex(bytes));

function readOf(data: string, shape = {}) {
  const bench = new Bench({ period: PERIOD, ...shape });
  const bits = bitsOf(data);
  return {
    bench: bench.frame(`03000000${'0'.repeat(data.length)}`, { so: `ffffffff${data}` }),
    clocks: HEAD_CLOCKS + bits.length,
    /** The data clocks whose bit differs from the one before. */
    changes: bits.flatMap((bit, clock) => (bit === (bits[clock - 1] ?? 1) ? [] : clock)),
  };
}

describe('a long captured read', () => {
  it('gives its bytes, and one measurement for each pulse and each change of SO', () => {
    const property = fc.property(contents, fc.constantFrom(0, 1000, 7001), (data, samplePeriod) => {
      const { bench, clocks, changes } = readOf(data);
      const { last, timing } = bench.run({ state: 'unknown' }, samplePeriod);
      expect(last.data).to.equal(data);
      const counts = ['tCLKH', 'tCLKL', 'fRDLF', 'tV'].map((symbol) => timing(symbol).count);
      expect(counts).to.eql([clocks, clocks - 1, clocks - 1, changes.length]);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('finds the one bit that comes late', () => {
    const property = fc.property(contents, fc.nat(), (data, pick) => {
      const { bench, changes } = readOf(`55${data}`);
      const fall = bench.rises[HEAD_CLOCKS + changes[pick % changes.length]] - PERIOD / 2;
      const { timing } = bench.move('so', fall + 4000, fall + 15_000).run({ state: 'unknown' });
      expect(timing('tV')).to.include({ count: changes.length, failed: 1 });
      expect(timing('tV').worst).to.include({ ps: 15_000, start: fall });
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('finds the one clock that comes early', () => {
    const property = fc.property(contents, fc.nat(), (data, pick) => {
      const { bench, clocks } = readOf(data, { soDelay: 1000 });
      const rise = bench.rises[1 + (pick % (clocks - 1))];
      const { timing } = bench.move('sck', rise, rise - 18_000).run({ state: 'unknown' });
      expect(timing('tCLKL')).to.include({ count: clocks - 1, failed: 1 });
      expect(timing('fRDLF')).to.include({ count: clocks - 1, failed: 1 });
      expect(timing('fRDLF').worst).to.include({ ps: 22_000, start: rise - PERIOD });
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });
});
