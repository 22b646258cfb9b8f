// A six-pin capture, written out clock by clock. Every line is pulled up.
import { HIGH, type Level, LOW } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import { MS, NS } from '../../src/signal/time.ts';
import type { Trace } from '../../src/signal/trace.ts';

const HALF = 50 * NS;

const nibblesOf = (hex = '') => [...hex].map((digit) => parseInt(digit, 16));
const bitsOf = (hex = '') =>
  nibblesOf(hex).flatMap((nibble) => [3, 2, 1, 0].map((bit) => (nibble >> bit) & 1));

/** Steps such as "9f > ef4018; eb q000100ff; 2ms": bytes on SI, a reply on SO, and after "q" a digit for each clock of IO3 to IO0. */
export function lanes(text: string): Trace {
  const [cs, si, so, wp, hold] = Array.from({ length: 5 }, () => new SignalBuilder(HIGH));
  const sck = new SignalBuilder(LOW);
  let time = 10 * HALF;
  const drive = (at: number, nibble: number) =>
    [si, so, wp, hold].forEach((pin, lane) => pin.set(at, ((nibble >> lane) & 1) as Level));
  for (const step of text.replaceAll(' ', '').split(';')) {
    if (step.endsWith('ms')) {
      time += parseInt(step) * MS;
      continue;
    }
    const [, sent, reply, quad] = /^([\da-f]*)(?:>([\da-f]+))?(?:q([\da-f]+))?$/.exec(step)!;
    cs.set(time, LOW);
    for (const nibble of [
      ...bitsOf(sent).map((bit) => 0xe | bit),
      ...bitsOf(reply).map((bit) => 0xc | (bit << 1)),
      ...nibblesOf(quad),
    ]) {
      drive(time + 4 * NS, nibble);
      sck.set((time += HALF), HIGH);
      sck.set((time += HALF), LOW);
    }
    cs.set((time += HALF), HIGH);
    drive(time + 4 * NS, 0xf);
    time += 40 * HALF;
  }
  const pins = {
    cs: cs.build(),
    sck: sck.build(),
    si: si.build(),
    so: so.build(),
    wp: wp.build(),
    hold: hold.build(),
  };
  return { start: 0, end: time, pins, resolution: { ps: 2 * NS, source: 'file' } };
}
