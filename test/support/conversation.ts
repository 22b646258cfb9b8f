// Captures in which the flash answers. Each frame is the host's bytes, and after " > " the flash's reply.
import { HIGH, LOW } from '../../src/signal/signal.ts';
import type { Trace } from '../../src/signal/trace.ts';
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

export const dumpOf = (frames: string[]) => vcdOf(benchOf(frames).trace(), 'Icarus Verilog');

/** A capture at 100 MS/s with a spike on SCK inside an ID, which comes out right all the same. */
export function unseenSpike() {
  const bench = benchOf(['05 > 10', '9f > 1f4502']);
  const time = bench.rises[10] + 70_000;
  return vcdOf(
    bench
      .set('sck', time, HIGH)
      .set('sck', time + 10_000, LOW)
      .trace(10_000),
    'An analyzer',
  );
}

function vcdOf({ pins, end }: Trace, writer: string) {
  const signals = Object.entries(pins);
  const changes = signals
    .flatMap(([pin, { times, levels }]) => Array.from(times, (time, i) => ({ time, text: levels[i] + pin })))
    .sort((a, b) => a.time - b.time);
  return [
    `$version ${writer} $end $timescale 1ps $end`,
    ...signals.map(([pin]) => `$var wire 1 ${pin} ${pin} $end`),
    '$enddefinitions $end #0',
    ...signals.map(([pin, { initial }]) => initial + pin),
    ...changes.map(({ time, text }) => `#${time}\n${text}`),
    `#${end}\n`,
  ].join('\n');
}
