import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { partById } from '../../src/parts/catalog.ts';
import type { Part } from '../../src/parts/part.ts';
import { PROFILES } from '../../src/parts/profiles/index.ts';
import { Bench, noise } from './serprog/bench.ts';
import { flashrom } from './serprog/flashrom.ts';
import { BY_SFDP, FLASHROM_NAMES, UNKNOWN_TO_FLASHROM } from './serprog/names.ts';

const KIB = 1024;

/** A chip that dropped the top address bit would put the second of these on the first. */
const regionsOf = ({ size }: Part, image: string) =>
  [size / 2 - 4 * KIB, size - 4 * KIB].map((address) => ({
    address,
    bytes: noise(image + address, 4 * KIB),
  }));

describe('flashrom and the profiles', () => {
  const newBenches = () => PROFILES.map((part) => new Bench(part, FLASHROM_NAMES[part.id] ?? BY_SFDP));
  // A probe for every chip sends opcodes that a profile lacks, after which the model may no longer know its state.
  const [probed, benches] = [newBenches(), newBenches()];
  let runs: Awaited<ReturnType<typeof flashrom>>[][];

  before(async () => {
    const write = (image: string) =>
      Promise.all(benches.map((bench) => bench.run(...bench.writing(regionsOf(bench.part, image)))));
    // The second image needs bits set again, and so an erase.
    runs = [
      await Promise.all(probed.map(({ bridge }) => flashrom(bridge))),
      await write('first'),
      await write('second'),
    ];
  });

  it(`lists all but ${UNKNOWN_TO_FLASHROM.join(', ')}`, async () => {
    const output = await new Bench(PROFILES[0], BY_SFDP).succeed('--list-supported');
    const isListed = (name: string) => name.split('/').every((one) => output.includes(one));
    const unlisted = PROFILES.filter(({ id, name }) => !isListed(FLASHROM_NAMES[id] ?? name));
    assert.deepEqual(unlisted.map(({ id }) => id).sort(), [...UNKNOWN_TO_FLASHROM].sort());
  });

  benches.forEach((bench, index) => {
    const { part, name } = bench;
    it(`finds the ${part.name} as "${name}", and writes, erases and verifies`, () => {
      const [probe, ...writes] = runs.map((step) => step[index]);
      assert.ok(probe.output.includes(`flash chip "${name}" (${part.size / KIB} kB, SPI)`), probe.output);
      assert.equal(probed[index].assertNoError().part.id, part.id);
      for (const { status, output } of writes) {
        assert.equal(status, 0, output);
        assert.match(output, /VERIFIED/);
        assert.doesNotMatch(output, /FAILED|another erase function/);
      }
      for (const { address, bytes } of regionsOf(part, 'second'))
        assert.deepEqual(bench.read(address, bytes.length), bytes);
      assert.deepEqual(bench.assertNoError().openQuestions, []);
    });
  });

  it('takes the size and the erases of a chip that it knows from the table alone', async () => {
    const bench = new Bench(partById('w25q128jv'), BY_SFDP);
    const output = await bench.succeed(
      '-VV',
      ...bench.writing([{ address: 0xabc000, bytes: noise('', 4 * KIB) }]),
    );
    assert.match(output, /"SFDP-capable chip" \(16384 kB, SPI\)[^]*VERIFIED/);
    const erases = [...output.matchAll(/Block eraser \d: \d+ x (\d+) B with opcode 0x(\w+)/g)];
    assert.deepEqual(
      erases.map(([, size, opcode]) => `${opcode} ${size}`),
      ['20 4096', '52 32768', 'd8 65536'],
    );
    bench.assertNoError();
  });
});
