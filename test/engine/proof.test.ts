import { expect } from 'chai';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { FLOATING, HIGH, LOW } from '../../src/signal/signal.ts';
import { MS, NS, US } from '../../src/signal/time.ts';
import { Bench, UNPROTECT } from '../support/bench.ts';

const CAPTURE = { state: 'unknown', part: AT25DL081 } as const;
const SAMPLE = 10 * NS;
/** Puts the edges of the frames that follow late in their samples, so that an edge 6 ns before shares one. */
const LATE = 9 * NS;

describe('edges that share a sample prove nothing:', () => {
  it('SCK going to its idle level just before CS falls', () => {
    const bench = new Bench({ mode: 3 }).wait(LATE).frame('06');
    bench.move('sck', LATE + 750 * NS, bench.csFall - 6 * NS).frame('01 00');
    expect(bench.run().frames.map(({ outcome }) => outcome)).to.eql(['done', 'done']);
    const { errors, frames, analysis } = bench.run({}, SAMPLE);
    expect([errors, frames[0].outcome, analysis.verdict]).to.eql([[], 'unknown', 'inconclusive']);
  });

  it('though a first rise in the sample of the CS fall counts when the frame is whole', () => {
    const bench = new Bench().wait(NS).frame('06', { csSetup: 6 * NS });
    expect(bench.run({}, SAMPLE).last).to.include({ opcode: 6, clocks: 8, outcome: 'done' });
  });

  it('HOLD falling just after an SCK rise', () => {
    const bench = new Bench().wait(NS).frame('06', { csHold: 500 * NS });
    bench.set('hold', bench.rises[7] + 6 * NS, LOW).set('hold', bench.rises[7] + 200 * NS, HIGH);
    expect(bench.run().last.outcome).to.equal('done');
    const { errors, warnings, last } = bench.frame('01 00').run({}, SAMPLE);
    expect([errors, warnings, last.outcome]).to.eql([[], [], 'unknown']);
  });

  it('the last rise of a program, whose last byte may then have been written', () => {
    const bench = new Bench().wait(NS).frames(`${UNPROTECT} [06]`, { so: 'ff' });
    bench.frame('02 00 00 00 12 34', { csHold: 6 * NS }).wait(4 * MS);
    const { errors, frames } = bench.frame('03 00 00 00 00 00', { so: 'ff ff ff ff 12 34' }).run({}, SAMPLE);
    expect([errors, frames[3].outcome]).to.eql([[], 'unknown']);
  });

  it('a CS rise and fall, from a host whose other gaps last one sample', () => {
    const bench = new Bench({ period: US }).wait(400 * NS).frame('04');
    bench.frame('04', { gap: 110 * NS }).frame('06', { gap: 60 * NS });
    bench.frame('01 00');
    expect(bench.run().errors).to.eql([]);
    const { errors, frames } = bench.run({}, 125 * NS);
    expect([errors, frames.map(({ outcome }) => outcome)]).to.eql([[], ['done', 'unknown', 'unknown']]);
  });
});

describe('a change of SI in the sample of the rise', () => {
  const justAfterRise = (phase: number) => new Bench({ siDelay: NS }).wait(phase);

  it('may be a legal hold of 1 ns at 2 ns a sample, but at 1 ns it breaks one limit or the other', () => {
    const { errors, timing } = justAfterRise(500)
      .frame('9f')
      .run({}, 2 * NS);
    expect([errors, timing('tDS').verdict]).to.eql([[], 'inconclusive']);
    expect(new Bench({ siDelay: 200 }).wait(500).frame('80').run({}, NS).errors).to.eql(['tDS']);
  });

  it('accuses nobody once an opcode makes sense only with the old levels', () => {
    // Every rise and the change after it share a sample of 40 ns, so 06h reads as 0Ch and 01h as 02h.
    const { errors, finding } = justAfterRise(13)
      .frames('[06] [01 00] [05 00]')
      .run({}, 40 * NS);
    expect(errors).to.eql([]);
    expect(finding('undersampled').summary).to.match(/reads as 0Ch.*Write Enable \(06h\)/);
  });
});

it('a reply proves nothing where the host talks on and a legal CS gap fits between two samples', () => {
  const errorsOf = (sent: string, samplePeriod: number) =>
    new Bench({ period: US }).frame(sent, { so: 'ff 1c 00 1e' }).run({}, samplePeriod).errors;
  expect(errorsOf('05 00 06 02', 125 * NS)).to.eql([]);
  expect(errorsOf('05 00 06 02', 40 * NS)).to.eql(['so-mismatch']);
  expect(errorsOf('05 a5 a5 a5', 125 * NS)).to.eql(['so-mismatch']);
});

describe('on a bench without a flash', () => {
  /** Programs 00h with A2h and reads it back. SO idles at `idle`, and the host leaves it at `after`. */
  function dualProgram(idle, during, after) {
    const bench = new Bench().set('so', 0, idle).frames(`${UNPROTECT} [06]`);
    bench.frame('a2 00 00 00 00', { clocks: 36 });
    bench.set('so', bench.rises[32] - 50 * NS, during).set('so', bench.now, after);
    return bench.wait(MS).frame('03 00 00 00 00').run();
  }

  it("the host's own dual data does not make a pulled-up SO a reply", () => {
    const { errors, warnings } = dualProgram(HIGH, LOW, HIGH);
    expect([errors, warnings]).to.eql([[], ['so-mismatch']]);
  });

  it('a host that never releases SO fights the next read', () => {
    expect(dualProgram(FLOATING, LOW, FLOATING).last.data).to.equal('00');
    expect(dualProgram(FLOATING, LOW, LOW).errors).to.eql(['bus-contention']);
  });

  it('dual data with SO left floating is undefined', () => {
    expect(dualProgram(FLOATING, FLOATING, FLOATING).finding('undefined-level').title).to.include('SO');
  });

  it('a Read ID without a reply is no pass', () => {
    const { analysis, warnings } = new Bench().frame('9f 00 00 00', { so: 'ff ff ff ff' }).run(CAPTURE);
    expect([warnings, analysis.verdict]).to.eql([['so-mismatch'], 'inconclusive']);
  });
});

it('a flash model without delays has no output timing', () => {
  const { errors, timing } = new Bench().frame('9f 00 00 00', { so: 'zz 1f 45 02', soDelay: 0 }).run();
  expect([errors, timing('tOH').verdict, timing('tV').verdict]).to.eql([[], 'unmeasured', 'unmeasured']);
});

describe('from an unknown start', () => {
  it('a write right after a busy status is suspected, even past the typical time', () => {
    const after = (wait: number) => {
      const bench = new Bench().frames('[06] [02 00 00 00 aa bb]', { so: 'ff' }).wait(2 * MS);
      return bench.frame('05 00', { so: 'ff 13' }).wait(wait).frame('06').run(CAPTURE).warnings;
    };
    expect([after(0), after(500 * US)]).to.eql([['busy'], []]);
  });

  it('SPRL is set after a write that sets it, whatever it was', () => {
    const bench = new Bench().set('wp', 0, LOW).frames('[06] [01 80] [06] [01 00]');
    expect(bench.run(CAPTURE).finding('registers-locked')).to.include({ severity: 'error', cause: 1 });
  });

  it('the OTP register is used up after a program, whatever it was', () => {
    const program = '[06] [9b 00 00 00 aa]';
    const bench = new Bench().frames(program).wait(MS).frames(program);
    expect(bench.run(CAPTURE).finding('otp-used')).to.include({ severity: 'error', cause: 1 });
  });
});
