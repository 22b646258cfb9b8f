// The expected values are those in the captures' README.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { nodeInflate } from '../../src/cli/node-files.ts';
import { analyze } from '../../src/engine/analyze.ts';
import type { Voltages } from '../../src/formats/format.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import type { PinAssignment } from '../../src/signal/trace.ts';
import { openBytes } from '../support/binary-files.ts';
import { read, refusal } from '../support/capture-files.ts';
import { capturePath, NEEDS_CAPTURES, readCaptureAt } from '../support/captures.ts';

/** Every channel of a table by its name, whether or not it is an SPI bus. */
async function channelsOf(name: string) {
  const opened = await openBytes(readFileSync(capturePath(name)), { chunkSize: 1 << 16 });
  const wires = opened.channels.map((channel) => ({ channel, bit: 0 }));
  const { signals, warnings } = await opened.read(wires, () => undefined);
  assert.deepEqual(warnings, []);
  return Object.fromEntries(opened.channels.map((channel, i) => [channel.name, signals[i]]));
}

async function decode(name: string, pins?: PinAssignment) {
  const { trace } = await readCaptureAt(capturePath(name), { pins });
  const analysis = analyze(trace);
  return { trace, frames: Array.from(analysis.transactions.start, (_, i) => readTransaction(analysis, i)) };
}

test('a Logic 2 export gives its edges, its first frame and its sample rate', NEEDS_CAPTURES, async () => {
  const { trace, frames } = await decode('other/logic2_nrf24_spi.csv', { cs: 'csn' });
  const { cs, sck, si, so } = trace.pins;
  assert.deepEqual(
    [cs, sck, si, so].map((pin) => pin?.times.length),
    [512, 8480, 1076, 1414],
  );
  assert.deepEqual([bytesToHex(frames[0].si), bytesToHex(frames[0].so)], ['2303', '0e00']);
  assert.ok(trace.resolution.ps >= 83_333 && trace.resolution.ps < 85_000, `${trace.resolution.ps}`);
});

test('Logic 2 exports with ISO times and with default names give their edges', NEEDS_CAPTURES, async () => {
  assert.equal((await channelsOf('other/logic2_iso_time_74hc595.csv')).CLK.times?.length, 226);
  assert.equal((await channelsOf('other/logic2_cap1_digital.csv'))['Channel 0'].times?.length, 925);
});

test('a Logic 1 export gives its frames', NEEDS_CAPTURES, async () => {
  const { frames } = await decode('other/logic1_radio_spi_mode1_head.csv', { cs: 'SPI_SS', sck: 'SPI_CLK' });
  assert.equal(frames.length, 233);
});

test('a Scanalogic export gives its reads of 16 bytes at 0', NEEDS_CAPTURES, async () => {
  const pins = { cs: 'CH3 CH 3', sck: 'CH2 CH 2', si: 'CH1 CH 1' };
  const { trace, frames } = await decode('exports/scanalogic2_ss2_spiflash_read16.csv', pins);
  assert.equal(trace.pins.cs.times[0], 4_647_800_000);
  assert.deepEqual(
    new Set(frames.map(({ opcode, address, clocks }) => `${opcode} ${address} ${clocks}`)),
    new Set(['3 0 160']),
  );
});

const ANALOG = [
  ['logic2_cap1_analog', 'Channel 1', 46_881, -4_508_000, 6_400_000, [2.499, 2.578, 2.657]],
  ['rigol_ds1054z_uart', 'CH2', 60_000, -1_200_000_000, 40_000, [3.1, 3.1, 3.1]],
  ['keysight_2ch', '2', 2000, -1_000_000, 1000, [-201.00502e-6, 0, 0]],
] as const;
for (const [name, channel, count, start, period, first] of ANALOG) {
  test(`${name}.csv gives its voltages`, NEEDS_CAPTURES, async () => {
    const { volts, ...timing } = (await channelsOf(`other/${name}.csv`))[channel] as Voltages;
    assert.deepEqual([volts.length, timing], [count, { start, period }]);
    assert.deepEqual(volts.slice(0, 3), Float32Array.from(first));
  });
}

test('a USBee decode says what to export instead', NEEDS_CAPTURES, async () => {
  const reading = readCaptureAt(capturePath('exports/usbee_sx_spiflash_read16_decode_hex.csv'));
  await assert.rejects(reading, /holds no edges\. Export the raw samples/);
});

test("Node's inflater tells a gzip file that is cut off from one that is damaged", async () => {
  const packed = gzipSync('Time [us],CS,SCK\n0,1,0\n1,0,0\n2,0,1\n');
  const options = { inflate: nodeInflate };
  assert.equal((await read(packed, options)).trace.end, 2e6);
  assert.match((await refusal(packed.subarray(0, -3), options)).message, /gzip file ends early/);
  packed[packed.length - 6] ^= 1;
  assert.match((await refusal(packed, options)).message, /gzip file is damaged/);
});
