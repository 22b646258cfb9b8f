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
    const { errors } = checked(`${WINBOND}; 05 > 1c; 35 > 02; 15 > 60; 06; 20 000000; 05 > 1f; 50ms; 05 > 1c`);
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
    expect(erase('70 > 00; 300ms; 70 > a0')).to.deep.include({ protocol: 'inconclusive', warnings: ['operation-failed'] });
  });

  it('keep the busy status of a refusing S25FL128L from passing for a write', () => {
    const erase = (rest: string) => checked(`${CYPRESS}; 05 > 00; 06; 20 000000; 05 > 03; ${rest}`).protocol;
    expect(['50ms; 05 > 00', '1ms; 30; 05 > 00', '07 > 40; 30; 05 > 00'].map(erase)).to.eql(['pass', 'inconclusive', 'inconclusive']);
  });
});
