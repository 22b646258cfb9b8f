import { expect } from 'chai';
import { explainTransaction } from '../../src/analysis/query/explain.ts';
import { MS, US } from '../../src/signal/time.ts';
import { Bench, UNPROTECT } from '../support/bench.ts';

describe('a write', () => {
  it('is busy for tPP, and then reads back with each of the three reads', () => {
    const bench = new Bench().frames(`${UNPROTECT} [06] [05 00] [02 01 02 03 48 69]`);
    bench
      .wait(990 * US)
      .frame('05 00')
      .wait(10 * US)
      .frame('05 00');
    const { frames, errors } = bench
      .frames('[03 01 02 03 00 00] [0b 01 02 03 00 00 00] [1b 01 02 03 00 00 00 00]')
      .run();
    expect(errors).to.eql([]);
    expect(frames.slice(3).map(({ data }) => data)).to.eql([
      '12',
      '4869',
      '11',
      '10',
      '4869',
      '4869',
      '4869',
    ]);
  });

  it('is refused on a new chip, whose sectors are all protected', () => {
    const result = new Bench().frames('[05 00 00] [06] [02 00 00 00 aa] [05 00] [03 00 00 00 00]').run();
    expect(result.errors).to.eql(['sector-protected']);
    expect(result.frames.map(({ data }) => data)).to.eql(['1c00', '', 'aa', '1c', 'ff']);
  });

  it('needs its own Write Enable, and names the frame that used the last', () => {
    const result = new Bench()
      .frames(`${UNPROTECT} [06] [20 00 00 00]`)
      .wait(60 * MS)
      .frame('20 00 10 00')
      .run();
    expect(result.finding('write-not-enabled')).to.include({ severity: 'error', transaction: 4, cause: 3 });
    expect(explainTransaction(result.analysis, 4)).to.include('(20h) in frame 3');
  });

  it('is listed under the broken Write Enable that lost it', () => {
    const { findings } = new Bench()
      .frames(UNPROTECT)
      .frame('06 00', { clocks: 9 })
      .frame('20 00 00 00')
      .run().analysis;
    expect(findings.slice(0, 2).map(({ rule, consequenceOf }) => [rule, consequenceOf])).to.eql([
      ['incomplete-command', null],
      ['write-not-enabled', 0],
    ]);
  });

  it('is not accused when the capture starts too late to show WEL', () => {
    const result = new Bench().frame('20 00 00 00').run({ state: 'unknown' });
    expect(result.errors).to.eql([]);
    expect(result.last.outcome).to.equal('unknown');
  });
});
