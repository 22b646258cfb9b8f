import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { RANGE_ROLES, rangeOf } from '../../src/analysis/guards.ts';
import { chipStateAt } from '../../src/analysis/query/chip-state.ts';
import { partById } from '../../src/parts/catalog.ts';
import { commandNamed, type Part } from '../../src/parts/part.ts';
import type { AddressRange } from '../../src/parts/protection.ts';
import { findBit } from '../../src/parts/registers.ts';
import { HIGH, LOW } from '../../src/signal/signal.ts';
import { Bench, noise } from './serprog/bench.ts';
import { FLASHROM_NAMES } from './serprog/names.ts';

/** For the other profiles, flashrom 1.3 has no write protection. */
const SUPPORTED = ['w25q128jv', 'w25q256jv', 'gd25q32b', 'gd25q128c', 's25fl128l', 's25fl256l'];
const LONGEST_WRITE_US = 1e6;

const benchOf = (id: string) => new Bench(partById(id), FLASHROM_NAMES[id]);
const textOf = ({ address, length }: AddressRange) => `${address.toString(16)}+${length.toString(16)}`;
const rangesIn = (output: string) =>
  [...output.matchAll(/start=(\w+) length=(\w+)/g)].map(([, start, length]) => ({
    address: Number(start),
    length: Number(length),
  }));

/** Each combination of the part's block-protection bits that its datasheet has a row for. */
function settingsOf(part: Part) {
  const hasBits = (setting: number) =>
    RANGE_ROLES.every((role, place) => !((setting >> place) & 1) || findBit(part.registers, role));
  const all = Array.from({ length: 2 ** RANGE_ROLES.length }, (_, setting) => setting);
  return all.filter((setting) => hasBits(setting) && rangeOf(part, setting));
}

function write(bench: Bench, bytes: number[]) {
  bench.send([0x06]);
  bench.send(bytes);
  bench.bridge.delay(LONGEST_WRITE_US);
}

function applySetting(bench: Bench, setting: number) {
  const { registers, commands } = bench.part;
  const [first, second] = [0x05, 0x35].map((opcode) => {
    const id = commands.find((row) => row.opcode === opcode)?.registers?.[0];
    const places = RANGE_ROLES.filter((_, place) => (setting >> place) & 1).map((role) =>
      findBit(registers, role)!,
    );
    const own = places.filter(({ register }) => register.id === id);
    return own.reduce((byte, { position }) => byte | (1 << position), bench.send([opcode], 1)[0]);
  });
  const hasOwnWrite = commands.some(({ opcode }) => opcode === 0x31);
  write(bench, hasOwnWrite ? [0x01, first] : [0x01, first, second]);
  if (hasOwnWrite) write(bench, [0x31, second]);
}

/** Programs a byte on each side of each end of the range, and at both ends of the chip. */
function assertGuards(bench: Bench, range: AddressRange, message: string) {
  const { part } = bench;
  const [start, end] = [range.address, range.address + range.length];
  const places = [0, start - 1, start, end - 1, end, part.size - 1].filter((at) => at >= 0 && at < part.size);
  const clearErrors = commandNamed(part, 'clear-status');
  for (const at of new Set(places)) {
    write(bench, [...bench.addressed(0x02, at), 0x00]);
    if (clearErrors) bench.send([clearErrors.opcode]);
    assert.equal(
      bench.read(at, 1)[0],
      at >= start && at < end ? 0xff : 0x00,
      `${message}, at ${at.toString(16)}`,
    );
  }
}

describe("flashrom's write protection", () => {
  it(`knows ${SUPPORTED.join(', ')}, and lists the same ranges as the model has`, async () => {
    const ids = Object.keys(FLASHROM_NAMES);
    const runs = await Promise.all(ids.map((id) => benchOf(id).run('--wp-list')));
    assert.deepEqual(
      ids.filter((_, i) => !runs[i].output.includes('not implemented')),
      SUPPORTED,
    );
    for (const id of SUPPORTED) {
      const part = partById(id);
      const own = new Set(settingsOf(part).map((setting) => textOf(rangeOf(part, setting)!)));
      assert.deepEqual(
        [id, ...rangesIn(runs[ids.indexOf(id)].output).map(textOf).sort()],
        [id, ...[...own].sort()],
      );
    }
  });

  for (const id of SUPPORTED)
    it(`reads from each setting of the ${id} the range in which it refuses programs`, async () => {
      const settings = settingsOf(partById(id));
      const benches = settings.map(() => benchOf(id));
      benches.forEach((bench, i) => applySetting(bench, settings[i]));
      const outputs = await Promise.all(benches.map((bench) => bench.succeed('--wp-status')));
      benches.forEach((bench, i) => {
        const [range] = rangesIn(outputs[i]);
        assert.deepEqual(range, rangeOf(bench.part, settings[i]), `setting ${settings[i]}`);
        assertGuards(bench, range, `setting ${settings[i]}`);
      });
    });

  it('sets a range, which a capture of that traffic shows and the chip keeps', async () => {
    // flashrom writes the second register with 31h, which the GD25Q32B's datasheet does not have.
    const benches = SUPPORTED.filter((id) => id !== 'gd25q32b').map(benchOf);
    // This takes the complement bit.
    const rangeFor = ({ size }: Part) => ({ address: size / 4, length: (size * 3) / 4 });
    const flagOf = ({ address, length }: AddressRange) => `--wp-range=${address},${length}`;
    await Promise.all(benches.map((bench) => bench.succeed(flagOf(rangeFor(bench.part)))));
    for (const bench of benches) {
      // Until WPS is seen, individual locks may be what protects.
      bench.send([0x15], 1);
      const analysis = bench.assertNoError();
      const { stretches } = chipStateAt(analysis, analysis.trace.end).protection!;
      const range = rangeFor(bench.part);
      assert.deepEqual([bench.name, stretches.at(-1)], [bench.name, { ...range, protected: HIGH }]);
      assertGuards(bench, range, bench.name);
    }
  });

  it('cannot write in a range that it has locked while WP is low, and the capture says why', async () => {
    const bench = benchOf('gd25q128c');
    await bench.succeed('--wp-range=0,0x40000', '--wp-enable');
    bench.bridge.wp = LOW;
    const writing = (address: number) => bench.writing([{ address, bytes: noise('', 4096) }]);
    assert.match(await bench.succeed(...writing(0x40000)), /VERIFIED/);
    const { status, output } = await bench.run(...writing(0x3f000));
    assert.notEqual(status, 0, output);
    assert.deepEqual(bench.read(0x3f000, 4096), Buffer.alloc(4096, 0xff));
    const errors = bench.analysis().findings.filter(({ severity }) => severity === 'error');
    assert.deepEqual(errors.map(({ rule }) => rule).sort(), ['registers-locked', 'sector-protected']);
  });
});
