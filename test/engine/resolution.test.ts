import { expect } from 'chai';
import fc from 'fast-check';
import { judgeInterval } from '../../src/analysis/verdict.ts';
import { Bench } from '../support/bench.ts';

const READ = `03 00 00 00 ${'00 '.repeat(32)}`;

describe('three verdicts', () => {
  it('follow m ± q against a minimum and its mirror image', () => {
    const cases = [
      [3000, 1000, 'pass'],
      [2999, 1000, 'inconclusive'],
      [1001, 1000, 'inconclusive'],
      [1000, 1000, 'fail'],
      [2000, 0, 'pass'],
      [1999, 0, 'fail'],
    ] as const;
    for (const [measured, resolution, verdict] of cases) {
      expect(judgeInterval('min', 2000, measured, resolution)).to.equal(verdict);
      expect(judgeInterval('max', 2000, 4000 - measured, resolution)).to.equal(verdict);
    }
  });

  it('leave a 2 ns setup open at 25 MS/s, with no finding, and name a rate that settles it', () => {
    const bench = new Bench({ period: 400_000, siDelay: 399_000 }).frame('9f');
    const coarse = bench.run({}, 40_000);
    expect(coarse.analysis.verdict).to.equal('inconclusive');
    expect(coarse.errors).to.eql([]);
    expect(bench.run({}, coarse.timing('tDS').resolutionNeededPs!).errors).to.eql(['tDS']);
  });

  it('judge the clock over a run, where one cycle proves nothing', () => {
    expect(new Bench().frame(READ, { period: 24_000 }).run({}, 5000).timing('fRDLF').verdict).to.equal(
      'fail',
    );
    expect(new Bench().frame(READ, { period: 26_000 }).run({}, 5000).timing('fRDLF').verdict).to.equal(
      'pass',
    );
    expect(new Bench().frame(READ, { period: 25_000 }).run({}, 5000).timing('fRDLF').verdict).to.equal(
      'inconclusive',
    );
  });

  it('never contradict the exact trace, at any sample rate that sees every edge', () => {
    const time = (min: number, max: number) => fc.integer({ min, max });
    const shapes = fc.record({
      period: time(20_000, 32_000),
      csSetup: time(3000, 12_000),
      csHold: time(3000, 12_000),
      gap: time(44_000, 56_000),
      siDelay: time(4000, 19_000),
    });
    fc.assert(
      fc.property(shapes, time(100, 2900), (shape, samplePeriod) => {
        const bench = new Bench(shape).frame(READ).frame('03 a5 5a 00 00');
        const exact = bench.run();
        for (const { symbol, verdict } of bench.run({}, samplePeriod).analysis.timing) {
          // An X in the opcode changes which clock limit applies.
          if (symbol.startsWith('f') && exact.errors.includes('tDS')) continue;
          if (verdict === 'pass') expect(exact.timing(symbol).verdict, symbol).not.to.equal('fail');
          if (verdict === 'fail') expect(exact.timing(symbol).verdict, symbol).to.equal('fail');
        }
      }),
      { seed: 2, numRuns: 150 },
    );
  });
});
