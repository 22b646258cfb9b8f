import { expect } from 'chai';
import { strToU8 } from 'fflate';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { HIGH, LOW, type Signal } from '../../src/signal/signal.ts';
import { sliceTrace } from '../../src/signal/trace.ts';
import { readOrRecall } from '../../src/worker/kept-capture.ts';
import { read } from '../support/capture-files.ts';
import { PERIOD, plainBus } from '../support/plain-bus.ts';
import { inverse, mapSignal, pulses, splitSelect, vcdOf } from '../support/probes.ts';

const READ = '03 00 10 00 > 48 65';
const CONVERSION = '01 80 00';
const delayed = (signal: Signal, delay: number) => mapSignal(signal, (level) => level, delay);

describe('other chip selects', () => {
  const { pins, end } = plainBus(['9F > EF 40 18', CONVERSION, READ, READ, CONVERSION, READ]);
  const { sck, si, so } = pins;
  const [, cs] = splitSelect(pins.cs, (frame) => frame === 1 || frame === 4);
  const [overlapping] = splitSelect(pins.cs, (frame) => [1, 3, 4].includes(frame));
  const shared = (others: Record<string, Signal>) => vcdOf({ cs, sck, si, so, ...others }, end);

  for (const [name, signal] of Object.entries({ X: overlapping, Y: inverse(overlapping) })) {
    it(`gives ${name} active low, though it overlaps a frame`, async () => {
      const { trace, otherSelects, warnings } = await read(shared({ [name]: signal }));
      expect([otherSelects, warnings]).to.eql([[name], []]);
      expect(trace.otherSelects).to.eql([{ name, signal: overlapping }]);
    });
  }

  it('takes no converter for the flash, though its frames start with 01h', async () => {
    const bus = plainBus([...Array(9).fill(CONVERSION), '9F > EF 40 18']);
    const [theirs, ours] = splitSelect(bus.pins.cs, (frame) => frame < 9);
    for (const [other, flash] of [
      ['A', 'B'],
      ['ss1', 'ss'],
    ]) {
      const text = vcdOf({ [other]: theirs, [flash]: ours, C: bus.pins.sck, D: bus.pins.si }, bus.end);
      const capture = await read(text);
      expect([capture.pins.cs, capture.otherSelects, capture.warnings]).to.eql([flash, [other], []]);
    }
  });

  it('finds one that is first used late in a long capture', async () => {
    const bus = plainBus([...Array(1500).fill(READ), CONVERSION]);
    const [X, flash] = splitSelect(bus.pins.cs, (frame) => frame === 1500);
    const { trace } = await read(vcdOf({ ...bus.pins, cs: flash, X }, bus.end));
    expect(trace.otherSelects).to.eql([{ name: 'X', signal: X }]);
  });

  it('is copied by the worker, and cut with the trace', async () => {
    const files = [fileFromBytes(strToU8(shared({ X: overlapping })), 'bus.vcd')];
    const [first, { trace }] = [await readOrRecall(1, files), await readOrRecall(1, files)];
    expect(trace.otherSelects).to.eql(first.trace.otherSelects);
    const [{ signal }] = sliceTrace(trace, overlapping.times[0], overlapping.times[1]).otherSelects!;
    expect([signal.initial, signal.times.length]).to.eql([LOW, 1]);
  });

  describe('with no clocks of their own', () => {
    const lone = plainBus(['9F > EF 40 18', READ, READ, READ, READ]);
    const { times } = lone.pins.cs;
    const once = pulses(HIGH, [times[4] - 3 * PERIOD, times[5] + 3 * PERIOD]);
    const selectsOf = async (others: Record<string, Signal>) =>
      (await read(vcdOf({ ...lone.pins, ...others }, lone.end))).otherSelects;

    it('are taken by name alone', async () => {
      expect(await selectsOf({ sd_cs: once, X: delayed(once, 1000) })).to.eql(['sd_cs']);
    });

    const clock = delayed(plainBus([READ]).pins.sck, times[4] - 10 * PERIOD);
    const NO_SELECTS = {
      'a delayed CS': { core_cs: delayed(lone.pins.cs, PERIOD) },
      'an inverted CS': { core_cs: delayed(inverse(lone.pins.cs), PERIOD) },
      'one source of CS': { xip_cs: splitSelect(lone.pins.cs, (frame) => frame > 2)[0] },
      'a select that is tied low': { lcd_cs: pulses(LOW, []) },
      'the select of another clock': { lcd_cs: once, X: clock },
      'a select that is named with another clock': { lcd_cs: once, lcd_sck: pulses(LOW, []) },
    };
    for (const [kind, others] of Object.entries(NO_SELECTS))
      it(`are not ${kind}`, async () => expect(await selectsOf(others)).to.eql([]));
  });
});
