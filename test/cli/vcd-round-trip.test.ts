import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { readCapture } from '../../src/formats/read-capture.ts';
import { writeVcd } from '../../src/formats/vcd/write.ts';
import { exportedTrace } from '../../src/report/exported-trace.ts';
import type { Level } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import type { Trace } from '../../src/signal/trace.ts';
import { capturePath, NEEDS_CAPTURES, readCaptureAt } from '../support/captures.ts';
import { play } from '../support/play.ts';

async function readBack(trace: Trace, pins = {}) {
  const file = fileFromBytes(Buffer.from([...writeVcd(trace)].join('')), 'trace.vcd');
  return (await readCapture([file], { pins })).trace;
}

const verdicts = ({ verdict, timing, findings }: Analysis) => ({
  verdict,
  timing: timing.map((each) => [each.symbol, each.verdict, each.worst?.ps]),
  // An export lacks the spikes that the filter removed.
  findings: findings
    .filter(({ rule }) => rule !== 'glitch-filter')
    .map(({ rule, severity, count }) => [rule, severity, count]),
});

test('levels, times and the resolution survive, also from before time 0', async () => {
  const level = fc.constantFrom<Level>(0, 1, 2, 3);
  const wire = fc.tuple(level, fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), level), { maxLength: 20 }));
  const resolution = fc.oneof(fc.constantFrom(0, 1, 2000, 41_667, 1e6), fc.integer({ min: 1, max: 2e9 }));
  const starts = fc.integer({ min: -300, max: 300 });
  await fc.assert(
    fc.asyncProperty(
      wire,
      wire,
      resolution,
      starts,
      fc.constantFrom(1, 500, 1e4, 1e9),
      async (cs, sck, ps, first, step) => {
        const traceFrom = (start: number): Trace => {
          const [csSignal, sckSignal] = [cs, sck].map(([initial, changes]) => {
            const builder = new SignalBuilder(initial);
            let time = start;
            for (const [gap, next] of changes) builder.set((time += gap * step), next);
            return builder.build();
          });
          const pins = { cs: csSignal, sck: sckSignal };
          return {
            start,
            end: start + 180 * step,
            pins,
            resolution: { ps, source: ps ? 'file' : 'simulator' },
          };
        };
        const read = await readBack(traceFrom(first * step), { cs: 'cs_n', sck: 'sck' });
        assert.deepEqual(read, traceFrom(Math.max(0, first * step)));
      },
    ),
    { seed: 7 },
  );
});

test("a bench without a flash keeps what its host sends on SO, and loses the model's replies", async () => {
  const { pins, start, end } = play('unprotect 0\nwrite-enable\ndual-program 0 "Hi"\n').trace;
  const bench = analyze({ pins, start, end, resolution: { ps: 0, source: 'simulator' } });
  assert.equal(bench.soSource, 'model');
  const again = analyze(await readBack(exportedTrace(bench).trace));
  assert.deepEqual([...again.transactions.data], [0x48, 0x69]);
  assert.deepEqual(verdicts(again), verdicts(bench));
});

test('real captures get the same verdicts from their VCD', NEEDS_CAPTURES, async () => {
  const names = readdirSync(capturePath('sigrok')).filter((name) =>
    /^(byte_5a|dualio|fm25|w25q80dv_erase).*\.sr$/.test(name),
  );
  assert.ok(names.length > 5);
  for (const name of names) {
    const analysis = analyze((await readCaptureAt(capturePath(`sigrok/${name}`))).trace);
    assert.deepEqual(
      verdicts(analyze(await readBack(exportedTrace(analysis).trace))),
      verdicts(analysis),
      name,
    );
  }
});
