// Faults that are told as one finding, in place of their symptoms.
import { expect } from 'chai';
import { HIGH, LOW } from '../../src/signal/signal.ts';
import { SignalBuilder } from '../../src/signal/signal-builder.ts';
import { NS } from '../../src/signal/time.ts';
import { checked, recorded, traffic } from '../support/analyzer.ts';
import { Bench } from '../support/bench.ts';
import { play } from '../support/play.ts';

const rulesOf = ({ errors, warnings }: ReturnType<typeof checked>) => [...errors, ...warnings];

it('bits in the wrong order are named, with the commands that were meant', () => {
  const result = checked('f9 000000; a0 00; 60; c0 000800 00');
  expect(rulesOf(result)).to.eql(['bit-order']);
  expect(result.first.summary).to.match(/\(9Fh\).*\(05h\).*\[60\] is Write Enable.*\(03h\)/);
});

it('bytes that are swapped in words of 16 or 32 bits are named', () => {
  for (const [bits, text] of [
    [16, '00 9f 00 00; 00 05; 00 06; 00 03 00 10 00 00'],
    [32, '00 00 00 9f; 00 00 00 06; 00 10 00 20'],
  ]) {
    const result = checked(text as string);
    expect(rulesOf(result)).to.eql(['byte-order']);
    expect(result.first.summary).to.include(`${bits}-bit word`);
  }
});

describe('two commands in one frame', () => {
  it('are an error, in a scenario too', () => {
    expect(rulesOf(checked('9f > ef4018; 06 02 000000 11; 05 > 02'))).to.eql(['commands-joined']);
    expect(play('frame 06 20 00 10 00').findings[0]).to.include({
      rule: 'commands-joined',
      severity: 'error',
    });
  });

  it('are not where CS rose between two samples, as the busy status shows', () => {
    const bench = traffic('9f > ef4018', new Bench({ period: 1000 * NS }));
    bench
      .wait(20 * NS)
      .frame('06', { so: 'ff' })
      .frame('20 000000', { gap: 50 * NS, so: 'ffffffff' });
    const result = checked(recorded(traffic('05 > 03', bench), 125 * NS));
    expect([result.frames.length, rulesOf(result), result.protocol]).to.eql([3, [], 'inconclusive']);
  });
});

it('a reply that comes after the rise is named, with the real ID and a clock that would work', () => {
  const withDelay = (soDelay: number) =>
    checked(
      recorded(traffic('9f > ef4018; 0b 000000 00 > 55aa', new Bench({ period: 20 * NS, soDelay })), 2 * NS),
    );
  const { first, part, protocol } = withDelay(14 * NS);
  expect([first.rule, first.severity, part.id, protocol]).to.eql([
    'late-reply',
    'error',
    'w25q128jv',
    'fail',
  ]);
  expect(first.summary).to.include('EF 40 18 reads as F7 A0 0C');
  // 14 ns and a sample must fit into half a period.
  expect(first.advice).to.include('31 MHz');
  expect(withDelay(6 * NS).errors).to.eql([]);
});

it('an ID that changes is named by its bit, and the known one is believed', () => {
  const result = checked('9f > ef0018; 9f > ef4018; 9f > ef0018');
  expect([rulesOf(result), result.part.id, result.first.count]).to.eql([['unstable-reply'], 'w25q128jv', 2]);
  expect(result.first.summary).to.include('bit 6 of byte 2');
});

it('another device that is selected too is the cause of the mismatch', () => {
  const withReply = (reply: string) => {
    const bench = traffic(`9f > ef4018; 03 000000 > 1122; 03 000000 > ${reply}`);
    const select = new SignalBuilder(HIGH);
    select.set(bench.csFall, LOW);
    select.set(bench.now, HIGH);
    return checked({ ...recorded(bench), otherSelects: [{ name: 'SD_CS', signal: select.build() }] });
  };
  const { errors, first, finding } = withReply('1020');
  expect([errors, finding('so-mismatch').consequenceOf]).to.eql([['other-select', 'so-mismatch'], 0]);
  expect(first.summary).to.include('"SD_CS"');
  expect(withReply('1122')).to.deep.include({ errors: [], warnings: ['other-select'] });
});

it('HOLD that swallows clocks of an opcode is named', () => {
  const bench = new Bench().frame('9f 000000');
  bench.set('hold', bench.rises[1] + 70 * NS, LOW).set('hold', bench.rises[4] + 70 * NS, HIGH);
  const result = checked(bench.trace());
  expect(rulesOf(result)).to.eql(['hold-stuck']);
  expect(result.first.summary).to.match(/HOLD was low for 3 clocks .* Read ID/);
});

it("levels beyond the part's supply are a warning, and without an ID speak for another part", () => {
  const at = (high: number, text: string) => {
    const cs = { volts: Float32Array.of(high, 0), start: 0, period: 1e9, low: 0, high, threshold: high / 2 };
    return checked({ ...recorded(traffic(text)), analog: { cs } });
  };
  expect(at(5, '9f > 1f4502').finding('supply-level').summary).to.match(/5\.0 V.*1\.65 to 1\.95 V/);
  expect([at(1.8, '9f > 1f4502').warnings, at(3.3, '9f > ef4018').warnings]).to.eql([[], []]);
  expect(at(1.2, '9f > ef4018').warnings).to.eql(['supply-level']);
  expect(at(3.3, '03 000000 > 12'))
    .to.deep.include({ warnings: [] })
    .and.nested.include({ 'part.id': 'generic' });
});

it('SLE that does not take after a freeze is told', () => {
  const enable = 'write-enable\nwrite-status-2 08';
  const { findings } = play(`${enable}\nwrite-enable\nfreeze\npoll\n${enable}`);
  expect(findings.map(({ rule }) => rule)).to.eql(['registers-locked']);
});
