import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { openBytes, readAll } from '../support/binary-files.ts';
import { capturePath, NEEDS_CAPTURES } from '../support/captures.ts';
import { checkJson } from '../support/cli.ts';

const bytesOf = (name: string) => new Uint8Array(readFileSync(capturePath(name)));

function csvRows(name: string) {
  const [, ...lines] = readFileSync(capturePath(name), 'utf8').trim().split(/\r?\n/);
  return lines.map((line) => line.split(',').map(Number));
}

/** Compares a wave in nanoseconds with a column of Logic's own CSV export, and gives the count of edges. */
function edgesAsInCsv(wave: string, rows: number[][], column: number) {
  const [initial, ...changes] = wave.split(' ');
  const expected = rows.filter((row, i) => i > 0 && row[column] !== rows[i - 1][column]);
  assert.deepEqual([Number(initial), changes.length], [rows[0][column], expected.length]);
  changes.forEach((change, i) => assert.ok(Math.abs(parseFloat(change) - expected[i][0] * 1e9) < 1, change));
  return changes.length;
}

async function suggestedPins(name: string) {
  const { suggestedPins = {} } = await openBytes(bytesOf(name));
  return Object.entries(suggestedPins)
    .map(([pin, { key }]) => `${pin}=${key}`)
    .join();
}

describe('real binary captures', NEEDS_CAPTURES, () => {
  it('reads a .sal file as Logic 2 exports it', async () => {
    const name = 'other/logic2_nrf24_spi.sal';
    const { waves, start, resolution } = await readAll(bytesOf(name));
    const rows = csvRows('other/logic2_nrf24_spi.csv');
    const counts = Object.entries(waves).map(([channel, wave], i) => [
      channel,
      edgesAsInCsv(wave, rows, i + 1),
    ]);
    assert.deepEqual(Object.fromEntries(counts.slice(4)), { csn: 512, sck: 8480, miso: 1414, mosi: 1076 });
    assert.deepEqual([start, resolution?.ps], [-1e10, 83_334]);
    assert.equal(await suggestedPins(name), 'cs=4,sck=5,si=7,so=6');
    const [first] = checkJson(capturePath(name)).report.transactions;
    assert.deepEqual([first.si, first.so], ['2303', '0e00']);
  });

  it('reads a digital binary export as its CSV', async () => {
    const { waves } = await readAll(bytesOf('other/logic2_cap1_digital_0.bin'));
    assert.equal(edgesAsInCsv(waves.capture, csvRows('other/logic2_cap1_digital.csv'), 1), 925);
  });

  it('reads an analog binary export', async () => {
    const [signal] = (await readAll(bytesOf('other/logic2_cap1_analog_1.bin'))).signals;
    assert.ok('volts' in signal);
    const first = Array.from(signal.volts.subarray(0, 3), (volts) => volts.toFixed(3));
    assert.deepEqual(
      [signal.volts.length, signal.period, first],
      [46_881, 6.4e6, ['2.499', '2.578', '2.657']],
    );
  });

  it('reads DSView version 2, with the pins of its decoder', async () => {
    const name = 'other/dsview_v2_spi.dsl';
    assert.equal(await suggestedPins(name), 'cs=0,sck=3,si=1,so=2');
    const { transactions, resolutionPs } = checkJson(capturePath(name)).report;
    assert.deepEqual([transactions.length, transactions[0].clocks, resolutionPs], [36, 272, 200_000]);
  });

  it('reads DSView version 3', async () => {
    const name = 'other/dsview_v3_demo.dsl';
    assert.equal(await suggestedPins(name), 'cs=13,sck=12,si=14,so=15');
    const { transactions } = checkJson(capturePath(name)).report;
    assert.deepEqual([transactions.length, transactions[0].si.slice(0, 12)], [4, '001100007902']);
  });

  it('reads an Icarus run that went through vcd2fst', () => {
    const { transactions, resolutionPs } = checkJson(
      capturePath('exports/derived_flash_erase_read.fst'),
    ).report;
    const opcodes = new Set(transactions.map(({ opcode }: { opcode: number }) => opcode));
    assert.deepEqual([[0x06, 0x20, 0x0b].filter((opcode) => !opcodes.has(opcode)), resolutionPs], [[], 0]);
  });

  it("knows Verilator's dump for a simulator's", async () => {
    const { waves, resolution } = await readAll(bytesOf('other/verilator_lz4.fst'));
    assert.ok('TOP.clk' in waves);
    assert.deepEqual(resolution, { ps: 0, source: 'simulator' });
  });
});
