// Scenarios as an instrument would record them.
import { strToU8, zipSync } from 'fflate';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { HIGH, type Level, LOW, type Signal } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import { play } from './play.ts';

export function mapSignal(signal: Signal, levelOf: (level: Level) => Level, delay = 0): Signal {
  const builder = new SignalBuilder(levelOf(signal.initial));
  signal.times.forEach((time, i) => builder.set(time + delay, levelOf(signal.levels[i] as Level)));
  return builder.build();
}

export const inverse = (signal: Signal) => mapSignal(signal, (level) => (level === LOW ? HIGH : LOW));

export function pulses(initial: Level, times: readonly number[]): Signal {
  const builder = new SignalBuilder(initial);
  for (const time of times) builder.set(time, builder.level === LOW ? HIGH : LOW);
  return builder.build();
}

/** Splits CS between two devices: frames whose index passes `isFirst`, and the rest. */
export function splitSelect(cs: Signal, isFirst: (frame: number) => boolean) {
  const half = (side: boolean) =>
    pulses(
      HIGH,
      [...cs.times].filter((_, i) => isFirst(i >> 1) === side),
    );
  return [half(true), half(false)];
}

/** The six pins of a scenario, each with a pull-up. */
export function probed(scenario: string) {
  const analysis = play(scenario);
  const pulledUp = Object.entries(analysis.trace.pins).map(([pin, signal]) => [
    pin,
    mapSignal(signal, (level) => (level === LOW ? LOW : HIGH)),
  ]);
  return { analysis, end: analysis.trace.end, pins: Object.fromEntries(pulledUp) as Record<string, Signal> };
}

/** A name may be a path: "tb.dut.a". */
export function vcdOf(channels: Record<string, Signal>, end: number) {
  const entries = Object.entries(channels);
  const declarations = entries.map(([path], id) => {
    const scopes = path.split('.');
    const variable = `$var wire 1 v${id} ${scopes.pop()} $end`;
    return scopes.reduceRight(
      (inner, scope) => `$scope module ${scope} $end ${inner} $upscope $end`,
      variable,
    );
  });
  const changes = entries
    .flatMap(([, { initial, times, levels }], id) => [
      { time: 0, text: `${initial}v${id}` },
      ...[...times].map((time, i) => ({ time, text: `${levels[i]}v${id}` })),
    ])
    .filter(({ time }) => time <= end)
    .sort((a, b) => a.time - b.time)
    .map(({ time, text }) => `#${time} ${text}`);
  return ['$timescale 1ps $end', ...declarations, '$enddefinitions $end', ...changes, `#${end}`, ''].join(
    '\n',
  );
}

/** Straight ramps of `ramp` ps, centred on the edges, between 0 and `high` volts. */
export function voltsOf(
  { initial, times, levels }: Signal,
  count: number,
  period: number,
  ramp: number,
  high = 1.8,
) {
  const volts = new Float32Array(count).fill(initial * high);
  times.forEach((time, edge) => {
    for (let i = Math.max(0, Math.ceil((time - ramp / 2) / period)); i < count; i++) {
      const done = Math.min(1, (i * period - time) / ramp + 0.5);
      volts[i] = high * (levels[edge] === HIGH ? done : 1 - done);
      if (i * period > (times[edge + 1] ?? Infinity)) break;
    }
  });
  return volts;
}

/** A sigrok session of analog channels at 2 GS/s. */
export function analogSession(channels: Record<string, Float32Array>) {
  const entries = Object.entries(channels);
  const names = entries.map(([name], i) => `analog${i + 1}=${name}\n`).join('');
  const metadata = `[device 1]\nsamplerate=2 GHz\ntotal analog=${entries.length}\n${names}`;
  const samples = entries.map(([, volts], i) => [`analog-1-${i + 1}-1`, new Uint8Array(volts.buffer)]);
  return zipSync(
    { version: strToU8('2'), metadata: strToU8(metadata), ...Object.fromEntries(samples) },
    { level: 0 },
  );
}

export function sentBytes(analysis: Analysis) {
  return Array.from(analysis.transactions.start, (_, i) => bytesToHex(readTransaction(analysis, i).si));
}
