import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { webInflate } from '../../src/formats/inflate.ts';
import type { SectionJob } from '../../src/formats/vcd/plan.ts';
import { readSection } from '../../src/formats/vcd/sections.ts';
import { vcd } from '../../src/formats/vcd/vcd.ts';
import type { Signal } from '../../src/signal/signal.ts';
import { read, vcdText, wave } from '../support/capture-files.ts';

const HEADER = '$timescale 1 ps $end $var wire 8 #b bus $end';

/** Reads with up to three more "threads", and tells how many of their sections were free of flaws. */
async function readShared(text: string, works = true) {
  const plain = fileFromBytes(strToU8(text), 'dump.vcd');
  let sound = 0;
  const threads = {
    count: 3,
    headStartBytes: 30,
    async readSection(job: SectionJob) {
      const section = works ? await readSection(plain, job) : undefined;
      if (section) sound++;
      return section;
    },
  };
  const source = { file: { ...plain, threads }, chunkSize: 1 << 20, inflate: webInflate };
  const opened = await vcd.open(source, { text, members: new Map() });
  const { signals, end, warnings } = await opened.read(
    [{ channel: opened.channels.at(-1)!, bit: 0 }],
    () => undefined,
  );
  return { sck: signals[0] as Signal, end, warnings, sound };
}

/** Rising times of up to 16 digits, close together so that many share their first ones. */
const changes = fc
  .tuple(
    fc.constantFrom(0, 9_999_000, 99_990_000, 123_499_990_000, 999_999_999_990_000),
    fc.array(fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.constantFrom(...'01xz')), { minLength: 40 }),
  )
  .map(([start, steps]) => steps.map(([gap, level]) => ({ time: (start += gap), level })));

function dumpOf(steps: { time: number; level: string }[]) {
  const body = steps.map(({ time, level }) => `#${time}\nb${time.toString(2)} #b\n${level}"\n`).join('');
  const real = steps.filter(({ level }, i) => level !== (steps[i - 1]?.level ?? '0'));
  return {
    text: vcdText(`#0\n1!\n0"\n${body}`, HEADER),
    sck: ['0', ...real.map(({ time, level }) => `${time}:${level}`)].join(' '),
  };
}

const pulses = (from: number, count: number) =>
  Array.from({ length: count }, (_, i) => `#${from + i}\n${(from + i) % 2}"\n`).join('');
const PULSES_1_TO_40 = `0 ${Array.from({ length: 40 }, (_, i) => `${i + 1}:${(i + 1) % 2}`).join(' ')}`;

describe('a VCD', () => {
  it('gives the same changes for stamps of any length, whole or in sections', async () => {
    const property = fc.asyncProperty(changes, async (steps) => {
      const { text, sck } = dumpOf(steps);
      const shared = await readShared(text);
      expect(shared.sound).to.equal(3);
      expect(wave(shared.sck, 1)).to.equal(sck);
      expect(shared.end).to.equal(steps.at(-1)!.time);
      expect(wave((await read(text)).trace.pins.sck, 1)).to.equal(sck);
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it('is not cut inside a comment that looks like changes', async () => {
    const comment = `$comment\n${pulses(1000, 200)}$end\n`;
    const { sck, warnings } = await readShared(
      vcdText(`#0 1! 0"\n${pulses(1, 20)}${comment}${pulses(21, 20)}`),
    );
    expect(wave(sck)).to.equal(PULSES_1_TO_40);
    expect(warnings).to.eql([]);
  });

  it('names the line of a flaw in a later section', async () => {
    const { warnings } = await readShared(vcdText(`#0 1! 0"\n${pulses(1, 40)}1?\n${pulses(41, 2)}`));
    expect(warnings.join()).to.match(/Line 86 changes a variable/);
  });

  it('notices time going backwards from one section to the next', async () => {
    for (let count = 15; count < 25; count++) {
      const { warnings } = await readShared(vcdText(`#0 1! 0"\n${pulses(101, count)}${pulses(11, 20)}`));
      expect(warnings.join()).to.include(`backwards at line ${6 + 2 * count}`);
    }
  });

  it('is read whole when a thread fails', async () => {
    const { sck } = await readShared(vcdText(`#0 1! 0"\n${pulses(1, 40)}`), false);
    expect(wave(sck)).to.equal(PULSES_1_TO_40);
  });
});
