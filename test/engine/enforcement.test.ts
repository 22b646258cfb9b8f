import { expect } from 'chai';
import { MAX_KEPT_OCCURRENCES, OccurrenceLog } from '../../src/engine/play/occurrence-log.ts';
import { HIGH, LOW } from '../../src/signal/signal.ts';
import { MS } from '../../src/signal/time.ts';
import { sliceTrace } from '../../src/signal/trace.ts';
import { Bench, resultOf, UNPROTECT } from '../support/bench.ts';

/** Delays the SI change before a clock of the latest frame, so that its setup is 1 ns. */
const late = (bench: Bench, clock: number) =>
  bench.move('si', bench.rises[clock] - 50_000, bench.rises[clock] - 1000);

describe('a bit latched in a failed window', () => {
  it('is stored as unknown and reads back as X', () => {
    const bench = late(new Bench().frames(`${UNPROTECT} [06] [02 00 01 00 11 80 33]`), 41);
    const result = bench
      .wait(5 * MS)
      .frame('03 00 01 00 00 00 00')
      .run();
    expect(result.errors).to.eql(['tDS']);
    expect(result.frames[3]).to.include({ data: '11??33', outcome: 'done' });
    expect(result.last.data).to.equal('11??33');
  });

  it('in the address makes the outcome and both possible targets unknown, and no others', () => {
    const bench = late(new Bench().frames(`${UNPROTECT} [06] [02 00 01 00 55]`), 23).wait(5 * MS);
    const { frames } = bench.frames('[03 00 01 00 00] [03 00 00 00 00] [03 00 02 00 00]').run();
    expect(frames[3]).to.include({ address: 0x100, outcome: 'unknown', doubtful: true });
    expect(frames.slice(4).map(({ data }) => data)).to.eql(['??', '??', 'ff']);
  });

  it('in the opcode makes WEL unknown, so that the next write is not accused', () => {
    const result = late(new Bench().frames(`${UNPROTECT} [06]`), 5)
      .frame('20 00 00 00')
      .run();
    expect(result.errors).to.eql(['tDS']);
    expect(result.frames[2]).to.include({ opcode: 0x06, outcome: 'unknown' });
    expect(result.last).to.include({ outcome: 'unknown', cause: 2 });
  });

  it('is not looked for in dummy or output clocks', () => {
    const bench = new Bench().frame('0b 00 00 00 80 80');
    const result = late(late(bench, 32), 40).run();
    expect(result.errors).to.eql([]);
    expect(result.last.data).to.equal('ff');
  });

  it('is gathered into one finding that lies on the worst case', () => {
    const bench = late(new Bench().frame('03 00 00 aa 00'), 24);
    bench.move('si', bench.rises[26] - 50_000, bench.rises[26] - 300);
    const finding = bench.run().finding('tDS');
    expect(finding).to.include({
      count: 2,
      start: bench.rises[26] - 300,
      end: bench.rises[26],
      transaction: 0,
    });
  });
});

describe('simultaneous edges', () => {
  const changingOnTheRise = () => new Bench().frame('06', { siDelay: 0 });

  it('read the old level, with a hold violation, in exact time', () => {
    const result = changingOnTheRise().run();
    expect(result.last.opcode).to.equal(0x06);
    expect(result.timing('tDH')).to.deep.include({ verdict: 'fail', marginPs: -1000 });
  });

  it('read the new level in a sampled capture', () => {
    const result = changingOnTheRise().run({}, 10_000);
    expect(result.last.opcode).to.equal(0x0c);
    expect(result.errors).to.eql([]);
  });

  for (const [offset, rule, clocks] of [
    [-1000, 'tCSLH', 9],
    [0, 'tCSHS', 8],
    [1000, 'tCSHS', 8],
  ] as const) {
    it(`put CS first: a ninth rise ${offset} ps after the CS rise breaks ${rule}`, () => {
      const bench = new Bench().frames(`${UNPROTECT} [06]`);
      bench.set('sck', bench.now + offset, HIGH).set('sck', bench.now + 50_000, LOW);
      const result = bench.frame('20 00 00 00').run();
      expect(result.errors).to.eql([rule]);
      expect(result.frames[2]).to.include({ clocks, outcome: 'unknown' });
      expect(result.last.outcome).to.equal('unknown');
      expect(result.finding(rule).effect).to.include('8 or 9');
    });
  }
});

describe('a frame cut by the end of the trace', () => {
  it('at its start has no opcode and raises no error', () => {
    const bench = new Bench().frame('02 00 00 00 aa', { siDelay: 99_000 });
    const result = resultOf(sliceTrace(bench.trace(), bench.rises[2] + 10, bench.now + 10));
    expect(result.last).to.include({ opcode: null, outcome: 'unknown', clocks: 37 });
    expect(result.errors).to.eql([]);
    expect(result.timing('tCSLS').verdict).to.equal('unmeasured');
  });

  it('at its end is unknown, raises no error, and does not pass', () => {
    const bench = new Bench().frame('06').frame('02 00 00 00 aa', { csSetup: 1000 });
    const result = resultOf(sliceTrace(bench.trace(), 0, bench.rises[34] + 10));
    expect(result.last).to.include({ opcode: 2, outcome: 'unknown' });
    expect(result.errors).to.eql([]);
    expect(result.analysis.verdict).to.equal('inconclusive');
  });
});

describe('the list of occurrences', () => {
  it('is bounded, yet counts all, keeps the worst and reaches to the end', () => {
    const log = new OccurrenceLog();
    const total = 3 * MAX_KEPT_OCCURRENCES;
    for (let i = 0; i < total; i++) log.add(i, i + 1, 0, -1, 0, 0, i === 1001 ? 5 : 1);
    const { start } = log.build();
    expect(log.count).to.equal(total);
    expect(start.length).to.be.at.most(MAX_KEPT_OCCURRENCES);
    expect(start[log.worst]).to.equal(1001);
    expect(start.at(-1)).to.be.at.least(total - 4);
  });
});
