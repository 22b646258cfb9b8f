import { expect } from 'chai';
import { compileScenario } from '../../src/host/compile.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { bits, edges, latched } from './support.ts';

describe('what a scenario sends', () => {
  for (const [text, hex] of [
    ['read 0x000100 2', '03 00 01 00 00 00'],
    ['FAST-READ 12345h', '0b 01 23 45 00 00'],
    ['rapid-read 0 0', '1b 00 00 00 00 00'],
    ['program 0x100 48 65 "llo"', '02 00 01 00 48 65 6c 6c 6f'],
    ['write-status 00', '01 00'],
    ['read-id', '9f 00 00 00 00 00'],
    ['freeze', '34 55 aa 40 d0'],
    ['freeze 0x55AA41 D1', '34 55 aa 41 d1'],
    ['lockdown 0x10000', '33 01 00 00 d0'],
    ['reset', 'f0 d0'],
    ['reset 00', 'f0 00'],
    ['write-enable, extra 8', '06 00'],
    ['program 0 FF*9, cut after 40', '02 00 00 00 ff'],
    ['frame 0b 0Bh 0x0b10 FE..FF 02..01 a5*2', '0b 0b 0b 10 fe ff 02 01 a5 a5'],
    [String.raw`frame "#,\"\n\xFF" "é*2"*2 # no`, '23 2c 22 0a ff c3 a9 2a 32 c3 a9 2a 32'],
    ['\uFEFFspiscope 1\r\n\twake\r\n', 'ab'],
  ]) {
    it(JSON.stringify(text), () => expect(latched(text)).to.equal(bits(hex)));
  }

  it('sends bits, X and Z', () => {
    expect(latched('frame 0b1xZ0 XX 0b01*2')).to.equal('1xz0xxxxxxxx0101');
  });

  it('puts the higher bit of dual data on SO', () => {
    expect(latched('dual-program 0 C9', 'so')).to.equal('z'.repeat(32) + '1010');
    expect(latched('dual-program 0 C9')).to.equal(bits('a2 00 00 00') + '1001');
  });

  it('releases SI for a dual read, unless told not to', () => {
    const lead = bits('3b 00 00 01');
    expect(latched('dual-read 1\nwake')).to.equal(lead + 'z'.repeat(12) + bits('ab'));
    expect(latched('frame 3B 00 00 01 dummy 8 dual receive 1')).to.equal(lead + 'z'.repeat(12));
    expect(latched('dual-read 1 no-release')).to.equal(lead + '0'.repeat(12));
  });

  it('releases before the fall when there is no dummy clock', () => {
    expect(edges('frame 0b1 dual receive 1', 'si')).to.equal('301:1 375:z');
  });

  it('uses four lanes where the row does', () => {
    const text = 'part generic\nquad-io-read 0x124800 1, mode-byte A0\nwrite-enable';
    expect(['hold', 'wp', 'so', 'si'].map((pin) => latched(text, pin, false).slice(8))).to.eql([
      '00010010zzzzzz11111111',
      '00100000zzzzzz11111111',
      '01000010zzzzzzzzzzzzzz',
      '10000000zzzzzz00000110',
    ]);
  });
});

describe("a scenario's options", () => {
  const TEXT = `
    limit tCSH 30ns
    limit tDS 3ns
    durations maximum
    board-delay 1ns
    preload 0x10 "a"*2 00
    frame 0b1
    durations typical
    fail-next
    frame 0b1, host-setup 2ns, host-hold 500ps, sampling rapids
    power cycle`;

  it('come from the text', () => {
    const { options } = compileScenario(TEXT);
    expect(options.part!.id).to.equal('at25dl081');
    expect(options).to.deep.include({
      state: 'power-up',
      durations: 'maximum',
      limits: { tCSH: { ps: 30e3, source: 'user' }, tDS: { ps: 3e3, source: 'user' } },
      host: { setup: 0, hold: 0, boardDelay: 1000, rapidS: false },
    });
    expect(options.events).to.eql([
      { time: 0, kind: 'preload', address: 16, bytes: Uint8Array.of(0x61, 0x61, 0) },
      { time: 699_999, kind: 'durations', durations: 'typical' },
      { time: 699_999, kind: 'fail-next' },
      { time: 699_999, kind: 'host', host: { setup: 2000, hold: 500, boardDelay: 1000, rapidS: true } },
      { time: 1150e3, kind: 'power-off' },
      { time: 1400e3, kind: 'power-on' },
    ]);
  });

  it('give way to overrides', () => {
    const host = { setup: 1, hold: 2, boardDelay: 3, rapidS: false };
    const overrides = { part: GENERIC, state: 'unknown', durations: 'typical', host } as const;
    const { options } = compileScenario(`part at25dl081${TEXT}`, {
      ...overrides,
      limits: { tDS: { ps: 1, source: 'user' } },
    });
    expect(options).to.include(overrides);
    expect([options.limits!.tCSH!.ps, options.limits!.tDS!.ps]).to.eql([30e3, 1]);
    expect(options.events!.map(({ kind }) => kind)).to.eql(['preload', 'fail-next', 'power-off', 'power-on']);
  });

  it('ignore overrides that are undefined', () => {
    const { options } = compileScenario('part generic\nstate unknown', { part: undefined, state: undefined });
    expect(options).to.include({ part: GENERIC, state: 'unknown' });
  });
});
