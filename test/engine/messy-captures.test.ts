// What probes, power and the recording itself add to a working host's traffic.
import { expect } from 'chai';
import fc from 'fast-check';
import { explainTransaction } from '../../src/analysis/query/explain.ts';
import { flashImageOf } from '../../src/analysis/query/memory-image.ts';
import { levelAt, sliceSignal } from '../../src/signal/search.ts';
import { HIGH, LOW, type Signal } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import { NS, US } from '../../src/signal/time.ts';
import type { PinName, Pins, Trace } from '../../src/signal/trace.ts';
import { checked, recorded, SAMPLE, traffic } from '../support/analyzer.ts';
import { Bench } from '../support/bench.ts';

const WORKING = '9f > 1f4502; 05 > 10; 06; 02 000100 5ac3; 05 > 11; 1ms; 05 > 10; 03 000100 > 5ac3';
const CLEAN = { errors: [], warnings: [], protocol: 'pass' };

const withPins = (trace: Trace, change: (signal: Signal, pin: PinName) => Signal): Trace => ({
  ...trace,
  pins: Object.fromEntries(
    Object.entries(trace.pins).map(([pin, signal]) => [pin, change(signal, pin as PinName)]),
  ) as Pins,
});

function spike(bench: Bench, pin: 'cs' | 'sck', clock: number) {
  const time = bench.rises[clock] + 70 * NS;
  return bench.set(pin, time, HIGH).set(pin, time + SAMPLE, LOW);
}

it("a cheap analyzer proves the protocol and the host's timing, and leaves only the flash's open", () => {
  const trace = recorded(traffic(WORKING, new Bench({ period: 800 * NS })), 40 * NS);
  expect(checked(trace)).to.deep.include({
    ...CLEAN,
    hostTiming: 'pass',
    flashTiming: 'inconclusive',
    capture: 'sound',
  });
});

it('a sample of skew on any channel changes nothing', () => {
  const pins = fc.constantFrom<PinName>('cs', 'sck', 'si', 'so');
  const property = fc.property(
    pins,
    fc.constantFrom(-1, 1),
    fc.constantFrom(2, 4, 10),
    (skewed, sign, period) => {
      const trace = recorded(traffic(WORKING, new Bench({ period: 60 * NS, csHold: 30 * NS })), period * NS);
      const shift = (signal: Signal, pin: PinName) =>
        pin === skewed ? { ...signal, times: signal.times.map((time) => time + sign * period * NS) } : signal;
      expect(checked(withPins(trace, shift))).to.deep.include(CLEAN);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 60 });
});

it('a flash that is slow at every edge fails its own timing, and in a dump that is only a warning', () => {
  const bench = traffic('9f > 1f4502', new Bench({ soDelay: 12 * NS }));
  const answers = { protocol: 'pass', hostTiming: 'pass', flashTiming: 'fail' };
  expect(checked(recorded(bench, 2 * NS))).to.deep.include({ ...answers, errors: ['tV'] });
  expect(checked(bench.trace())).to.deep.include({ ...answers, errors: [], warnings: ['tV'] });
});

it('noise on a floating SO says nothing about the clock, and hides no sleeping chip', () => {
  const noisy = (text: string) => {
    const bench = new Bench({ period: 600 * NS });
    for (const step of text.split(';')) {
      traffic(step, bench);
      const floating = step.includes('>') ? bench.rises.slice(0, 7) : bench.rises;
      for (const rise of floating) bench.set('so', rise + 100 * NS, LOW).set('so', rise + 200 * NS, HIGH);
    }
    return checked(recorded(bench, 100 * NS));
  };
  expect(noisy('9f > 1f4502; 06; 04')).to.deep.include({ ...CLEAN, capture: 'sound' });
  expect(noisy('9f > 1f4502; b9; 03 000000 0000').errors).to.eql(['powered-down']);
});

describe('the glitch filter', () => {
  const READ = '9f > ef4018; 03 000100 > 5ac396';

  it('applies by itself where the reply carries on, says so, and can be turned off', () => {
    const bench = spike(traffic(READ), 'cs', 35);
    const filtered = checked(bench);
    expect(filtered).to.deep.include(CLEAN);
    expect([filtered.last.data, filtered.finding('glitch-filter').count]).to.eql(['5ac396', 1]);
    expect(checked(bench, { filterGlitches: false })).to.deep.include({
      warnings: ['glitch'],
      capture: 'doubtful',
    });
  });

  it('applies where a write ran, and not where it was lost', () => {
    const after = (rest: string) =>
      checked(traffic(rest, spike(traffic('9f > ef4018; 06; 02 000100 5a'), 'sck', 20)));
    expect(after('05 > 03')).to.deep.include(CLEAN);
    expect(after('05 > 02; 03 000100 > ff')).to.deep.include({
      errors: [],
      warnings: ['glitch'],
      protocol: 'inconclusive',
    });
  });

  it('stays off where the reply stops at the spike', () => {
    expect(checked(spike(traffic('9f > ef4018; 03 000100 > 5affff'), 'cs', 40)).warnings).to.eql(['glitch']);
  });

  it('leaves a gap of one sample between two whole commands, even under a steady clock', () => {
    const bench = new Bench({ period: 400 * NS, csSetup: 100 * NS, csHold: 260 * NS }).wait(20 * NS);
    bench.frame('06').frame('05 00', { gap: 40 * NS, so: 'ff 02' });
    for (const filterGlitches of [undefined, true]) {
      const { frames, warnings } = checked(recorded(bench, 40 * NS), { filterGlitches });
      expect([frames.map(({ opcode }) => opcode), warnings]).to.eql([[0x06, 0x05], []]);
    }
  });
});

it('a doubtful frame drops nothing from the image of a trace that enables no write', () => {
  const imageOf = (text: string) =>
    flashImageOf(checked(spike(traffic(`${text}; 03 000200 > ff`), 'sck', 3)).analysis);
  expect(imageOf('9f > ef4018; 03 000100 > 5ac3').totals.read).to.equal(2);
  expect(imageOf('9f > ef4018; 03 000100 > 5ac3; 06').totals.read).to.equal(0);
});

it('noise at power-up raises nothing', () => {
  const pulses = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 2, maxLength: 14 });
  const property = fc.property(pulses, (widths) => {
    const bench = new Bench().set('cs', US, LOW);
    let time = US;
    for (const [index, width] of widths.entries()) {
      time += width * SAMPLE;
      bench.set('sck', time, index % 2 ? LOW : HIGH).set('si', time, width % 2 ? HIGH : LOW);
    }
    bench
      .set('sck', time + SAMPLE, LOW)
      .set('cs', time + SAMPLE, HIGH)
      .wait(time + 100 * US);
    expect(checked(traffic(WORKING, bench))).to.deep.include(CLEAN);
  });
  fc.assert(property, { seed: 4, numRuns: 60 });
});

it('a recording that starts within a frame raises nothing, also where all pins jump there from made-up levels', () => {
  const bench = traffic('03 012345 > 5ac396a5');
  const [from, to] = [bench.rises[0], bench.rises[60]];
  const whole = recorded(traffic(WORKING, bench));
  for (let jump = from; jump < to; jump += 13 * SAMPLE) {
    for (const madeUp of [LOW, HIGH] as const) {
      const openedAt = (signal: Signal) => {
        const builder = new SignalBuilder(madeUp);
        builder.set(jump, levelAt(signal, jump));
        builder.append(sliceSignal(signal, jump, whole.end));
        return builder.build();
      };
      expect(checked(withPins(whole, openedAt)), `${madeUp} until ${jump}`).to.deep.include(CLEAN);
    }
  }
});

it('the ones with which boot code leaves continuous read are named as that', () => {
  const result = checked(
    traffic('9f > ef4018', new Bench().frame('ff'.repeat(8)).frame('ff', { clocks: 2 })),
  );
  expect(result).to.deep.include(CLEAN);
  for (const frame of [0, 1])
    expect(explainTransaction(result.analysis, frame)).to.include('continuous-read mode');
});

it('a trace with no reply, no command, or data that the chip dropped does not pass', () => {
  for (const text of ['03 000000 > ffff', 'ff; ff', '9f > 1f4502; 06 123456'])
    expect(checked(text), text).to.include({ protocol: 'inconclusive', verdict: 'inconclusive' });
});
