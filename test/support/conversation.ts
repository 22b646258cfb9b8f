// Captures in which the flash answers. Each frame is the host's bytes, and after " > " the flash's reply.
import { Bench } from './bench.ts';

export const READY = '05 > 00';

/** A program or an erase that the status shows to have run. */
export const confirmed = (frame: string) => ['06', frame, '05 > 03', READY];

/** A program, in frame 2, after which nothing shows what became of it. */
export const OPEN_WRITE = ['9f > ef4018', '06', '02 00 10 00 48 69'];

export function benchOf(frames: string[]) {
  const bench = new Bench();
  for (const frame of frames) {
    const [si, so] = frame.split(' > ');
    if (so) bench.frame(si + so.replace(/\S\S/g, '00'), { so: si.replace(/\S\S/g, 'ff') + so });
    else bench.frame(si);
  }
  return bench;
}

export function dumpOf(frames: string[]) {
  const { pins, end } = benchOf(frames).trace();
  const signals = Object.entries(pins);
  const changes = signals
    .flatMap(([pin, { times, levels }]) => Array.from(times, (time, i) => ({ time, text: levels[i] + pin })))
    .sort((a, b) => a.time - b.time);
  return [
    '$version Icarus Verilog $end $timescale 1ps $end',
    ...signals.map(([pin]) => `$var wire 1 ${pin} ${pin} $end`),
    '$enddefinitions $end #0',
    ...signals.map(([pin, { initial }]) => initial + pin),
    ...changes.map(({ time, text }) => `#${time}\n${text}`),
    `#${end}\n`,
  ].join('\n');
}
