import { equal, match, throws } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { it } from 'node:test';
import { checkTrace, checkWording } from '../fuzz/oracle.ts';
import { TARGETS } from '../fuzz/targets.ts';
import { pulses } from '../support/probes.ts';

it('every parser reads some mutated inputs, refuses others, and fails on none', () => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'test/fuzz/run.ts', '--runs', '200'],
    { encoding: 'utf8' },
  );
  equal(status, 0, stdout + stderr);
  for (const parser of Object.keys(TARGETS))
    match(stdout, new RegExp(`^${parser}: 200 inputs, [1-9]\\d* read, [1-9]\\d* refused, 0 faults`, 'm'));
});

it('the fuzzer notices unsound traces and raw values', () => {
  const traceOf = (...times: number[]) => {
    const pins = { cs: pulses(1, times), sck: pulses(0, []) };
    return { start: 0, end: 10, pins, resolution: { ps: 1, source: 'file' } } as const;
  };
  checkTrace(traceOf(1, 10));
  for (const time of [0, 1.5, 11, NaN]) throws(() => checkTrace(traceOf(time)));
  checkWording('SI is at an undefined level.');
  for (const text of ['at line undefined.', 'NaN ns', 'Infinity Hz']) throws(() => checkWording(text));
});
