import { expect } from 'chai';
import { checked } from '../../support/analyzer.ts';

const WINBOND = '9f > ef4018';
const MICRON = '9f > 20ba18';
const CYPRESS = '9f > 016018';
const refused = (write: string, status: string) => `06; ${write}; 05 > ${status}; 05 > ${status}`;

describe('protection in a capture', () => {
  it('is given with its bits and range, also when the status comes after the write', () => {
    const { errors, first } = checked(`${WINBOND}; ${refused('20 ff0000', '06')}`);
    expect(errors).to.eql(['sector-protected']);
    expect(first.summary).to.include('BP0 is set, which protects FC0000h to FFFFFFh');
  });

  it('is not blamed for a write outside its range', () => {
    expect(checked(`${WINBOND}; 05 > 04; ${refused('20 000000', '06')}`).errors).to.eql(['write-lost']);
    expect(checked(`${WINBOND}; 05 > 04; 06; 20 000000; 05 > 07; 50ms; 05 > 04`).protocol).to.equal('pass');
  });

  it('gives way to a chip that goes busy', () => {
    const { errors } = checked(
      `${WINBOND}; 05 > 1c; 35 > 02; 15 > 60; 06; 20 000000; 05 > 1f; 50ms; 05 > 1c`,
    );
    expect(errors).to.eql([]);
  });

  it('names the locks when WPS is set', () => {
    const { first } = checked(`${WINBOND}; 05 > 00; 15 > 64; ${refused('20 000000', '02')}`);
    expect([first.rule, first.advice.includes('06h, then 98h')]).to.eql(['sector-protected', true]);
  });
});

describe('a register write in a capture', () => {
  it('is lost when the register reads back as before', () => {
    expect(checked(`${WINBOND}; 05 > 00; 50; 31 42; 35 > 02`).errors).to.eql(['write-lost']);
    expect(checked(`${WINBOND}; 05 > 00; 50; 31 42; 35 > 42`).protocol).to.equal('pass');
  });

  it('is put down to SRP when the status shows that bit', () => {
    const { errors, first } = checked(`${WINBOND}; 05 > 9c; ${refused('01 00', '9e')}`);
    expect([errors, first.advice]).to.eql([['registers-locked'], 'Drive WP high for the write.']);
  });
});

describe('error bits in a capture', () => {
  it("settle a write by Micron's flag status alone", () => {
    const erase = (flags: string) => checked(`${MICRON}; 70 > 80; 06; 20 000000; ${flags}`);
    expect(erase('70 > 00; 300ms; 70 > 80').protocol).to.equal('pass');
    expect(erase('70 > a2').errors).to.eql(['sector-protected']);
    expect(erase('70 > 00; 300ms; 70 > a0')).to.deep.include({
      protocol: 'inconclusive',
      warnings: ['operation-failed'],
    });
  });

  it('keep the busy status of a refusing S25FL128L from passing for a write', () => {
    const erase = (rest: string) => checked(`${CYPRESS}; 05 > 00; 06; 20 000000; 05 > 03; ${rest}`).protocol;
    expect(['50ms; 05 > 00', '1ms; 30; 05 > 00', '07 > 40; 30; 05 > 00'].map(erase)).to.eql([
      'pass',
      'inconclusive',
      'inconclusive',
    ]);
  });
});

describe('a write that must not pass', () => {
  it('is one with an opcode that the part lacks, though the host sends on SO', () => {
    expect(checked('9f > c22019; 05 > 40; 06; 32 001000 > 5a5a; 05 > 42').protocol).to.equal('inconclusive');
  });

  it('is a stored register write that leaves WEL set', () => {
    expect(checked(`${WINBOND}; 05 > 00; 35 > 00; 06; 31 02; 05 > 02`).errors).to.eql(['write-lost']);
  });

  it("is one after which a relative of Cypress's stays busy", () => {
    expect(checked('9f > 016017; 05 > 00; 06; 20 000000; 05 > 03; 1ms; 30; 05 > 00').protocol).to.equal(
      'inconclusive',
    );
  });

  it('is a program into a block whose erase a reset stopped', () => {
    const ERASE = '06; 20 000000; 05 > 03';
    const stopped = `${WINBOND}; 05 > 00; ${ERASE}; 66; 99; 50us; 05 > 00`;
    const warningsAfter = (text: string) =>
      checked(`${text}; 06; 02 000010 12; 05 > 03; 1ms; 05 > 00`).warnings;
    expect([stopped, `${stopped}; ${ERASE}; 50ms; 05 > 00`].map(warningsAfter)).to.eql([
      ['undefined-data'],
      [],
    ]);
  });
});

describe('a working host', () => {
  const isClean = (text: string) => {
    const { errors, warnings } = checked(text);
    return errors.length + warnings.length === 0;
  };

  it("reads Macronix's OTP area at addresses that the array has too", () => {
    expect(isClean('9f > c22019; 03 000000 > 1234; b1; 03 000000 > abcd; c1; 03 000000 > 1234')).to.equal(
      true,
    );
  });

  it('erases a page with 81h on a chip that is no Micron', () => {
    expect(isClean('9f > 856015; 05 > 00; 06; 81 000100; 05 > 03; 9ms; 05 > 00')).to.equal(true);
  });

  it('suspends an erase before any poll, and is seen to have run it', () => {
    const text = `${WINBOND}; 05 > 00; 06; 20 000000; 2ms; 75; 30us; 05 > 00; 7a; 05 > 03; 50ms; 05 > 00`;
    expect(checked(text).protocol).to.equal('pass');
  });

  it('suspends and resumes an erase that began before the capture', () => {
    expect(isClean('05 > 40; 30; 2ms; b0; 20us; 05 > 40; 30; 05 > 43')).to.equal(true);
  });

  it('is in 4-byte mode from the start, with no ID', () => {
    expect(checked('03 01840002 > 17c3; 03 01840004 > 863c; 05 > 10').errors).to.eql([]);
  });
});
