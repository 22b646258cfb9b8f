import { expect } from 'chai';
import { DEFAULT_PART } from '../../src/parts/catalog.ts';
import { marginsOf } from '../../src/render/margins.ts';
import { analyzeScenario } from '../../src/session/scenario.ts';

const LIMITS =
  'limit tDS 2ns\nlimit tDH 1ns\nlimit tCSLS 5ns\nlimit tCSH 30ns\nlimit tCLKH 4ns\nlimit tCLKL 4.3ns\nlimit tWPS 20ns\n';

/** The margins of the edge at `from` once it is at `to`, in ns. CS falls at 250 and SCK first rises at 350. */
function margins(text, pin, from, to, part?) {
  const { analysis } = analyzeScenario(part ? text : LIMITS + text, { part });
  const { times, levels } = analysis.trace.pins[pin];
  const index = times.indexOf(from * 1000);
  expect(index).to.be.at.least(0);
  const [previous = NaN, next = NaN] = [times[index - 1], times[index + 1]];
  const found = marginsOf(analysis, { pin, level: levels[index], time: to * 1000, previous, next });
  return found.map(({ symbol, margin }) => `${symbol} ${margin / 1000}`);
}

describe('the margins of a held edge', () => {
  it('are setup and hold for a latched bit', () => {
    expect(margins('write-enable', 'si', 801, 849)).to.eql(['tDS -1', 'tDH 98']);
  });

  it('leave out a clock at which the chip latches nothing', () => {
    expect(margins('read 1', 'si', 3501, 3549)).to.eql(['tDH 98']);
  });

  it('are the tightest on each side of a clock', () => {
    expect(margins('write-enable', 'sck', 850, 804)).to.eql(['tCLKL -0.3', 'tCLKH 92']);
  });

  it("follow a command's own limit, once its opcode is in", () => {
    const commands = DEFAULT_PART.commands.map((row) => ({
      ...row,
      limits: { tDS: { ...DEFAULT_PART.limits.tDS, ps: 7000 } },
    }));
    const part = { ...DEFAULT_PART, commands };
    expect(margins('read 1', 'si', 3401, 3440, part)[0]).to.equal('tDS 3');
    expect(margins('read 1', 'si', 901, 940, part)[0]).to.equal('tDS 8');
  });

  it('cover CS and WP', () => {
    expect(margins('wake\nwake', 'cs', 1400, 1497)).to.eql(['tCSLS -2', 'tCSH 317']);
    expect(margins('wp low\nwait 100ns\nwp high\nwrite-status 00', 'wp', 100, 340)).to.eql(['tWPS -10']);
  });
});
