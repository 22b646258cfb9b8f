import { expect } from 'chai';
import { parseLimitOverrides } from '../../src/parts/limits.ts';
import { FLOATING, HIGH, LOW, UNKNOWN } from '../../src/signal/signal.ts';
import { Bench } from '../support/bench.ts';

const ID = '9f 00 00 00';
const pulse = (bench: Bench, rise: number) => bench.set('sck', rise, HIGH).set('sck', rise + 1000, LOW);

/** The symbol, its limit from the specification, and a host whose worst such interval is `t`. */
const MINIMA: [string, number, (t: number) => Bench][] = [
  ['tCSLS', 5000, (t) => new Bench().frame('06', { csSetup: t })],
  ['tCSLH', 5000, (t) => new Bench().frame('06', { csHold: t })],
  ['tCSH', 50_000, (t) => new Bench().frame('06').frame('04', { gap: t })],
  ['tCSHS', 5000, (t) => ((bench) => pulse(bench, bench.now + t))(new Bench().frame('06'))],
  ['tCSHH', 5000, (t) => ((bench) => pulse(bench, bench.csFall - t))(new Bench().frame('06'))],
  ['tDS', 2000, (t) => new Bench().frame('06', { siDelay: 100_000 - t })],
  ['tDH', 1000, (t) => new Bench().frame('06', { siDelay: t })],
  ['tCLKH', 4300, (t) => new Bench().frame('06', { high: t })],
  ['tCLKL', 4300, (t) => new Bench().frame('06', { high: 100_000 - t })],
  ['fRDLF', 25_000, (t) => new Bench().frame('03 00 00 00 00', { period: t })],
  ['fCLK', 11_764, (t) => new Bench().frame('0b 00 00 00 00 00', { period: t })],
  ['fRDDO', 11_764, (t) => new Bench().frame('3b 00 00 00 zz zz', { period: t })],
  ['fMAX', 10_000, (t) => new Bench().frame('1b 00 00 00 00 00 00', { period: t })],
  ['tOH', 2000, (t) => new Bench().frame(ID, { so: 'zz 1f 45 02', soDelay: t })],
];

describe('each limit', () => {
  for (const mode of [0, 3] as const) {
    it(`is met by an unhurried host in mode ${mode}`, () => {
      const result = new Bench({ mode }).frame(ID).frame('06').run();
      expect(result.analysis.verdict).to.equal('pass');
      expect(result.frames[0].data).to.equal('1f4502');
    });
  }

  for (const [symbol, limit, host] of MINIMA) {
    it(`${symbol} passes at ${limit} ps and alone fails 1 ps short`, () => {
      const atLimit = host(limit).run();
      expect(atLimit.broken).to.eql([]);
      expect(atLimit.timing(symbol)).to.include({ verdict: 'pass', marginPs: 0 });
      const past = host(limit - 1).run();
      expect(past.broken).to.eql([symbol]);
      expect(past.timing(symbol).worst?.ps).to.equal(limit - 1);
    });

    it(`${symbol} can be overridden`, () => {
      const result = host(limit - 1).run({ limits: parseLimitOverrides([`${symbol}=${limit - 1}ps`]) });
      expect(result.broken).to.eql([]);
      expect(result.timing(symbol).limit?.source).to.equal('user');
    });
  }

  it('tV passes at 5 ns and fails 1 ps later', () => {
    const withDelay = (soDelay: number) => {
      const bench = new Bench().frame(ID, { so: '00 1f 45 02', soDelay });
      return bench.run();
    };
    expect(withDelay(5000).broken).to.eql([]);
    expect(withDelay(5000).timing('tV')).to.include({ verdict: 'pass', marginPs: 0 });
    expect(withDelay(5001).broken).to.eql(['tV']);
  });

  it('tDIS passes at 5 ns and fails 1 ps later', () => {
    const floatingAfter = (delay: number) => {
      const bench = new Bench().frame(ID, { so: 'zz 1f 45 02' });
      return bench.move('so', bench.now + 4000, bench.now + delay).run();
    };
    expect(floatingAfter(5000).timing('tDIS')).to.include({ verdict: 'pass', marginPs: 0 });
    expect(floatingAfter(5001).broken).to.eql(['tDIS']);
  });

  it('lets exactly 85 MHz meet 85 MHz, though its periods are rounded', () => {
    expect(new Bench().frame('0b 00 00 00 00 00', { period: 1e12 / 85e6 }).run().errors).to.eql([]);
    expect(new Bench().frame('0b 00 00 00 00 00', { period: 1e12 / 85.02e6 }).run().errors).to.eql(['fCLK']);
  });

  it('credits the datasheet only with what the datasheet confirms', () => {
    const { timing } = new Bench().frame(ID).run().analysis;
    const confirmed = timing.filter(({ limit }) => limit?.source === 'datasheet').map(({ symbol }) => symbol);
    expect(confirmed).to.have.members(['fMAX', 'fCLK', 'fRDLF', 'tV', 'tPP', 'tCHPE']);
    const finding = new Bench().frame('06', { csSetup: 4000 }).run().finding('tCSLS');
    expect(finding.summary)
      .to.include('4 ns')
      .and.include('5 ns')
      .and.include('borrowed')
      .and.not.include('datasheet');
  });
});

describe("the model's SO", () => {
  it('floats, holds for tOH, is X until tV, and floats tDIS after CS rises', () => {
    const bench = new Bench().frame('9f 00');
    const so = bench.run().analysis.trace.pins.so!;
    const fall = (clock: number) => bench.rises[clock] + 50_000;
    const edges = [...so.times].map((time, index) => [time, so.levels[index]]);
    expect(so.initial).to.equal(FLOATING);
    // 1Fh begins 0, 0, 0, 1.
    expect(edges.slice(0, 8)).to.eql(
      [LOW, LOW, LOW, HIGH].flatMap((level, bit) => [
        [fall(7 + bit) + 2000, UNKNOWN],
        [fall(7 + bit) + 5000, level],
      ]),
    );
    expect(edges.at(-1)).to.eql([bench.now + 5000, FLOATING]);
  });
});
