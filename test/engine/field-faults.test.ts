import { expect } from 'chai';
import fc from 'fast-check';
import { GENERIC } from '../../src/parts/generic.ts';
import { HIGH, LOW, UNKNOWN } from '../../src/signal/signal.ts';
import { MS, US } from '../../src/signal/time.ts';
import { Bench, type FrameShape, UNPROTECT } from '../support/bench.ts';

type Result = ReturnType<Bench['run']>;
const frames = (text: string, shape?: FrameShape) => new Bench().frames(text, shape);

/** Asserts that the rule is the only thing found, and returns all that is said about it. */
function only(result: Result, rule: string, severity = 'error') {
  const found = result.analysis.findings.filter((finding) => finding.severity !== 'note');
  expect(found.map((finding) => `${finding.severity} ${finding.rule}`)).to.eql([`${severity} ${rule}`]);
  return `${found[0].summary} ${found[0].effect} ${found[0].advice}`;
}

describe('faults from the field', () => {
  for (const split of [
    '[9f] [00] [00] [00]',
    '[05] [ff]',
    '[03] [00] [01] [00] [00] [00]',
    '[03 00] [01 00] [00 00]',
    '[0b 00 01 00 00] [00 00 00 00]',
    `${UNPROTECT} [06] [02] [00] [20] [00] [aa] [52]`,
    `${UNPROTECT} [06] [20] [00] [10] [00]`,
  ]) {
    it(`${split} is one command that CS has split`, () => {
      const result = frames(split).run();
      expect(only(result, 'cs-per-byte')).to.match(/are one .*automatic CS/);
      expect(result.finding('cs-per-byte').count).to.equal(1);
    });
  }

  it('short commands that are whole, or a read that is given up, are not split', () => {
    expect(frames('[06] [04] [9f] [06] [05] [04] [03 00 00] [9f 00 00 00]').run().errors).to.eql([]);
  });

  it('an erase after an erase lacks WEL', () => {
    const result = frames(`${UNPROTECT} [06] [20 00 00 00]`)
      .wait(60 * MS)
      .frame('20 00 10 00')
      .run();
    expect(only(result, 'write-not-enabled')).to.match(/frame 3 had cleared it.*06h before each/);
  });

  it('a program wraps round its page', () => {
    const said = only(frames(`${UNPROTECT} [06] [02 00 00 fe aa bb cc]`).run(), 'page-wrap', 'warning');
    expect(said).to.match(/CCh went to 000000h, not 000100h.*after 2 bytes/);
  });

  it('a new chip is protected', () => {
    expect(only(frames('[06] [02 00 00 00 aa]').run(), 'sector-protected')).to.match(/at power-up.*01h 00h/);
  });

  it('03h is too slow for 62.5 MHz', () => {
    expect(only(frames('[03 00 00 00 00]', { period: 16_000 }).run(), 'fRDLF')).to.match(
      /62.5 MHz.*40 MHz.*0Bh/,
    );
  });

  it('SO comes back too late for the host', () => {
    const host = { setup: 0, hold: 0, boardDelay: 1000, rapidS: false };
    expect(only(frames('[9f 00]', { period: 12_500 }).run({ host }), 'host-setup')).to.include(
      '750 ps after the host samples',
    );
  });

  it('HOLD is stuck low, while a floating or missing one is high', () => {
    expect(only(frames('[9f 00 00 00]').set('hold', 0, LOW).run(), 'hold-stuck')).to.include(
      '32 clocks were ignored',
    );
    expect(frames('[9f 00 00 00]').set('hold', 0, 3).set('wp', 0, 3).run().last.data).to.equal('1f4502');
    expect(frames('[9f 00 00 00]').run().finding('pin-assumed').summary).to.include('assumed high');
  });

  it('a command comes while the chip is busy', () => {
    const result = frames(`${UNPROTECT} [06] [20 00 00 00]`).wait(MS).frame('9f 00 00 00').run();
    expect(only(result, 'busy')).to.match(/frame 3 began 1 ms earlier.*Poll 05h/);
  });

  it('CS rises before the controller has drained', () => {
    const bench = frames(`${UNPROTECT} [06] [02 00 00 00 aa]`);
    const said = only(bench.move('cs', bench.now, bench.rises[36] + 30_000).run(), 'incomplete-command');
    expect(said).to.match(/5 bits into a byte.*ran on for 3 more cycles.*drained/);
  });

  it('a read comes too soon after waking', () => {
    const result = frames('[b9]')
      .wait(100 * US)
      .frame('ab')
      .frame('03 00 00 00 00')
      .run();
    expect(only(result, 'tRDPD')).to.match(/was 1 µs.*30 µs/);
    expect(result.finding('tRDPD').cause).to.equal(1);
  });

  it("a sleeping chip's status is the pull-up", () => {
    const result = frames('[b9]')
      .wait(100 * US)
      .frame('05 00', { so: 'ff ff' })
      .run({ state: 'unknown' });
    expect(only(result, 'powered-down')).to.match(/asleep.*pull-up/);
  });

  it('CS is high for a single clock', () => {
    const result = new Bench({ period: 12_500 }).frame('06').frame('05 00', { gap: 12_500 }).run();
    expect(only(result, 'tCSH')).to.match(/50 ns.*4 cycles/);
  });

  it('an opcode is unknown', () => {
    expect(only(frames('[9e 00 00 00]').run(), 'unknown-opcode', 'warning')).to.include('SO was not driven');
  });

  it('a byte is programmed twice', () => {
    const result = frames(`${UNPROTECT} [06] [02 00 00 00 f0]`)
      .wait(MS)
      .frames('[06] [02 00 00 00 0f]')
      .run();
    expect(only(result, 'not-erased', 'warning')).to.match(/now holds 00h.*Erase/);
    expect(result.finding('not-erased').cause).to.equal(3);
  });

  it('a simulated host leaves SI or HOLD at X', () => {
    const bench = frames('[06]');
    expect(
      only(bench.set('si', bench.rises[2] - 20_000, UNKNOWN).run(), 'undefined-level', 'warning'),
    ).to.include('SI was X');
    expect(frames('[06]').set('hold', 0, UNKNOWN).run().analysis.verdict).to.equal('inconclusive');
  });
});

describe('a host in the wrong mode', () => {
  // In mode 1 each bit leaves on its own rise, a whole period after the rise before.
  for (const delay of [0, 500, 8000]) {
    for (const text of ['[9f 00 00 00]', '[06] [03 00 01 00 00] [05 00]']) {
      it(`is one finding: ${text} in mode 1, ${delay} ps after the rise`, () => {
        expect(only(frames(text, { siDelay: 100_000 + delay }).run(), 'wrong-mode')).to.match(
          /mode 1.*mode 0 or 3/,
        );
      });
    }
  }

  it('is one finding in mode 2', () => {
    expect(only(frames('[9f 00 00 00]', { mode: 3, siDelay: 0 }).run(), 'wrong-mode')).to.match(
      /mode 2.*tDH/,
    );
  });

  it('is only suspected when the samples cannot tell which edge came first', () => {
    only(frames('[9f 00 00 00]', { siDelay: 100_000 }).run({}, 10_000), 'wrong-mode', 'warning');
  });

  it('is not a RapidS host, nor one that merely lacks hold time', () => {
    const text = '[06] [03 00 01 00 00] [9f 00 00 00] [04]';
    expect(frames(text, { siDelay: 1500 }).run().analysis.verdict).to.equal('pass');
    only(frames(text, { siDelay: 999 }).run(), 'tDH');
  });
});

describe('a capture that is too slow', () => {
  const read = (bytes: number, hertz: number) =>
    new Bench().frame(`03 01 23 45 ${'00'.repeat(bytes)}`, {
      period: 1e12 / hertz,
      so: `ff ff ff ff ${'5a c3 96 '.repeat(bytes)}`,
    });

  it('says so, with the rate to capture at, and accuses nobody', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 4, max: 64 }),
        fc.integer({ min: 12_200, max: 13_400 }),
        (bytes, kilohertz) => {
          const result = read(bytes, kilohertz * 1000).run({ state: 'unknown' }, 1e12 / 24e6);
          expect([result.errors, result.warnings[0], result.analysis.verdict]).to.eql([
            [],
            'undersampled',
            'inconclusive',
          ]);
          expect(result.timing('fRDLF').verdict).not.to.equal('pass');
        },
      ),
      { seed: 6 },
    );
    expect(
      read(16, 13e6)
        .run({}, 1e12 / 24e6)
        .finding('undersampled').advice,
    ).to.match(/at 6\d MS\/s or more/);
  });

  it('raises no error at any clock near or above the sample rate', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 4, max: 64 }),
        fc.integer({ min: 8000, max: 39_000 }),
        (bytes, kilohertz) => {
          expect(read(bytes, kilohertz * 1000).run({ state: 'unknown' }, 1e12 / 24e6).errors).to.eql([]);
        },
      ),
      { seed: 6, numRuns: 400 },
    );
  });

  it('is not one whose every pulse is a single sample, so that its faults are still errors', () => {
    only(frames('[06] [02 00 00 00 aa]').run({}, 50_000), 'sector-protected');
  });

  it('is not one with four samples a period', () => {
    const result = read(16, 6e6).run({ state: 'unknown' }, 1e12 / 24e6);
    expect([result.warnings, result.last.outcome]).to.eql([[], 'done']);
  });
});

describe('a spike of one sample', () => {
  const SAMPLE = 10_000;
  const READ = ['03 00 01 00 00 00 00', { so: 'ff ff ff ff 5a c3 96' }] as const;
  const CAPTURE = { state: 'unknown' } as const;
  const UNFILTERED = { ...CAPTURE, filterGlitches: false };

  function spiked(pin: 'cs' | 'sck', clock: number, bench = new Bench().frame(...READ)) {
    const time = bench.rises[clock] + 70_000;
    return bench.set(pin, time, HIGH).set(pin, time + SAMPLE, LOW);
  }

  for (const pin of ['cs', 'sck'] as const) {
    it(`on ${pin}, at any clock, is a warning that the filter takes away`, () => {
      for (let clock = 0; clock < 55; clock++) {
        const bench = spiked(pin, clock);
        const result = bench.run(UNFILTERED, SAMPLE);
        expect(result.errors, `clock ${clock}`).to.eql([]);
        expect(result.analysis.findings[0]).to.include({
          rule: 'glitch',
          start: bench.rises[clock] + 70_000,
          count: 1,
        });
        const filtered = bench.run({ ...CAPTURE, filterGlitches: true }, SAMPLE);
        expect([filtered.warnings, filtered.frames.length, filtered.last.data]).to.eql([[], 1, '5ac396']);
        expect(filtered.finding('glitch-filter').summary).to.include(`1 on ${pin.toUpperCase()}`);
      }
    });
  }

  it('is weighed against the reply', () => {
    const summary = (bench: Bench) => bench.run(UNFILTERED, SAMPLE).finding('glitch').summary;
    expect(summary(spiked('cs', 35))).to.include('fits there having been none: SO carries on');
    const again = (so: string) => spiked('sck', 35, new Bench().frame(...READ).frame(READ[0], { so }));
    expect(summary(again('ff ff ff ff 5a c3 96'))).to.include(
      'fits there having been none: it is just what was expected',
    );
    expect(summary(again('ff ff ff ff 55 87 2c'))).to.include('does not fit');
  });

  it('turns the errors that would rest on it into doubt', () => {
    const bench = spiked('sck', 3, new Bench().frames(`${UNPROTECT} [06]`)).frame('20 00 00 00');
    expect(bench.run({}, SAMPLE).errors).to.eql([]);
    expect(bench.run({ filterGlitches: true }, SAMPLE).last.outcome).to.equal('done');
  });

  it('is not a short but real gap between frames', () => {
    only(new Bench().frame('06').frame('05 00', { gap: SAMPLE }).run({ part: undefined }, SAMPLE), 'tCSH');
    expect(
      new Bench().frame('06').frame('05 00', { gap: SAMPLE }).run({ part: GENERIC }, SAMPLE).warnings,
    ).to.eql([]);
  });
});
