import { expect } from 'chai';
import { compileScenario } from '../../src/host/compile.ts';
import { play } from '../support/play.ts';
import { errorOf } from './support.ts';

const UNPROTECT = 'write-enable\nwrite-status 00\nwrite-enable\n';

describe('poll', () => {
  it('reads once when the chip is idle', () => {
    expect([...compileScenario('poll').frames.line]).to.eql([1]);
  });

  it('jumps over a ten-second erase', () => {
    const { frames } = compileScenario(`${UNPROTECT}erase-chip\npoll`);
    expect([...frames.line]).to.eql([1, 2, 3, 4, 5, 5]);
    expect(frames.start[5] - frames.end[3]).to.equal(10e12);
  });

  it('follows the choice of durations', () => {
    const { frames } = compileScenario(`${UNPROTECT}durations maximum\nprogram 0 00 00\npoll`);
    expect(frames.start[5] - frames.end[3]).to.equal(3e9);
  });

  it('reads at an interval until the 1 ms of a program is over', () => {
    const { frames } = compileScenario(`${UNPROTECT}program 0 00 00\npoll every 300us`);
    const starts = Array.from(frames.start.subarray(4), (time) => (time - frames.start[4]) / 1e6);
    expect(starts).to.eql([0, 300, 600, 900, 1200]);
  });

  it('ends when bad timing garbles the reply', () => {
    expect(compileScenario('si-delay 49ns\npoll').frames.line).to.have.length(1);
  });

  for (const [text, message] of [
    ['power-down\nwait 5us\npoll', 'never end'],
    ['power off\npoll every 1us', 'never end'],
    ['hold low\npoll', 'never end'],
    [`${UNPROTECT}erase-chip\npoll every 5us`, 'The limit is'],
  ]) {
    it(`refuses ${JSON.stringify(text)}`, () => {
      const error = errorOf(text);
      expect(error.problems[0].line).to.equal(text.split('\n').length);
      expect(error.message).to.include(message);
    });
  }
});

describe('default settings', () => {
  for (const clock of ['1kHz', '10MHz', '85MHz', '100MHz\nsampling rapids']) {
    for (const mode of [0, 3]) {
      it(`are legal in mode ${mode} at ${clock.split('\n')[0]}`, () => {
        const text = `clock ${clock}\nmode ${mode}\n${UNPROTECT}program 0 A5 5A\npoll\nrapid-read 0 2`;
        const { findings, transactions } = play(text);
        expect(findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule)).to.eql([]);
        expect([...transactions.data.subarray(transactions.firstData[transactions.count - 1])]).to.eql([
          0xa5, 0x5a,
        ]);
      });
    }
  }
});

describe('the manual', () => {
  it('has scenarios that all compile', async () => {
    const page = await (await fetch(new URL('../../docs/scenarios.md', import.meta.url))).text();
    const blocks = Array.from(page.matchAll(/```spi\n(.*?)```/gs), ([, text]) => text);
    expect(blocks).to.have.length.above(4);
    for (const text of blocks) expect(compileScenario(text).frames.line, text).to.have.length.above(0);
  });
});
