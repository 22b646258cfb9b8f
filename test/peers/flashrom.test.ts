import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { outcomeOf } from '../../src/analysis/query/transactions.ts';
import { LiveChip } from '../../src/engine/live-chip.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { NS } from '../../src/signal/time.ts';
import { scratchFile } from '../support/cli.ts';
import { flashrom } from './serprog/flashrom.ts';
import { type BridgeTiming, PinBridge } from './serprog/pin-bridge.ts';

const SIZE = 2 ** 20;
const IMAGE = createHash('shake256', { outputLength: SIZE }).update('spiscope').digest();
const NAMED = ['-c', 'AT25DL081'];

/** A new chip on a programmer. It stays powered from one run of flashrom to the next. */
function newChip(timing: Partial<BridgeTiming> = {}) {
  const chip = new LiveChip({ part: AT25DL081, state: 'power-up' });
  const bridge = new PinBridge(chip, timing);
  const failures = () =>
    chip
      .timing()
      .filter(({ verdict }) => verdict === 'fail' || verdict === 'inconclusive')
      .map(({ symbol, worst }) => [symbol, worst?.ps]);
  return { chip, bridge, failures };
}

async function succeed(bridge: PinBridge, ...args: string[]) {
  const { status, output } = await flashrom(bridge, ...NAMED, ...args);
  assert.equal(status, 0, output);
  return output;
}

async function assertHolds(bridge: PinBridge, expected: Buffer) {
  const path = scratchFile('read.bin', '');
  await succeed(bridge, '--read', path);
  const actual = readFileSync(path);
  assert.equal(actual.length, expected.length);
  const firstDifference = actual.findIndex((byte, address) => byte !== expected[address]);
  assert.equal(firstDifference, -1);
}

describe('flashrom, probing for every chip it knows', () => {
  // It compares three ID bytes, and the two parts differ only in the fourth. Hence -c in all other runs.
  it('narrows the model down to the AT25DL081 and the AT25DF081', async () => {
    const { bridge, failures } = newChip();
    const { output } = await flashrom(bridge);
    const found = [...output.matchAll(/^Found .* flash chip "(.*)"/gm)].map(([, name]) => name);
    assert.deepEqual(found.sort(), ['AT25DF081', 'AT25DL081']);
    assert.deepEqual(failures(), []);
  });

  it('finds no chip when told to expect the larger AT25DL161', async () => {
    const { status, output } = await flashrom(newChip().bridge, '-c', 'AT25DL161');
    assert.equal(status, 1);
    assert.match(output, /No EEPROM\/flash device found/);
  });
});

describe('flashrom, taking one chip through these steps in order', () => {
  const { chip, bridge, failures } = newChip();

  it('identifies, unprotects, writes and verifies', async () => {
    const output = await succeed(bridge, '--verbose', '--write', scratchFile('image.bin', IMAGE));
    assert.match(output, /Found Atmel flash chip "AT25DL081" \(1024 kB, SPI\)/);
    assert.match(output, /all sectors are protected/);
    assert.match(output, /protection in effect, disabling\.\.\. disabled/);
    assert.match(output, /VERIFIED/);
  });

  it('reads the image back', () => assertHolds(bridge, IMAGE));

  it('erases every byte to FFh', async () => {
    await succeed(bridge, '--erase');
    await assertHolds(bridge, Buffer.alloc(SIZE, 0xff));
  });

  it('had every command carried out, and had to wait for each page', () => {
    const transactions = chip.transactions();
    const { opcode, data, firstData } = transactions;
    const outcomes = Array.from(opcode, (_, index) => outcomeOf({ part: AT25DL081, transactions }, index));
    assert.deepEqual([...new Set(outcomes)], ['done']);

    const showsBusy = (index: number) => opcode[index] === 0x05 && (data[firstData[index]] & 1) === 1;
    const awaitedPages = opcode.filter((code, index) => code === 0x02 && showsBusy(index + 1));
    assert.equal(awaitedPages.length, SIZE / 256);
  });

  it('broke no timing limit, with the intervals that the bridge was set to', () => {
    assert.deepEqual(failures(), []);
    // The worst case in ns, and a floor for the count: the image crossed the bus, and each page took a frame.
    const [bits, pages] = [SIZE * 8, SIZE / 256];
    const expected = {
      fMAX: [12 + 13, bits],
      fRDLF: [12 + 13, bits],
      tCLKH: [12, bits],
      tCLKL: [13, bits],
      tCSH: [60, pages],
      tCSLS: [13, pages],
      tCSLH: [12 + 20, pages],
      tDS: [13 - 3, SIZE],
      tDH: [12 + 3, SIZE],
    };
    for (const [symbol, [worstNs, floor]] of Object.entries(expected)) {
      const result = chip.timing().find((row) => row.symbol === symbol);
      assert.deepEqual([symbol, result?.verdict, result?.worst?.ps], [symbol, 'pass', worstNs * NS]);
      assert.ok(result && result.count >= floor, `${symbol} was measured ${result?.count} times`);
    }
  });
});

describe('flashrom on a faulty programmer', () => {
  it('is flagged for a CS gap 1 ns short of 50 ns', async () => {
    const { bridge, failures } = newChip({ csHigh: 49 * NS });
    await flashrom(bridge, ...NAMED);
    assert.deepEqual(failures(), [['tCSH', 49 * NS]]);
  });

  it('gets no ID when SI settles only 1 ns before the clock', async () => {
    const { bridge, failures } = newChip({ dataDelay: 12 * NS });
    await assert.rejects(succeed(bridge), /SO is X|No EEPROM\/flash device found/);
    assert.deepEqual(failures(), [['tDS', 1 * NS]]);
  });

  it('reads X when it samples SO before the 5 ns of tV are over', async () => {
    const { bridge } = newChip({ clockLow: 4.5 * NS, dataDelay: 1 * NS });
    await assert.rejects(flashrom(bridge, ...NAMED), /SO is X/);
  });
});
