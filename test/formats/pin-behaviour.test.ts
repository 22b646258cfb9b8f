import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { analyze } from '../../src/engine/analyze.ts';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { PinChoiceError, readCapture } from '../../src/formats/read-capture.ts';
import { levelAt } from '../../src/signal/search.ts';
import { constantSignal, HIGH, LOW, type Signal } from '../../src/signal/signal.ts';
import { read, refusal } from '../support/capture-files.ts';
import { inverse, mapSignal, probed, pulses, sentBytes, splitSelect, vcdOf } from '../support/probes.ts';

const SESSION = 'read-id\nwrite-enable\nread-status 1\nread 0x1234 4';
const ticks = (period: number, end: number) =>
  pulses(
    LOW,
    Array.from({ length: end / period }, (_, i) => (i + 1) * period),
  );

describe('pins by behaviour', () => {
  it('finds the shuffled, anonymous channels of any scenario again', async () => {
    const address = fc.nat(0xfffff).map((at) => `0x${at.toString(16)}`);
    const statement = fc.oneof(
      fc.constantFrom('write-enable', 'write-disable', 'read-status 2', 'read-id'),
      fc
        .tuple(fc.constantFrom('read', 'fast-read', 'dual-read'), address, fc.integer({ min: 1, max: 9 }))
        .map((words) => words.join(' ')),
      address.map(
        (at) => `write-enable\nunprotect ${at}\nwrite-enable\nprogram ${at} 48 65 6C\npoll every 300us`,
      ),
    );
    const property = fc.asyncProperty(
      fc.array(statement, { maxLength: 5 }),
      fc.constantFrom(0, 3),
      fc.constantFrom('1MHz', '8MHz', '33MHz'),
      fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 }),
      fc.boolean(),
      async (statements, mode, clock, order, isInverted) => {
        const { pins, end, analysis } = probed(
          [`mode ${mode}`, `clock ${clock}`, ...statements, 'read-id'].join('\n'),
        );
        const { cs, sck, si, so, hold } = pins;
        const blinker = ticks(Math.round(end / 7.3), end);
        const signals = [
          isInverted ? inverse(cs) : cs,
          sck,
          si,
          so,
          hold,
          constantSignal(LOW),
          blinker,
          ticks(Math.round(end / 997), end),
        ];
        const capture = await read(
          vcdOf(Object.fromEntries(order.map((at, i) => [`D${i}`, signals[at]])), end),
        );
        const name = (at: number) => `D${order.indexOf(at)}`;
        expect(capture.pins).to.eql({
          cs: (isInverted ? '!' : '') + name(0),
          sck: name(1),
          si: name(2),
          so: name(3),
        });
        expect(sentBytes(analyze(capture.trace)).map((hex) => hex.slice(0, 2))).to.eql(
          sentBytes(analysis).map((hex) => hex.slice(0, 2)),
        );
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 120 });
  });

  const {
    pins: { cs, sck, si, so },
    end,
    analysis,
  } = probed(SESSION);

  it('says how each pin was found, deep in a hierarchy too', async () => {
    const text = vcdOf(
      {
        'tb.soc.pads.a': so,
        'tb.soc.pads.b': cs,
        'tb.soc.pads.sck': sck,
        'tb.soc.pads.c': si,
        'tb.rst': constantSignal(LOW),
      },
      end,
    );
    const { pins, pinReasons } = await read(text, { pins: { so: 'a' } });
    expect(Object.values(pins)).to.eql(['b', 'sck', 'c', 'a'].map((name) => `soc.pads.${name}`));
    expect(Object.values(pinReasons).map((reason) => reason.split(':')[0])).to.eql([
      'by behaviour',
      'by name',
      'by behaviour',
      'by the user',
    ]);
  });

  it('looks at the bits of a vector', async () => {
    const signals = [so, cs, si, sck];
    const times = [...new Set([0, ...signals.flatMap((signal) => [...signal.times]), end])].sort(
      (a, b) => a - b,
    );
    const body = times.map(
      (time) => `#${time} b${signals.map((signal) => levelAt(signal, time)).join('')} !`,
    );
    const { pins } = await read(
      `$timescale 1ps $end $var wire 4 ! la [3:0] $end $enddefinitions $end ${body.join('\n')}\n`,
    );
    expect(pins).to.eql({ cs: 'la[2]', sck: 'la[0]', si: 'la[1]', so: 'la[3]' });
  });

  it("passes over the system's clock, though it is named clk", async () => {
    const { pins } = await read(vcdOf({ clk: ticks(7000, end), cs, mosi: si, miso: so, x: sck }, end));
    expect(pins.sck).to.equal('x');
  });

  it('swaps SI and SO that are labelled the wrong way round, unless the user assigned them', async () => {
    const text = vcdOf({ cs, sck, mosi: so, miso: si }, end);
    const { pins, warnings } = await read(text);
    expect(pins).to.include({ si: 'miso', so: 'mosi' });
    expect(warnings.join()).to.contain('swapped');
    expect((await read(text, { pins: { si: 'mosi' } })).pins).to.include({ si: 'mosi', so: 'miso' });
  });

  it('inverts an active-high CS, and warns unless the user did', async () => {
    const text = vcdOf({ cs: inverse(cs), sck, si, so }, end);
    const [found, given] = [await read(text), await read(text, { pins: { cs: '!cs' } })];
    for (const { pins, trace } of [found, given]) {
      expect(pins.cs).to.equal('!cs');
      expect(sentBytes(analyze(trace))).to.eql(sentBytes(analysis));
    }
    expect([found.warnings.length, given.warnings.length]).to.eql([1, 0]);
    expect((await read(text, { pins: { cs: 'cs' } })).trace.pins.cs.initial).to.equal(LOW);
  });

  it('takes a channel that is named !CS as it is', async () => {
    const { trace } = await read(vcdOf({ '!CS': cs, sck }, end), { pins: { cs: '!CS' } });
    expect(trace.pins.cs.initial).to.equal(HIGH);
  });

  for (const [other, flash] of [
    ['cs0', 'cs1'],
    ['A', 'B'],
  ]) {
    it(`takes the flash's select of ${other} and ${flash}, and the other device raises nothing`, async () => {
      const display = 'frame 2A 00 00 00 EF\nframe 2C 12 34 56\n';
      const { pins, end } = probed(`${display}read-id\n${display}read 0 4\n${display}`);
      const [ours, theirs] = splitSelect(pins.cs, (frame) => frame % 3 === 2);
      const capture = await read(
        vcdOf({ [other]: theirs, [flash]: ours, C: pins.sck, D: pins.si, E: pins.so }, end),
        { resolutionPs: 0 },
      );
      expect(capture).to.deep.include({
        pins: { cs: flash, sck: 'C', si: 'D', so: 'E' },
        otherSelects: [other],
        warnings: [],
      });
      const { findings, transactions } = analyze(capture.trace);
      expect([...transactions.opcode]).to.eql([0x9f, 0x03]);
      expect(findings.filter(({ severity }) => severity !== 'note')).to.eql([]);
    });
  }

  it('says when a second select is a flash too', async () => {
    const [A, B] = splitSelect(cs, (frame) => frame !== 1);
    const { pins, otherSelects, warnings } = await read(vcdOf({ A, B, sck, si, so }, end));
    expect([pins.cs, otherSelects]).to.eql(['A', ['B']]);
    expect(warnings.join()).to.contain('"B" selects a flash too');
  });

  it('takes HOLD when it explains extra clocks, and not for any pulse in a frame', async () => {
    const held = probed('read-id\nread 0 4, hold after 36 for 3 clocks');
    const channels = (from: typeof held, E: Signal) =>
      vcdOf({ A: from.pins.cs, B: from.pins.sck, C: from.pins.si, D: from.pins.so, E }, from.end);
    expect((await read(channels(held, held.pins.hold))).pins).to.include({ so: 'D', hold: 'E' });
    expect((await read(channels(probed('read-id\nread 0 4'), held.pins.hold))).pins).not.to.have.property(
      'hold',
    );
  });

  it('does not take an unused input for the SO of a status read', async () => {
    const { pins } = await read(
      vcdOf({ A: cs, B: sck, C: si, D: constantSignal(HIGH), E: constantSignal(LOW) }, end),
    );
    expect(pins).to.eql({ cs: 'A', sck: 'B', si: 'C' });
  });

  const later = (signal: Signal) => mapSignal(signal, (level) => level, end);
  const foreign = probed('frame 2A 00 00 00 EF\nframe 2C 12 34 56').pins;
  const QUESTIONS = [
    ['or as well', { A: cs, B: sck, C: si, D: later(cs), E: later(sck), F: later(si) }],
    ["no channel carries a flash's commands", { A: foreign.cs, B: foreign.sck, C: foreign.si }],
    ['shows no SPI traffic', { A: ticks(9000, end), B: ticks(13_000, end), C: constantSignal(LOW) }],
  ] as const;
  for (const [message, channels] of QUESTIONS) {
    it(`asks: ${message}`, async () => {
      const error = await refusal(vcdOf(channels, 2 * end));
      expect(error).to.be.instanceOf(PinChoiceError);
      expect(error.message).to.contain(message);
    });
  }

  describe('in several files', () => {
    const file = (name: string, channels: Record<string, Signal>, until = end) =>
      fileFromBytes(strToU8(vcdOf(channels, until)), name);

    it('names a lone channel after its file', async () => {
      const files = Object.entries({ so, cs, si, sck }).map(([pin, CH1]) =>
        file(`lab/run1_${pin}.vcd`, { CH1 }),
      );
      const { pins, trace } = await readCapture(files);
      expect(pins).to.eql({ cs: 'cs', sck: 'sck', si: 'si', so: 'so' });
      expect(sentBytes(analyze(trace))).to.eql(sentBytes(analysis));
    });

    it('tells channels of one name apart, and reads the time that all files cover', async () => {
      const { pins, trace, warnings } = await readCapture([
        file('a.vcd', { X: cs, Y: sck }),
        file('b.vcd', { X: si, Z: so }, 2 * end),
      ]);
      expect(pins).to.eql({ cs: 'X (a)', sck: 'Y', si: 'X (b)', so: 'Z' });
      expect(trace.end).to.equal(end);
      expect(warnings.join()).to.contain('differ in length');
    });
  });
});
