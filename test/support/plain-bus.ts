// A mode 0 bus that carries any bytes, for finding pins. Nothing here knows what a flash would answer.
import { levelAt } from '../../src/signal/search.ts';
import { HIGH, type Level, LOW, type Signal } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import type { TimeSpan } from '../../src/signal/time.ts';

export const PERIOD = 100_000;

const bitsOf = (hex: string) =>
  (hex.match(/\w\w/g) ?? []).flatMap((byte) =>
    [...parseInt(byte, 16).toString(2).padStart(8, '0')].map((bit) => Number(bit) as Level),
  );

/** In "9F > C2 20 15", the host sends 9Fh, and then zeros while the reply comes. SO is pulled up. */
export function plainBus(frames: readonly string[], soDelay = 7000) {
  const [cs, sck, si, so] = ([HIGH, LOW, LOW, HIGH] as const).map((level) => new SignalBuilder(level));
  const replies: TimeSpan[] = [];
  let time = 10 * PERIOD;
  for (const frame of frames) {
    const [sent, reply = []] = frame.split('>').map(bitsOf);
    cs.set(time, LOW);
    time += PERIOD;
    const start = time + sent.length * PERIOD + soDelay;
    for (let clock = 0; clock < sent.length + reply.length; clock++, time += PERIOD) {
      si.set(time + 3000, sent[clock] ?? LOW);
      if (clock >= sent.length) so.set(time + soDelay, reply[clock - sent.length]);
      sck.set(time + PERIOD / 2, HIGH);
      sck.set(time + PERIOD, LOW);
    }
    cs.set((time += PERIOD), HIGH);
    so.set(time + soDelay, HIGH);
    if (reply.length > 0) replies.push({ start, end: time + soDelay });
    time += 10 * PERIOD;
  }
  return { pins: { cs: cs.build(), sck: sck.build(), si: si.build(), so: so.build() }, replies, end: time };
}

/** `driven` within the spans, and `floating` outside them. */
export function overlay(driven: Signal, spans: readonly TimeSpan[], floating: Signal): Signal {
  const builder = new SignalBuilder(floating.initial);
  const times = [...driven.times, ...floating.times, ...spans.flatMap(({ start, end }) => [start, end])];
  for (const time of times.sort((a, b) => a - b)) {
    const isDriven = spans.some(({ start, end }) => start <= time && time < end);
    builder.set(time, levelAt(isDriven ? driven : floating, time));
  }
  return builder.build();
}
