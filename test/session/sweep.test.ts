import { expect } from 'chai';
import fc from 'fast-check';
import { clockBudget } from '../../src/host/budget.ts';
import { DEFAULT_SETTINGS } from '../../src/host/settings.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { limitsFromText } from '../../src/parts/limits.ts';
import { formatMaxClock } from '../../src/report/budget.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';
import { commandsInUse, judgePoint, standInFor, standInPart } from '../../src/session/sweep.ts';
import { parseFrequency } from '../../src/signal/time.ts';

function judge(text, across, up, more = {}) {
  const sweep = {
    text,
    part: AT25DL081,
    limits: {},
    timingOnly: false,
    x: 'clock',
    y: 'board-delay',
    ...more,
  };
  const { verdict, rule } = judgePoint(sweep, across, up);
  return rule ?? verdict;
}

describe('a sweep', () => {
  it('passes a fast read exactly when tV, the round trip and the setup fit in half a period', () => {
    fc.assert(
      fc.property(fc.integer({ min: 20, max: 85 }), fc.integer({ min: 0, max: 5000 }), (megahertz, delay) => {
        const spare = 500_000 / megahertz - (5000 + 2 * delay + 2000);
        fc.pre(Math.abs(spare) > 2);
        const result = judge('host-setup 2ns\nfast-read 0 2', megahertz * 1e6, delay);
        expect(result).to.equal(spare > 0 ? 'pass' : 'host-setup');
      }),
      { seed: 4, numRuns: 60 },
    );
  });

  it('passes at the very clock of the budget, and at the round one that it shows', () => {
    const time = fc.integer({ min: 0, max: 6000 });
    fc.assert(
      fc.property(time, time, fc.integer({ min: 30, max: 70 }), (setup, boardDelay, duty) => {
        const host = { setup, boardDelay, hold: 0, siDelay: 1000, duty: duty / 100, rapidS: false };
        const { maxClockHz } = clockBudget(AT25DL081, host).find(({ command }) => command.opcode === 0x0b);
        const text = `duty ${duty}%\nhost-setup ${setup}ps\nfast-read 0 16`;
        for (const hertz of [maxClockHz, parseFrequency(formatMaxClock(maxClockHz))])
          expect(judge(text, hertz, boardDelay)).to.equal('pass');
      }),
      // At 21.2 MHz the example's 16,981 ps fit the low time with 0.13 ps to spare.
      { seed: 4, numRuns: 200, examples: [[5, 5988, 64]] },
    );
  });

  it('names the limit that is broken earliest', () => {
    // At 50 MHz the 03h read is too fast, and a 3 ns board delay is too long for any read.
    expect(judge('read 0 1\nfast-read 0 1', 50e6, 3000)).to.equal('fRDLF');
    expect(judge('fast-read 0 1\nread 0 1', 50e6, 3000)).to.equal('host-setup');
  });

  it("uses the user's limits", () => {
    expect(judge('read 0 1', 50e6, 0, { limits: limitsFromText({ fRDLF: '50MHz' }) })).to.equal('pass');
  });

  it('fails a lost write at any clock', () => {
    expect(judge('write-enable\nprogram 0 55', 1e6, 0)).to.equal('sector-protected');
  });

  it('passes nothing that has no limit or cannot be played', () => {
    expect(judge('read 0 1', 1e6, 0, { part: GENERIC })).to.equal('inconclusive');
    expect(judge('read 0 1, move sck rise 3 +20ns', 40e6, 0)).to.equal('invalid');
  });

  for (const part of [AT25DL081, GENERIC]) {
    it(`has a stand-in that sends every command of the ${part.name}`, () => {
      const standIn = standInPart({ part, transactions: { forms: part.commands } });
      const { analysis } = analyzeScenario(standInFor(standIn.commands, DEFAULT_SETTINGS), { part: standIn });
      expect(commandsInUse(analysis)).to.deep.equal(standIn.commands);
    });
  }

  it('judges the stand-in of each command by its timing alone, gap included', () => {
    for (const command of AT25DL081.commands) {
      const text = standInFor([command], DEFAULT_SETTINGS);
      const at = (gap) => judge(text, 10e6, gap, { timingOnly: true, y: 'cs-gap' });
      expect([at(50_000), at(49_000)], command.name).to.deep.equal(['pass', 'tCSH']);
    }
    const all = standInFor(AT25DL081.commands, DEFAULT_SETTINGS);
    expect([40e6, 41e6].map((clock) => judge(all, clock, 0, { timingOnly: true }))).to.deep.equal([
      'pass',
      'fRDLF',
    ]);
  });
});
