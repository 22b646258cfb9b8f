import { expect } from 'chai';
import { MS } from '../../../src/signal/time.ts';
import { Bench, UNPROTECT } from '../../support/bench.ts';
import {
  ERASING,
  expectRefusal,
  play,
  PROGRAMMING,
  READY,
  replies,
  SETTLE,
  SUSPEND,
  write,
} from './support.ts';

function table(rows) {
  for (const [name, text, reply] of rows) {
    it(name, () => expect(replies(`${READY}; ${text}`, reply.split(' ').length)).to.equal(reply));
  }
}

describe('the array', () => {
  table([
    ['a read crosses sectors', 'preload 0x00FFFF 01 02; read 0x00FFFF 2', '0102'],
    [
      'a read wraps at the top and drops A23 to A20',
      'preload 0x0FFFFF 01; preload 0 02; read 0xFFFFFF 2',
      '0102',
    ],
    [
      'a read ignores protection and lockdown',
      `preload 0 42; ${write('protect 0')}; ${write('lockdown 0')}; read 0`,
      '42',
    ],
    [
      'a program wraps within its page',
      `${write('program 0xFE 01 02 03')}; read 0xFD 4; read 0 2`,
      'ff0102ff 03ff',
    ],
    ['the page buffer is a ring', `${write('program 0x10 00*256 A1 A2')}; read 0x0F 4`, '00a1a200'],
    ['a program only clears bits', `preload 0 3C; ${write('program 0xF00000 0F')}; read 0`, '0c'],
    [
      'a failed program leaves its bytes undefined',
      `fail-next; ${write('program 0 12')}; read 0; read 0x100`,
      '?? ff',
    ],
    ['the ID has five bytes, and then SO floats', 'read-id 6', '1f45020100??'],
  ]);

  for (const [command, size] of [
    ['erase-4k', 0x1000],
    ['erase-32k', 0x8000],
    ['erase-64k', 0x10000],
  ]) {
    it(`${command} erases the aligned block and nothing else`, () => {
      const address = (offset) => `0x${(0x10000 + offset).toString(16)}`;
      const text = `${READY}; ${write(`${command} ${address(size - 1)}`)}; read ${address(-1)} 2; read ${address(size - 1)} 2`;
      expect(replies(text, 2, { image: new Uint8Array(0x30000) })).to.equal('00ff ff00');
    });
  }

  it('starts with the image, under any preload', () => {
    expect(replies('preload 0x01 AA; read 0 4', 1, { image: Uint8Array.of(1, 2, 3) })).to.equal('01aa03ff');
  });
});

const NESTED = `${ERASING}; ${SUSPEND}; ${PROGRAMMING}; ${SUSPEND}`;

describe('suspend and resume', () => {
  table([
    [
      'the whole sector of an erase is undefined',
      `write-enable; erase-4k 0x024000; ${SUSPEND}; read 0x01FFFF 2; read 0x02FFFF 2`,
      'ff?? ??ff',
    ],
    [
      'the whole sector of a program is undefined',
      `${PROGRAMMING}; ${SUSPEND}; read 0x02FFFF 2; read 0x03FFFF 2`,
      'ff?? ??ff',
    ],
    [
      'resume takes the program first',
      `${NESTED}; resume; ${SETTLE}; read-status 2; read 0x030000 2; read 0x020000`,
      '101a 1234 ??',
    ],
    [
      'a second resume takes the erase',
      `${NESTED}; resume; ${SETTLE}; resume; wait 20us; read-status 2; ${SETTLE}; read 0x020000`,
      '1119 ff',
    ],
    [
      'tRES shows busy at once, and ES until it ends',
      `${ERASING}; ${SUSPEND}; resume; read-status 2; wait 12us; read-status 2`,
      '111b 1119',
    ],
    ['a suspend within tRES is ignored', `${ERASING}; ${SUSPEND}; resume; ${SUSPEND}; read-status 2`, '1119'],
    [
      'a suspend within tSUSP of the end lets it finish',
      `write-enable; program 0 12 34; wait 995us; ${SUSPEND}; read-status 2; read 0 2`,
      '1018 1234',
    ],
    [
      'a second suspend within tSUSP changes nothing',
      `${ERASING}; suspend; wait 20us; suspend; wait 5us; read-status 2; resume; wait 500ms; read-status 2`,
      '101a  1119',
    ],
    ['nothing to act on changes nothing', 'write-enable; suspend; resume; read-status 2', '1218'],
    ...['erase-chip', 'program-otp 0 00', 'lockdown 0', 'freeze'].map((command) => [
      `${command} cannot be suspended`,
      `write-enable; ${command}; ${SUSPEND}; read-status`,
      '11',
    ]),
    ...['erase-4k', 'erase-32k'].map((command) => [
      `${command} can be suspended`,
      `write-enable; ${command} 0; ${SUSPEND}; read-status 2`,
      '101a',
    ]),
    [
      'a program goes on where it stopped',
      `${PROGRAMMING}; ${SUSPEND}; ${SETTLE}; resume; wait 880us; read-status; wait 30us; read-status`,
      '11 10',
    ],
    [
      'a failure shows only once a suspended erase ends',
      `fail-next; ${ERASING}; ${SUSPEND}; read-status; resume; ${SETTLE}; read-status`,
      '10  30',
    ],
  ]);
});

describe('a suspend that is not needed', () => {
  it('raises no finding within tSUSP of another', () => {
    const { last, errors, warnings } = play(`${READY}; ${ERASING}; suspend; suspend`);
    expect([last.outcome, last.cause, errors, warnings]).to.eql(['ignored', last.index - 1, [], []]);
  });

  it('raises no finding in a capture, after an unpolled write that must be over', () => {
    const { last, errors, warnings } = new Bench()
      .frame('05 00', { so: 'zz 1c' })
      .frames(`${UNPROTECT} [b0]`)
      .run();
    expect([last.outcome, errors, warnings]).to.eql(['ignored', [], []]);
  });
});

const PAGE = 'read 0x02FFFF 2; read 0x0300FF 2';
const BLOCK = 'read 0x01FFFF 2; read 0x02FFFF 2';

for (const [name, interrupt, status] of [
  ['a reset', 'reset; wait 30us', '1018'],
  ['a power cycle', 'power cycle; wait 10ms', '1c00'],
]) {
  describe(name, () => {
    table([
      [
        'leaves a running program’s page undefined',
        `${PROGRAMMING}; ${interrupt}; read-status 2; ${PAGE}`,
        `${status} ff?? ??ff`,
      ],
      [
        'leaves a running erase’s block undefined',
        `${ERASING}; ${interrupt}; read-status 2; ${BLOCK}`,
        `${status} ff?? ??ff`,
      ],
      [
        'ends both suspends',
        `${NESTED}; ${interrupt}; read-status 2; read 0x01FFFF 2; read 0x0300FF 2`,
        `${status} ff?? ??ff`,
      ],
      [
        'ends an erase that is being suspended',
        `${ERASING}; suspend; ${interrupt}; read-status 2; ${BLOCK}`,
        `${status} ff?? ??ff`,
      ],
      [
        'ends an erase that is being resumed',
        `${ERASING}; ${SUSPEND}; resume; ${interrupt}; read-status 2; ${BLOCK}`,
        `${status} ff?? ??ff`,
      ],
      [
        'stops a chip erase',
        `write-enable; erase-chip; ${interrupt}; read-status 2; read 0x0FFFFF 2`,
        `${status} ????`,
      ],
      [
        'keeps a finished program',
        `${write('program 0 42')}; write-enable; ${interrupt}; read-status 2; read 0`,
        `${status} 42`,
      ],
    ]);
  });
}

describe('reset', () => {
  table([
    [
      'keeps protection, SPRL, SLE and RSTE, and takes no time when idle',
      `${write('protect 0')}; ${write('write-status F0')}; reset; read-status 2`,
      '9418',
    ],
    ...['program-otp 0 00', 'lockdown 0', 'freeze'].map((command) => [
      `is ignored during ${command}`,
      `write-enable; ${command}; reset; wait 100us; read-status`,
      '11',
    ]),
    ['keeps EPE', `fail-next; ${write('erase-4k 0')}; reset; read-status`, '30'],
  ]);

  it('spares, in a capture, an unpolled program that has had its maximum time', () => {
    const bench = new Bench().frames(`${UNPROTECT} [06] [31 10] [06] [02 00 00 00 12 34]`).wait(3 * MS);
    bench.frame('f0 d0').wait(MS).frame('03 00 00 00 00', { so: 'zz zz zz zz 13' });
    expect(bench.run().errors).to.eql(['so-mismatch']);
  });
});

describe('power', () => {
  table([
    [
      'lost during a lockdown leaves that bit unknown',
      'write-enable; lockdown 0; power cycle; wait 10ms; read-lockdown 0; read-lockdown 0x010000',
      '?? 00',
    ],
    [
      'lost during a repeated lockdown leaves it set',
      `${write('lockdown 0')}; write-enable; lockdown 0; power cycle; wait 10ms; read-lockdown 0`,
      'ff',
    ],
    [
      'lost during a freeze leaves open whether SLE can be set',
      `write-enable; freeze; power cycle; wait 10ms; ${write('write-status-2 08')}; read-status 2`,
      '1c??',
    ],
    ['comes up awake', 'power-down; wait 1us; power cycle; wait 70us; read-id 1', '1f'],
    [
      'lost during an OTP program leaves it undefined',
      'write-enable; program-otp 0 42; power cycle; wait 10ms; read-otp 0',
      '??',
    ],
  ]);

  it('must be on', () => expectRefusal(play('power off; read-id'), -1, 'powered-down'));

  it('protects every sector again, and no earlier frame is blamed', () => {
    expectRefusal(
      play(`${READY}; power cycle; wait 10ms; write-enable; program 0 00`),
      -1,
      'sector-protected',
    );
  });
});
