import { expect } from 'chai';
import { busyTimeOf, pollRuns } from '../../src/analysis/query/polls.ts';
import { rowOfFrame, tableRows } from '../../src/analysis/query/table-rows.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { describeBusyTime } from '../../src/report/busy-time.ts';
import { Bench } from '../support/bench.ts';
import { ownPart } from '../support/own-part.ts';
import { play } from '../support/play.ts';

/** A poll is 1 µs of CS high and 1.7 µs of CS low. Its status starts 0.85 µs, and ends 1.6 µs, after CS falls. */
function polled(before, statuses, samplePeriod = 0) {
  const bench = new Bench().frames(before, { so: 'ff' });
  for (const status of statuses) bench.frame('05 00', { so: `ff ${status}` });
  return bench.run({ part: GENERIC }, samplePeriod).analysis;
}
const ERASE = '[06] [20 00 00 00]';

describe('runs of status polls', () => {
  const describeRun = (analysis) =>
    describeBusyTime(analysis, busyTimeOf(analysis, 2, analysis.transactions.count - 1));

  it('measures from the CS rise of the operation to the first ready status', () => {
    const analysis = polled(ERASE, ['03', '03', '00', '00'], 10_000);
    expect(busyTimeOf(analysis, 2, 5)).to.deep.equal({
      operation: 1,
      lastBusy: 4_550_000,
      firstReady: 8_000_000,
    });
    expect(describeRun(analysis)).to.equal('Busy 8 µs (+10 ns, −3.46 µs)');
  });

  it('finds the status after dummy clocks', () => {
    const { analysis } = new Bench()
      .frames(ERASE, { so: 'ff' })
      .frame('05 00 00', { so: 'ff ff 03' })
      .frame('05 00 00', { so: 'ff ff 00' })
      .run({ part: ownPart({ commands: { '05': { dummyClocks: 8 } } }) });
    // Each poll is 0.8 µs longer: 1 + 1.65, and 1 + 2.5 + 1 + 2.4.
    expect(busyTimeOf(analysis, 2, 3)).to.include({ lastBusy: 2_650_000, firstReady: 6_900_000 });
  });

  it('gives only a bound when one side was not seen', () => {
    expect(describeRun(polled(ERASE, ['03', '03']))).to.equal('Still busy at 4.55 µs');
    const late = play('write-enable\nunprotect 0\nwrite-enable\nerase-4k 0\nwait 1s\nread-status');
    expect(describeBusyTime(late, busyTimeOf(late, 4, 4))).to.equal('Ready within 1 s, modelled');
  });

  it('measures nothing without an operation, or after it has ended', () => {
    expect(busyTimeOf(polled(ERASE, ['00', '00']), 2, 3)).to.equal(null);
    expect(busyTimeOf(polled('[06]', ['02', '02']), 1, 2)).to.equal(null);
    expect(busyTimeOf(polled('[04] [20 00 00 00]', ['00', '00']), 2, 3)).to.equal(null);
    expect(busyTimeOf(polled(ERASE, ['03', '00', '00']), 4, 4)).to.equal(null);
  });

  it('folds a run, opens it, and finds the row of any frame', () => {
    const runs = pollRuns(polled(ERASE, ['03', '03', '03', '00']));
    expect([...runs]).to.deep.equal([-1, -1, 2, 2, 2, 2]);
    const rowsOf = (frames, open = [], extra = null) =>
      tableRows({ frames: Uint32Array.from(frames), runs, open: new Set(open), extra });
    const listed = ({ frame, size }) => Array.from(frame, (first, row) => `${first}x${size[row]}`).join(' ');
    const all = [0, 1, 2, 3, 4, 5];
    expect(listed(rowsOf(all))).to.equal('0x1 1x1 2x4');
    expect(all.map((frame) => rowOfFrame(rowsOf(all), frame))).to.deep.equal([0, 1, 2, 2, 2, 2]);
    expect(listed(rowsOf(all, [2]))).to.equal('0x1 1x1 2x4 2x1 3x1 4x1 5x1');
    expect(all.map((frame) => rowOfFrame(rowsOf(all, [2]), frame))).to.deep.equal([0, 1, 3, 4, 5, 6]);
    expect(listed(rowsOf([0, 3, 4, 5], [], 1))).to.equal('0x1 1x1 3x3');
  });
});
