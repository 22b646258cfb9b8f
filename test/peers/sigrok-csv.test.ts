import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { read } from '../support/capture-files.ts';
import { capturePath, NEEDS_CAPTURES, readCaptureAt } from '../support/captures.ts';

// At 16 MS/s the period is no whole number of nanoseconds, which sigrok's time column cuts short.
const SESSION = 'sigrok/byte_5a_cpol0_cpha0.sr';
const pins = { cs: 'CS#', sck: 'CLK', si: 'MOSI', so: 'MISO' };

for (const options of [
  '',
  ':label=channel',
  ':label=off',
  ':time=true',
  ':time=true:label=off',
  ':time=true:dedup=true:label=channel:trigger=true',
]) {
  test(`sigrok-cli -O csv${options} gives the edges of its session`, NEEDS_CAPTURES, async () => {
    const session = await readCaptureAt(capturePath(SESSION), { pins });
    const csv = execFileSync('sigrok-cli', ['-i', capturePath(SESSION), '-O', `csv${options}`]);
    const { trace } = await read(csv, { pins });
    assert.deepEqual(trace.pins, session.trace.pins);
    assert.deepEqual(trace.resolution, session.trace.resolution);
  });
}
