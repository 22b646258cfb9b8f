// Every expected value here is worked out by hand from the parts' datasheets.
import { expect } from 'chai';
import fc from 'fast-check';
import { readTransaction } from '../../../src/analysis/query/transactions.ts';
import { bytesToHex } from '../../../src/signal/byte.ts';
import { play } from '../../support/play.ts';

/** Lines are split at ";". "!" in front makes one a whole write: enabled, and waited for. */
function run(part: string, text: string) {
  const lines = text.split(';').map((line) => line.trim().replace(/^!(.*)/, 'write-enable\n$1\npoll'));
  const analysis = play(`spiscope 2\npart ${part}\n${lines.join('\n')}`);
  const { findings, transactions } = analysis;
  return {
    reply: bytesToHex(readTransaction(analysis, transactions.count - 1).data),
    rules: findings.filter(({ severity }) => severity !== 'note').map(({ rule }) => rule),
    first: findings[0],
  };
}
const replyTo = (part: string, text: string) => run(part, text).reply;
const isWritable = (part: string, setUp: string, address: number) =>
  replyTo(part, `${setUp}; !program 0x${address.toString(16)} 00; read 0x${address.toString(16)} 1`) === '00';

describe('block protection', () => {
  const RANGES = [
    ['w25q80dv', '!write-status 04 00', 0x0f0000, 0x0fffff],
    ['w25q128jv', '!write-status 24', 0, 0x03ffff],
    ['w25q128jv', '!write-status 4C', 0xffc000, 0xffffff],
    ['w25q128jv', '!write-status 04; !write-status-2 40', 0, 0xfbffff],
    ['gd25q32b', '!write-status 68 00', 0, 0x001fff],
    ['mx25r1635f', '!write-status 14', 0x100000, 0x1fffff],
    ['n25q128a', '!write-status 60', 0, 0x7fffff],
    ['is25lp032', '!write-status 18', 0x200000, 0x3fffff],
    ['sst26vf080a', '!write-status 08', 0x0e0000, 0x0fffff],
  ] as const;
  for (const [part, setUp, first, last] of RANGES) {
    it(`${part}, ${setUp}: ends at the datasheet's addresses`, () => {
      const outside = first === 0 ? last + 1 : first - 1;
      expect([first, last, outside].map((address) => isWritable(part, setUp, address))).to.eql([
        false,
        false,
        true,
      ]);
    });
  }

  it('halves with each step down, from either end', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 6 }),
      fc.boolean(),
      fc.nat(0x3fffff),
      (n, isBottom, address) => {
        const length = 0x10000 << (n - 1);
        const isInside = isBottom ? address < length : address >= 0x400000 - length;
        const status = ((Number(isBottom) << 5) | (n << 2)).toString(16).padStart(2, '0');
        expect(isWritable('w25q32jv', `!write-status ${status}`, address)).to.equal(!isInside);
      },
    );
    fc.assert(property, { seed: 12, numRuns: 40 });
  });

  it('names the bits and the range, and refuses a chip erase too', () => {
    const { rules, first } = run('w25q128jv', '!write-status 24; !erase-chip');
    expect(rules).to.eql(['sector-protected']);
    expect(first.summary).to.include('TB and BP0 are set, which protects 000000h to 03FFFFh');
  });

  it('stays unknown where the table has no row', () => {
    expect(
      replyTo('w25q80dv', '!write-status 14 00; write-enable; program 0 00; wait 5ms; read 0 1'),
    ).to.equal('??');
  });

  it('is on after every power-up of an SST26', () => {
    expect(isWritable('sst26vf080a', '!write-status 00', 0)).to.equal(true);
    expect(isWritable('sst26vf080a', '!write-status 00; power cycle; wait 1ms', 0)).to.equal(false);
  });

  it("sets Micron's flags, which stay until 50h, and keeps WEL", () => {
    const refused = '!write-status 5C; write-enable; program 0 00';
    const replies = ['frame 70 receive 1', 'read-status', 'frame 50; frame 70 receive 1'].map((read) =>
      replyTo('n25q128a', `${refused}; ${read}`),
    );
    expect(replies).to.eql(['92', '5e', '80']);
  });

  it('leaves an S25FL128L busy until 30h', () => {
    const refused = '!write-status 1C; write-enable; erase-4k 0; wait 1s';
    expect(run('s25fl128l', `${refused}; read-id`).rules).to.have.members(['sector-protected', 'busy']);
    expect(replyTo('s25fl128l', `${refused}; frame 07 receive 1`)).to.equal('40');
    expect(replyTo('s25fl128l', `${refused}; frame 30; read-id 3`)).to.equal('016018');
  });
});

describe('individual locks', () => {
  const unlock = (address: string) => `!write-status-3 04; write-enable; unlock-block ${address}`;

  it('are of 4 KiB in the outer blocks, and of 64 KiB between', () => {
    const open = (at: string, addresses: number[]) =>
      addresses.map((address) => isWritable('w25q128jv', unlock(at), address));
    expect(open('0x001000', [0x0fff, 0x1000, 0x1fff, 0x2000])).to.eql([false, true, true, false]);
    expect(open('0x021000', [0x1ffff, 0x20000, 0x2ffff, 0x30000])).to.eql([false, true, true, false]);
  });

  it('count only with WPS, and are all set again by a reset', () => {
    expect(isWritable('w25q128jv', 'read-id', 0)).to.equal(true);
    expect(isWritable('w25q128jv', `${unlock('0')}; reset-enable; reset; wait 30us`, 0)).to.equal(false);
    expect(
      ['0', '0x001000'].map((address) => replyTo('w25q128jv', `${unlock('0')}; read-lock ${address}`)),
    ).to.eql(['00', '01']);
  });

  it('need WEL', () => {
    for (const line of ['unlock-all', 'lock-all', 'unlock-block 0', 'lock-block 0'])
      expect(run('w25q128jv', line).rules, line).to.eql(['write-not-enabled']);
  });
});

describe('a register write', () => {
  it('is refused while SRP is set and WP is low, unless WP is a data lane', () => {
    const attempt = 'wp low; wait 1us; !write-status 84; read-status';
    expect(run('w25q64jv', `!write-status 80; ${attempt}`).rules).to.eql(['registers-locked']);
    expect(run('w25q64jv', `!write-status 80; !write-status-2 02; ${attempt}`)).to.deep.include({
      reply: '84',
      rules: [],
    });
  });

  it('is refused after SRL until the power is cycled, and a reset does not help', () => {
    const after = (step: string) =>
      run('w25q64jv', `!write-status-2 01; ${step}; wait 6ms; !write-status 04`).rules;
    expect([after('reset-enable; reset'), after('power cycle')]).to.eql([['registers-locked'], []]);
  });

  it('lasts until a reset after 50h, and for good after 06h', () => {
    const afterReset = (write: string) =>
      replyTo('w25q64jv', `${write}; reset-enable; reset; wait 30us; read-status-2`);
    expect(replyTo('w25q64jv', 'volatile-write-enable; write-status-2 02; read-status-2')).to.equal('02');
    expect([afterReset('volatile-write-enable; write-status-2 02'), afterReset('!write-status-2 02')]).to.eql(
      ['00', '02'],
    );
  });

  it('cannot clear a one-time bit', () => {
    expect(replyTo('w25q64jv', '!write-status-2 08; !write-status-2 00; read-status-2')).to.equal('08');
  });

  it('clears QE on a GD25Q32B when it has one byte', () => {
    expect(replyTo('gd25q32b', '!write-status 00 02; !write-status 00; read-status-2')).to.equal('00');
  });
});

describe('the QE bit', () => {
  const READ = 'preload 0 5A; quad-io-read 0 1';
  for (const [part, write, advice] of [
    ['w25q64jv', 'write-status-2 02', '06h, then 31h with bit 1 set'],
    ['mx25r1635f', 'write-status 40', '06h, then 01h with bit 6 set'],
    ['gd25q32b', 'write-status 00 02', '06h, then 01h with bit 1 of its second data byte set'],
  ]) {
    it(`${part} needs it, and says how to set it`, () => {
      const { rules, first } = run(part, `clock 5MHz; ${READ}`);
      expect([rules, first.advice.includes(advice)]).to.eql([['quad-disabled'], true]);
      expect(run(part, `clock 5MHz; !${write}; ${READ}`)).to.deep.include({ reply: '5a', rules: [] });
    });
  }

  it('is not asked of a Micron part, nor of a scenario of version 1', () => {
    expect(run('n25q128a', 'quad-read 0 1').rules).to.eql([]);
    for (const header of ['', 'spiscope 1\n'])
      expect(
        play(`${header}part w25q80dv\nwrite-enable\nwrite-status 00 00\npoll\nquad-read 0 1`).findings,
      ).to.eql([]);
  });
});

describe('suspend and reset', () => {
  const SUSPENDED = 'write-enable; erase-4k 0; suspend; wait 20us';

  it('shows in SUS, and spares the next block', () => {
    expect(replyTo('w25q64jv', `${SUSPENDED}; read-status-2`)).to.equal('80');
    expect(
      run('w25q64jv', `${SUSPENDED}; !program 0x001000 00; resume; poll; read-status-2`),
    ).to.deep.include({ reply: '00', rules: [] });
  });

  it("refuses a second erase, with the part's own opcode to resume", () => {
    const { first } = run(
      'mx25l25635f',
      'write-enable; erase-4k 0; frame B0; wait 20us; write-enable; erase-4k 0x010000',
    );
    expect([first.rule, first.advice.slice(0, 15)]).to.eql(['suspended', 'Resume with 30h']);
  });

  it('takes its time', () => {
    expect(run('w25q64jv', 'write-enable; erase-4k 0; suspend; read 0x001000 1').rules).to.eql(['busy']);
    expect([29, 30].map((us) => run('w25q64jv', `reset-enable; reset; wait ${us}us; read-id`).rules)).to.eql([
      ['busy'],
      [],
    ]);
  });

  it('is not needed to wake an MX25R, which any pulse of CS does', () => {
    const after = (us: number) => run('mx25r1635f', `power-down; wait 50us; frame; wait ${us}us; read-id 3`);
    expect([after(45).reply, after(45).rules, after(30).rules]).to.eql(['c22815', [], ['tRDPD']]);
  });

  it('needs 66h right before 99h', () => {
    expect(run('w25q64jv', 'read-id; reset').rules).to.eql(['reset-disabled']);
  });

  it("shows a failure in the part's own error bit", () => {
    expect(replyTo('mx25r1635f', 'fail-next; !program 0 00; frame 2B receive 1').slice(0, 1)).to.equal('2');
  });
});

describe("a scenario's host", () => {
  it('is held to the address width and the wait that its line gives', () => {
    expect(run('w25q256jv', 'enter-4-byte; read 0 2, address-bytes 3').rules).to.eql(['address-width']);
    expect(run('w25q128jv', 'fast-read 0 2, dummy 16').rules).to.eql(['dummy-clocks']);
  });

  it('is not sent to a read that its clock is too fast for', () => {
    expect(run('w25q64jv', 'clock 70MHz; read 0 1').first.advice).to.include('or use 0Bh');
  });

  it('is warned of a suspend too soon after a resume', () => {
    const after = (us: number) =>
      run('w25q16jv', `write-enable; erase-4k 0; suspend; poll; resume; wait ${us}us; suspend`).rules;
    expect([after(10), after(20)]).to.eql([['tRES'], []]);
  });
});
