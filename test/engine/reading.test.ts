// What a trace is read as.
import { expect } from 'chai';
import fc from 'fast-check';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { NS } from '../../src/signal/time.ts';
import { checked, recorded, traffic } from '../support/analyzer.ts';
import { Bench } from '../support/bench.ts';

describe('with no ID', () => {
  it('the AT25DL081 is assumed while the traffic fits it', () => {
    expect(checked('05 > 1c00; 03 0ffff0 > 1234').part).to.equal(AT25DL081);
  });

  const SIGNS = {
    'sends 66h, which the AT25DL081 lacks': '66; 99; 50us; 03 000000 > 12',
    'sends 35h, which the AT25DL081 has in another form': '35 > 02; 03 000000 > 12',
    'answers ABh': 'ab 000000 > 15',
    'the status 00h': '03 000000 > 12; 05 > 00',
    'the status 5Ch': '05 > 5c',
    'the address 123456h': '03 123456 > 12',
    'the address 100000h': '03 0fffff > 1234',
  };
  for (const [evidence, text] of Object.entries(SIGNS)) {
    it(`the whole trace is another part's where the report can say "${evidence}"`, () => {
      const { part, errors, warnings, protocol, finding } = checked(text);
      expect([part.id, errors, warnings, protocol]).to.eql(['generic', [], [], 'pass']);
      expect(finding('part-assumed').summary).to.include(evidence);
    });
  }

  it('a reply to 90h names the part, from either address', () => {
    for (const text of ['90 000000 > ef13', '90 000001 > 13ef'])
      expect(checked(text).analysis)
        .to.deep.include({ partChoice: 'identified' })
        .and.nested.include({ 'part.id': 'w25q80dv' });
  });

  it('an EEPROM has two address bytes, and is written without an erase', () => {
    const write = (data: string) => `06; 02 0010 ${data}; 05 > 03; 5ms; 05 > 00; 03 0010 > ${data}`;
    const { last, errors, warnings, protocol } = checked(`${write('1122')}; ${write('8844')}`);
    expect([last.address, last.data, errors, warnings, protocol]).to.eql([0x10, '8844', [], [], 'pass']);
  });

  it('a limit that only the assumed part has is no error on an analyzer', () => {
    const readAt = (period: number) => recorded(traffic('03 000000 > 12345678', new Bench({ period })), NS);
    // 03h stops at 40 MHz on the AT25DL081, and at up to 80 MHz on the other profiles.
    expect(checked(readAt(21 * NS))).to.deep.include({ errors: [], hostTiming: 'inconclusive' });
    expect(checked(readAt(21 * NS), { part: AT25DL081 }).errors).to.eql(['fRDLF']);
    expect(checked(readAt(10 * NS)).errors).to.eql(['fRDLF']);
  });
});

it('a chosen part is obeyed, and its misfit said once', () => {
  const { part, warnings, errors, protocol } = checked('05 > 40; 05 > 40; 06; 05 > 42', { part: AT25DL081 });
  expect([part, errors, warnings, protocol]).to.eql([AT25DL081, [], ['part-misfit'], 'inconclusive']);
});

it('a DataFlash is named, and none of its frames is taken for a command', () => {
  const { first, frames, protocol } = checked('9f > 1f2600; 82 000000 1122; 0b 000000 00 > 1122');
  expect([frames.slice(1).map(({ command }) => command), protocol]).to.eql([[null, null], 'inconclusive']);
  expect(checked('9f > 1f2600').finding('no-limits').summary).to.include('45 series');
  expect(first.severity).to.equal('note');
});

describe('another kind of device', () => {
  it('gets its bytes, no flash findings and no pass', () => {
    const { errors, warnings, capture, protocol, verdict, frames } = checked(
      '0c01; 09ff; 0b07; 0203; 0306; 0400',
    );
    expect([errors, warnings, capture]).to.eql([[], ['not-a-flash'], 'not-a-flash']);
    expect([protocol, verdict, frames[3].si, frames[3].command]).to.eql([
      'unmeasured',
      'inconclusive',
      '0203',
      null,
    ]);
  });

  it('is told from a flash whatever its registers hold', () => {
    const frames = fc.array(fc.uint8Array({ minLength: 2, maxLength: 3 }), {
      minLength: 24,
      maxLength: 40,
      size: 'max',
    });
    const property = fc.property(fc.noBias(frames), (list) => {
      expect(checked(list.map((bytes) => bytesToHex(bytes)).join(';')).capture).to.equal('not-a-flash');
    });
    fc.assert(property, { seed: 5, numRuns: 30 });
  });
});
