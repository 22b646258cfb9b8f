// What later status, busy time and read-back prove about an earlier write.
import { expect } from 'chai';
import fc from 'fast-check';
import { flashImageOf } from '../../src/analysis/query/memory-image.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { checked, traffic } from '../support/analyzer.ts';
import { Bench } from '../support/bench.ts';

const IDS = { 'a known part': '9f > ef4018', 'an unknown part': '9f > c22015' };
const PROGRAM = '06; 02 001000 1122';
const ERASE = '06; 20 001000';
const POLLED = '05 > 03; 40ms; 05 > 00';

for (const [chip, id] of Object.entries(IDS)) {
  describe(`a write to ${chip}`, () => {
    const after = (text: string) => checked(`${id}; ${text}`);

    it('is done once it is seen busy, or reads back', () => {
      for (const proof of ['05 > 03; 1ms; 05 > 00', '5ms; 03 001000 > 1122']) {
        const { outcomes, protocol } = after(`${PROGRAM}; ${proof}`);
        expect([outcomes[2], protocol], proof).to.eql(['done', 'pass']);
      }
    });

    it('keeps the protocol from passing while nothing shows what became of it', () => {
      const { outcomes, protocol, verdict, errors, analysis } = after(`${PROGRAM}; 5ms; 05 > 00`);
      expect([outcomes[2], protocol, verdict, errors]).to.eql([
        'unknown',
        'inconclusive',
        'inconclusive',
        [],
      ]);
      expect(analysis.openQuestions.map(({ transaction }) => transaction)).to.eql([2]);
    });

    it('is lost if it is never busy and reads back blank', () => {
      const { errors, first, outcomes, protocol } = after(`${PROGRAM}; 05 > 00; 03 001000 > ffff`);
      expect([errors, outcomes[2], protocol, first.cause]).to.eql([['write-lost'], 'ignored', 'fail', 4]);
      expect(first.summary).to.match(/was 00h: ready.*read FFh at 001000h, where 11h belonged/);
    });

    it('is lost if it is an erase that is over at once', () => {
      const { errors, first } = after(`${ERASE}; 05 > 02`);
      expect(errors).to.eql(['write-lost']);
      expect(first.advice).to.include('heard the Write Enable and refused');
    });

    it('names a missing Write Enable as the likeliest cause of a loss', () => {
      expect(after('02 001000 11; 05 > 00; 03 001000 > ff').first.advice).to.match(/^No Write Enable/);
    });

    it('gets the rule of its cause where the status shows protection', () => {
      const { errors, first } = after(`${PROGRAM}; 05 > 1c; 03 001000 > ffff`);
      expect(errors).to.eql(['sector-protected']);
      expect(first.summary).to.match(/1Ch|BP2, BP1 and BP0 are set/);
    });

    it('was ignored if an erase was still running', () => {
      const { errors, first, outcomes } = after(`${ERASE}; ${PROGRAM}; ${POLLED}; 03 001000 > ffff`);
      expect([errors, first.transaction, first.cause]).to.eql([['busy'], 4, 2]);
      expect(outcomes.slice(2, 5)).to.eql(['done', 'ignored', 'ignored']);
    });

    it('needs no proof of its own in a sector where another write ran', () => {
      const quick = (address: string) => after(`${ERASE}; ${POLLED}; 06; 02 ${address} 11; 1ms; 05 > 00`);
      expect([quick('001000').protocol, quick('021000').protocol]).to.eql(['pass', 'inconclusive']);
    });

    it('proves the unpolled erase before it by reading back', () => {
      const { outcomes, protocol } = after(`${ERASE}; 400ms; ${PROGRAM}; 5ms; 03 001000 > 1122`);
      expect([outcomes[2], protocol]).to.eql(['done', 'pass']);
    });

    it('shows by zeros that it did not send that the block was not erased', () => {
      const { first, protocol } = after(`${PROGRAM}; 05 > 03; 1ms; 05 > 00; 03 001000 > 1002`);
      expect([first.rule, protocol]).to.eql(['not-erased', 'inconclusive']);
    });

    it('leaves in the image all of what ran, and nothing of what was lost', () => {
      const imageAfter = (text: string) =>
        bytesToHex(
          flashImageOf(after(`03 001000 > ffff5a; ${text}`).analysis).values.copyTo(
            new Uint16Array(2),
            0x1000,
            0x1002,
          ),
        );
      expect(imageAfter(`${PROGRAM}; 5ms; 05 > 00; 03 001000 > 11`)).to.equal('1122');
      expect(imageAfter(`${PROGRAM}; 5ms; 05 > 00; 03 001000 > ff`)).to.equal('ffff');
    });

    it('passes with any data that reads back, and never with data that does not', () => {
      const bytes = fc.uint8Array({ minLength: 1, maxLength: 12 }).filter((data) => data[0] !== 0xff);
      const property = fc.property(bytes, fc.constantFrom('5ms', '5ms; 05 > 00'), (data, wait) => {
        const write = `06; 02 001000 ${bytesToHex(data)}; ${wait}; 03 001000 >`;
        expect(after(`${write} ${bytesToHex(data)}`).errors).to.eql([]);
        expect(after(`${write} ${'ff'.repeat(data.length)}`).protocol).to.equal('fail');
      });
      fc.assert(property, { seed: 3, numRuns: 25 });
    });
  });
}

describe('on the AT25DL081', () => {
  it('a status after the write shows that it was protected', () => {
    const { errors, first } = checked(`9f > 1f4502; ${PROGRAM}; 05 > 1c`);
    expect([errors, first.transaction, first.cause]).to.eql([['sector-protected'], 2, 3]);
  });

  it('a write that runs shows that the unprotect before it did', () => {
    expect(checked(`9f > 1f4502; 06; 39 001000; ${PROGRAM}; 05 > 17; 1ms; 05 > 14`).protocol).to.equal(
      'pass',
    );
  });
});

describe('with no SO', () => {
  const blind = (text: string) => checked(traffic(text, new Bench(), false));

  it('a second write on one Write Enable is an error, however soon the polls stop', () => {
    const { errors, first } = blind(`${PROGRAM}; 200us; 05 00; 02 002000 33`);
    expect([errors, first.transaction, first.cause]).to.eql([['write-not-enabled'], 3, 1]);
  });

  it('a host that polls and goes on is taken to have seen the chip ready', () => {
    expect(blind(`${PROGRAM}; 200us; 05 00; b9; 100us; 03 001000 00`).errors).to.eql(['powered-down']);
    const { warnings, protocol } = blind(`${PROGRAM}; 200us; 05 00; 03 001000 00`);
    expect([warnings, protocol]).to.eql([[], 'inconclusive']);
  });
});

it('a read of what a reset left undefined leads to the reset', () => {
  const stopped = `9f > ef4018; ${ERASE}; 05 > 03; 66; 99; 1ms; 05 > 00`;
  const { warnings, first } = checked(`${stopped}; 03 001000 > 12`);
  expect([warnings, first.cause]).to.eql([['undefined-data'], 5]);
  expect(checked(`${stopped}; ${ERASE}; ${POLLED}; 03 001000 > ff`).warnings).to.eql([]);
});

it("SST's word program goes on from address to address on one Write Enable", () => {
  const words = '50; 01 00; 06; ad 000010 1122; 05 > 43; 05 > 42; ad 3344; 05 > 42; 04';
  expect(checked(`${words}; 03 000010 > 11223344`).protocol).to.equal('pass');
  expect(checked(`${words}; 03 000010 > 1122ffff`).errors).to.eql(['write-lost']);
});
