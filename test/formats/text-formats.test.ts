import { expect } from 'chai';
import fc from 'fast-check';
import { gzipSync, strToU8 } from 'fflate';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { NoTimeBaseError, readCapture } from '../../src/formats/read-capture.ts';
import { compileScenario } from '../../src/host/compile.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import type { Trace } from '../../src/signal/trace.ts';
import { read, refusal, utf16 } from '../support/capture-files.ts';
import { PERIOD, sampled, tektronixTds, WRITERS } from '../support/text-formats.ts';

const scenario = compileScenario('clock 10MHz\nwrite-enable\nread 0x01a5c3 1').trace;
const samples = sampled(scenario);

const framesOf = (trace: Trace) => {
  const analysis = analyze(trace);
  return Array.from(analysis.transactions.start, (_, i) => readTransaction(analysis, i));
};

function expectScenario(trace: Trace) {
  const frames = framesOf(trace);
  expect(frames.map(({ clocks, opcode, address }) => [clocks, opcode, address])).to.eql([
    [8, 0x06, null],
    [40, 0x03, 0x01a5c3],
  ]);
  expect(bytesToHex(frames[1].si.subarray(0, 4))).to.equal('0301a5c3');
  framesOf(scenario).forEach(({ start, end }, i) => {
    expect(frames[i].end - frames[0].start).to.be.closeTo(end - scenario.pins.cs.times[0], PERIOD);
    expect(frames[i].end - frames[i].start).to.be.closeTo(end - start, PERIOD);
  });
}

describe('one scenario in every text format', () => {
  for (const [name, { format, write, pins, hasNoTimeBase }] of Object.entries(WRITERS)) {
    const text = write(samples);
    const options = { pins, resolutionPs: hasNoTimeBase && PERIOD };

    it(`${name} gives the scenario's transactions`, async () => {
      const capture = await read(text, options);
      expect(capture.format).to.equal(format);
      expectScenario(capture.trace);
      expect(capture.trace.resolution.ps).to.be.at.least(capture.trace.analog ? 1 : PERIOD);
      if (hasNoTimeBase) expect(await refusal(text, { pins })).to.be.instanceOf(NoTimeBaseError);
    });

    it(`${name} gives the same in any encoding, packed or not, with chunks cut anywhere`, async () => {
      const { trace, warnings } = await read(text, options);
      const forms = [
        strToU8(text),
        strToU8(`\ufeff${text.replaceAll('\n', '\r\n')}`),
        utf16(text.replaceAll('\n', '\r').trimEnd()),
        gzipSync(utf16(`\ufeff${text}`)),
      ];
      for (const form of forms) {
        const property = fc.asyncProperty(fc.integer({ min: 60, max: 900 }), async (chunkSize) => {
          const capture = await read(form, { ...options, chunkSize });
          expect(capture.trace).to.eql(trace);
          expect(capture.warnings).to.eql(warnings);
        });
        await fc.assert(property, { seed: text.length + form.length, numRuns: 1, endOnFailure: true });
      }
    });
  }

  it('cuts between any two bytes', async () => {
    for (const name of ['VCD', 'Logic 2 with ISO times', 'Scanalogic']) {
      const { write, pins } = WRITERS[name];
      expectScenario(
        (await read(utf16(write(samples).replaceAll('\n', '\r\n')), { pins, chunkSize: 1 })).trace,
      );
    }
  });

  it('Tektronix TDS, a file for each channel, gives the transactions', async () => {
    const files = [0, 1, 2].map((i) =>
      fileFromBytes(strToU8(tektronixTds(samples, i)), `F0000CH${i + 1}.CSV`),
    );
    const capture = await readCapture(files, { pins: { cs: 'CH1', sck: 'CH2', si: 'CH3' } });
    expect(capture.format).to.equal('Tektronix TDS CSV');
    expectScenario(capture.trace);
  });
});

describe('gzipped text', () => {
  for (const name of ['VCD', 'Logic 2']) {
    const packed = gzipSync(strToU8(WRITERS[name].write(samples)), { mtime: 0 });

    it(`${name} says that it ends early`, async () => {
      for (const length of [packed.length - 1, packed.length - 8, packed.length - 60]) {
        expect((await refusal(packed.subarray(0, length))).message).to.contain('the gzip file ends early');
      }
    });

    it(`${name} says that it is damaged`, async () => {
      for (const back of [6, 30, 60]) {
        const damaged = packed.map((byte, at) => (at === packed.length - back ? byte ^ 16 : byte));
        expect((await refusal(damaged)).message).to.match(/the gzip file (is damaged|ends early)/);
      }
    });
  }

  it('asks for anything else to be unpacked', async () => {
    expect((await refusal(gzipSync(strToU8('<SALEAE>\0\0\0\0')))).message).to.contain('Unpack it first');
  });
});
