import { expect } from 'chai';
import fc from 'fast-check';
import { analyze } from '../../src/engine/analyze.ts';
import { compileScenario } from '../../src/host/compile.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { sliceSignal } from '../../src/signal/search.ts';
import { FLOATING, HIGH, type Level, UNKNOWN } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import { MS, US } from '../../src/signal/time.ts';
import type { Pins, Trace } from '../../src/signal/trace.ts';
import { Bench, resultOf } from '../support/bench.ts';

const CAPTURE = { state: 'unknown', part: AT25DL081 } as const;

/** Frames with the chip's replies, as "05 00 > 1c; 06; 3ms". SO idles at its pull-up. */
function capture(text: string, options = {}) {
  const bench = new Bench();
  for (const step of text.split(';').map((part) => part.trim())) {
    const [, amount, unit] = /^(\d+)(us|ms)$/.exec(step) ?? [];
    if (unit) {
      bench.wait(Number(amount) * (unit === 'ms' ? MS : US));
      continue;
    }
    const [si, reply = ''] = step.split('>').map((hex) => hex.replaceAll(' ', ''));
    bench.frame(si, { so: reply.padStart(si.length, 'f') });
  }
  return bench.run({ ...CAPTURE, ...options });
}

/** Reads show that sector 0 is neither protected nor locked down. */
const OPEN = '05 00 00 > 10 00; 35 00 00 00 00 > 00';

describe('in a capture, the model learns', () => {
  it('WEL from the status', () => {
    expect(capture('05 00 > 12; 20 00 00 00').errors).to.eql([]);
    expect(capture('05 00 > 10; 20 00 00 00').finding('write-not-enabled')).to.include({
      severity: 'error',
      cause: 0,
    });
  });

  it('protection from the status and from 3Ch', () => {
    expect(capture('06; 02 00 00 00 aa').last.outcome).to.equal('unknown');
    expect(capture('05 00 > 1c; 06; 02 00 00 00 aa').errors).to.eql(['sector-protected']);
    const some = '05 00 > 14; 3c 01 00 00 00 > ff; 06';
    expect(capture(`${some}; 20 01 00 00`).finding('sector-protected').cause).to.equal(1);
    expect(capture(`${some}; 20 02 00 00`).last.outcome).to.equal('unknown');
  });

  it('that a write was accepted, from the busy status after it', () => {
    const result = capture('06; 20 00 00 00; 05 00 > 15; 30ms; 05 00 > 14; 03 00 00 00 00 > 5a');
    expect(result.frames[1].outcome).to.equal('done');
    expect(result.finding('so-mismatch')).to.include({ severity: 'error', cause: 1 });
  });

  it('memory from reads, and flags a byte that then differs', () => {
    const read = '03 00 01 00 00 00';
    expect(capture(`${read} > 48 69; ${read} > 48 69`).errors).to.eql([]);
    const finding = capture(`${read} > 48 69; ${read} > 48 68`).finding('so-mismatch');
    expect(finding).to.include({ severity: 'error', transaction: 1, cause: 0 });
    expect(finding.summary).to.include('68h').and.include('000101h').and.include('69h');
  });

  it('the bits that a program cleared, though the rest of the byte is unknown', () => {
    const programmed = `${OPEN}; 06; 02 00 00 00 0f; 05 00 > 10`;
    expect(capture(`${programmed}; 03 00 00 00 00 > 05`).errors).to.eql([]);
    expect(capture(`${programmed}; 03 00 00 00 00 > 1f`).errors).to.eql(['write-lost']);
    const seenBusy = `${OPEN}; 06; 02 00 00 00 0f; 05 00 > 11; 05 00 > 10`;
    expect(capture(`${seenBusy}; 03 00 00 00 00 > 1f`).errors).to.eql(['so-mismatch']);
  });

  it('nothing from a reply that may be only the idle line', () => {
    const result = capture('03 00 00 00 00 > ff; 03 00 00 00 00 > 48');
    expect(result.frames.map(({ outcome }) => outcome)).to.eql(['unknown', 'done']);
    expect(result.errors).to.eql([]);
  });

  it('that a status contradicts a Write Enable', () => {
    expect(capture('05 00 > 1c; 06; 05 00 > 1c').finding('so-mismatch')).to.include({
      severity: 'error',
      cause: 1,
    });
  });

  it('nothing from WEL in the byte during which an operation ends', () => {
    expect(capture('06; 20 00 00 00; 05 00 > 13; 05 00 > 12; 05 00 > 10').errors).to.eql([]);
  });

  it('a suspend that began before the capture', () => {
    expect(capture('05 00 00 > 10 02; 06; 20 00 00 00').errors).to.eql(['suspended']);
  });
});

describe('in a capture, busy', () => {
  const erase = `${OPEN}; 06; 20 00 00 00`;

  it('ends when the status says so, however early', () => {
    const result = capture(`${erase}; 2ms; 05 00 > 10; 06`);
    expect([result.errors, result.warnings, result.last.outcome]).to.eql([[], [], 'done']);
    expect(result.timing('tBLKE4').verdict).to.equal('pass');
  });

  it('is only suspected of a command that nothing proves to have been ignored', () => {
    const result = capture(`${erase}; 1ms; 06`);
    expect([result.errors, result.warnings, result.last.outcome]).to.eql([[], ['busy'], 'unknown']);
    expect(result.analysis.verdict).to.equal('inconclusive');
  });

  it('is proven by a later busy status, or by a missing reply', () => {
    expect(capture(`${erase}; 1ms; 06; 05 00 > 11`).finding('busy')).to.include({
      severity: 'error',
      cause: 3,
    });
    expect(capture(`${erase}; 1ms; 9f 00 00 00`).finding('busy')).to.include({ severity: 'error', cause: 3 });
  });

  it('is disproved by a reply', () => {
    const result = capture(`${erase}; 1ms; 9f 00 00 00 > 1f 45 02; 06`);
    expect([result.errors, result.warnings, result.last.outcome]).to.eql([[], [], 'done']);
  });

  it('is over after the maximum time, unless the status shows the chip too slow', () => {
    expect(capture(`${erase}; 201ms; 06`).last.outcome).to.equal('done');
    expect(capture(`${erase}; 199ms; 05 00 > 11`).broken).to.eql([]);
    expect(capture(`${erase}; 201ms; 05 00 > 11`).broken).to.eql(['tBLKE']);
  });
});

describe('the part of a capture', () => {
  const partOf = (text: string) => capture(text, { part: undefined }).analysis;

  it('is the one whose ID it shows, generic for an unlisted ID, and otherwise assumed', () => {
    expect(partOf('9f 00 00 00 > 1f 45 02')).to.deep.nested.include({
      'part.id': 'at25dl081',
      partChoice: 'identified',
    });
    expect(partOf('9f 00 00 00 > c2 20 15')).to.deep.nested.include({
      'part.id': 'generic',
      verdict: 'inconclusive',
    });
    expect(partOf('9f 00 00 00 > ff ff ff').findings.map(({ rule }) => rule)).to.include('part-assumed');
  });

  it('accuses no host of a device that echoes the opcode, as no flash does', () => {
    const twice = (so: string) =>
      capture(`02 00 00 00 aa > ${so} 00 00 00 00; 02 00 00 00 aa > ${so} 00 00 00 00`, { part: undefined });
    expect(twice('ff').errors).to.eql(['write-not-enabled']);
    expect(twice('02').errors).to.eql([]);
  });

  it("accuses no host on the strength of another maker's status bits", () => {
    const result = capture('05 00 00 > 02 02; 20 00 00 00', { part: undefined });
    expect(result.errors).to.eql([]);
  });
});

describe('a working host', () => {
  const steps = fc.constantFrom(
    'write-enable\nprogram 0x000100 12 34 56\npoll every 300us',
    'write-enable\nprogram 0x010000 00\npoll',
    'write-enable\nerase-4k 0\npoll every 20ms',
    'write-enable\nerase-4k 0x010000\nwait 200ms',
    'write-enable\nerase-4k 0\nwait 1ms\nsuspend\npoll\nread-status 2\nread 0x010000 2\nread 0x100 2\nresume\npoll',
    'write-enable\nerase-4k 0\nsuspend\npoll\nwrite-enable\nprogram 0x010001 00 00\npoll\nresume\nread-status 4\npoll',
    'write-enable\nerase-4k 0\nreset\npoll',
    'write-enable\nprotect 0x020000\nread-protection 0x020000\nwrite-enable\nunprotect 0x020000',
    'write-enable\nwrite-status 80\nread-status 2\nwrite-enable\nwrite-status 00',
    'power-down\nwait 2us\nwake\nwait 30us',
    'write-enable\nread-status\nwrite-disable',
    'read 0x000100 4',
    'fast-read 0x010000 4',
    'dual-read 0x000100 3',
    'read-otp 0x3e 4',
    'read-status 2',
    'read-id',
  );

  /** What an analyzer would record from `start` on: two levels only, with a pull-up on SO. */
  function record(trace: Trace, start: number): Trace {
    const pins = Object.entries(trace.pins).map(([pin, whole]) => {
      const { initial, times, levels } = sliceSignal(whole, start, trace.end);
      const builder = new SignalBuilder(initial > HIGH ? HIGH : initial);
      times.forEach(
        (time, i) =>
          levels[i] !== UNKNOWN && builder.set(time, levels[i] === FLOATING ? HIGH : (levels[i] as Level)),
      );
      return [pin, builder.build()];
    });
    return {
      start,
      end: trace.end,
      pins: Object.fromEntries(pins) as Pins,
      resolution: { ps: 1000, source: 'user' },
    };
  }

  it('gets no error, wherever the capture begins', () => {
    const prelude = 'write-enable\nwrite-status 00\nwrite-enable\nwrite-status-2 10\n';
    fc.assert(
      fc.property(
        fc.array(steps, { minLength: 3, maxLength: 9 }),
        fc.nat(),
        fc.nat(3000),
        (list, frame, offset) => {
          const { trace, options } = compileScenario(prelude + list.join('\n'));
          const played = analyze(trace, options);
          expect(played.verdict).to.equal('pass');
          const start = played.transactions.start[frame % played.transactions.count] + (offset - 200) * 1000;
          const { analysis } = resultOf(record(played.trace, start), { state: 'unknown' });
          expect(
            analysis.findings.filter(({ severity }) => severity === 'error').map(({ summary }) => summary),
          ).to.eql([]);
        },
      ),
      { seed: 3, numRuns: 300 },
    );
  });
});
