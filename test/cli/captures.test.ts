import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { analyze } from '../../src/engine/analyze.ts';
import { readTransaction } from '../../src/engine/query/transactions.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import type { PinAssignment } from '../../src/signal/trace.ts';
import { capturePath, NEEDS_CAPTURES, readCaptureAt } from '../support/captures.ts';

async function decode(name: string, pins?: PinAssignment) {
  const capture = await readCaptureAt(capturePath(name), { pins });
  const analysis = analyze(capture.trace);
  const frames = Array.from(analysis.transactions.start, (_, i) => readTransaction(analysis, i));
  assert.deepEqual(capture.warnings, []);
  return { ...capture, frames };
}

const DECODED_BY_SIGROK = [
  'adesto_at25sf041',
  'dualioreads',
  'fm25q32_esp32_write',
  'mx25l1605d_probe',
  'mx25l1605d_read',
  'w25q80dv_erase_and_writes',
  'w25q80dv_erase_without_wren',
];
for (const name of DECODED_BY_SIGROK) {
  test(`${name}.sr gives the bytes that sigrok-cli decodes`, NEEDS_CAPTURES, async () => {
    const table = gunzipSync(readFileSync(capturePath(`sigrok/${name}.frames.tsv.gz`)));
    const expected = table.toString().trimEnd().split('\n');
    const { frames, trace } = await decode(`sigrok/${name}.sr`);
    // sigrok lists the frames that finish and hold a whole byte.
    const rows = frames
      .filter(({ si, end }) => si.length > 0 && end < trace.end)
      .map(({ start, end, si, so }) =>
        [start / trace.resolution.ps, end / trace.resolution.ps, bytesToHex(si), bytesToHex(so)].join('\t'),
      );
    expected.forEach((row, i) => assert.equal(rows[i], row, `frame ${i}: ${rows[i]} is not ${row}`));
    assert.equal(rows.length, expected.length);
  });
}

test('IO2 and IO3 of a quad capture are WP and HOLD', NEEDS_CAPTURES, async () => {
  const { pins } = await readCaptureAt(capturePath('sigrok/fm25q32_esp32_quad_boot.sr'));
  assert.deepEqual(pins, { cs: 'CS', sck: 'CLK', si: 'IO0', so: 'IO1', wp: 'IO2', hold: 'IO3' });
});

test('sparse probe numbers keep their bits', NEEDS_CAPTURES, async () => {
  const { frames } = await decode('sigrok/fm25q32_dual_io_read.sr');
  assert.deepEqual([frames[0].opcode, frames[0].clocks], [0xbb, 8 + 12 + 4 + 32 * 4]);
});

test('a ChronoVu VCD holds four reads of 16 bytes', NEEDS_CAPTURES, async () => {
  const name = 'exports/chronovu_la8_spiflash_read16.vcd';
  const { frames, trace } = await decode(name, { cs: 'Channel_7', sck: 'Channel_3', si: 'Channel_1' });
  const reads = frames.map(({ opcode, address, clocks }) => [opcode, address, clocks]);
  assert.deepEqual(reads, Array(4).fill([0x03, 0, 32 + 16 * 8]));
  assert.deepEqual(trace.resolution, { ps: 10_000, source: 'grid' });
});

test('a LeCroy VCD is on a grid of 800 ps and holds 1,137 reads', NEEDS_CAPTURES, async () => {
  const { frames, trace, pins } = await decode('exports/derived_lecroy_qspi_flash.vcd');
  assert.deepEqual(pins, { cs: 'CS#', sck: 'SCK', si: 'DQ0', so: 'DQ1', wp: 'DQ2', hold: 'DQ3' });
  assert.deepEqual(trace.resolution, { ps: 800, source: 'grid' });
  const [first] = frames;
  assert.deepEqual(
    [first.opcode, first.address, bytesToHex(first.so.subarray(4, 8))],
    [0x03, 0x20, '665599aa'],
  );
  assert.equal(frames.filter(({ opcode }) => opcode === 0x6b).length, 1136);
});

test("the flash's pins are found in Icarus dumps of whole designs", NEEDS_CAPTURES, async () => {
  const erase = await decode('exports/icarus_flash_block_erase.vcd');
  assert.deepEqual(Object.values(erase.pins).slice(0, 4), ['cs_n', 'sclk', 'io[0]', 'io[1]']);
  assert.deepEqual(erase.trace.resolution, { ps: 0, source: 'simulator' });
  assert.deepEqual(
    erase.frames.map(({ opcode }) => opcode),
    [0x06, 0xd8],
  );

  const read = await decode('exports/icarus_flash_fast_read.vcd');
  assert.deepEqual(Object.values(read.pins).slice(0, 4), ['cs_n', 'sclk', 'io0', 'io1']);
  assert.deepEqual([read.frames[0].opcode, read.frames[0].clocks], [0x0b, 73]);
});

test('a vector that Questa split into bits equals the whole one', NEEDS_CAPTURES, async () => {
  const pins = { cs: 'test.count[1]', sck: 'clk', si: 'dut.count[1]' };
  const { trace } = await readCaptureAt(capturePath('other/questa_split_vector.vcd'), { pins });
  assert.ok(trace.pins.cs.times.length > 2);
  assert.deepEqual(trace.pins.cs, trace.pins.si);
});
