import { expect } from 'chai';
import {
  ERASING,
  hex,
  play,
  PROGRAMMING,
  READY,
  replies,
  RSTE_AND_SLE,
  SUSPEND,
  UNPROTECTED,
  write,
} from './support.ts';

const FAILED = `${UNPROTECTED}; fail-next; ${write('program 0 12 34')}`;

describe('the status register', () => {
  for (const [name, before, status] of [
    ['after power-up', '', '1c00'],
    ['WPP follows the WP pin', 'wp low', '0c00'],
    ['WPP is high when WP floats', 'wp z', '1c00'],
    ['SPRL', write('write-status F0'), '9c00'],
    ['bits 6, 1 and 0 of 01h are ignored', write('write-status 43'), '1000'],
    ['SWP with no sector protected', UNPROTECTED, '1000'],
    ['SWP with some protected', write('unprotect 0x050000'), '1400'],
    ['WEL', 'write-enable', '1e00'],
    ['busy is in both bytes', `${UNPROTECTED}; ${ERASING}`, '1101'],
    ['RSTE', write('write-status-2 10'), '1c10'],
    ['SLE', write('write-status-2 08'), '1c08'],
    ['the other bits of 31h are ignored', write('write-status-2 E7'), '1c00'],
    ['PS', `${UNPROTECTED}; ${PROGRAMMING}; ${SUSPEND}`, '1004'],
    ['ES', `${UNPROTECTED}; ${ERASING}; ${SUSPEND}`, '1002'],
    ['EPE after a failed program', FAILED, '3000'],
    ['EPE after a failed erase', `${UNPROTECTED}; fail-next; ${write('erase-4k 0')}`, '3000'],
    ['EPE is refreshed by the next erase', `${FAILED}; ${write('erase-4k 0')}`, '1000'],
    ['EPE outlasts an abort', `${FAILED}; ${write('erase-4k 0, extra 1')}`, '3000'],
    ['EPE is not set by a refusal', `fail-next; ${write('erase-4k 0')}`, '1c00'],
    [
      'a power cycle restores every bit',
      `${FAILED}; ${RSTE_AND_SLE}; ${write('write-status F0')}; write-enable; power cycle; wait 10ms`,
      '1c00',
    ],
  ]) {
    it(name, () => expect(replies(`${before}; read-status 4`)).to.equal(status + status));
  }

  it('shows busy clearing within one frame', () => {
    // Byte n starts 0.25 + 0.85 + 0.8 n µs into the 8 µs of tBP.
    expect(replies(`${UNPROTECTED}; write-enable; program 0 00; read-status 12`)).to.equal(
      '1101'.repeat(4) + '11' + '001000',
    );
  });

  it('shows WP changing within one frame', () => {
    expect(replies('read-status 4, wp low after 20')).to.equal('1c000c00');
  });

  it('shows a suspend taking effect within one frame', () => {
    expect(replies(`${UNPROTECTED}; ${ERASING}; suspend; read-status 40`)).to.match(/^(1101){15}(1002){5}$/);
  });
});

describe('the protection table', () => {
  for (const [wp, oldSprl] of [
    ['high', 0],
    ['low', 0],
    ['high', 1],
    ['low', 1],
  ]) {
    const before = `${write('unprotect 0')}; ${write(`write-status ${oldSprl ? 'F0' : '70'}`)}; wp ${wp}`;
    const wpp = wp === 'high' ? 0x10 : 0;

    it(`01h with WP ${wp} and SPRL ${oldSprl}`, () => {
      for (const newSprl of [0, 0x80]) {
        for (let bits = 0; bits < 16; bits++) {
          const swp = oldSprl ? 0x04 : ({ 0: 0, 15: 0x0c }[bits] ?? 0x04);
          const sprl = oldSprl && !wpp ? 0x80 : newSprl;
          const value = hex(newSprl | (bits << 2));
          expect(replies(`${before}; ${write(`write-status ${value}`)}; read-status`), value).to.equal(
            hex(sprl | wpp | swp),
          );
        }
      }
    });

    it(`36h and 39h with WP ${wp} and SPRL ${oldSprl}`, () => {
      const text = `${before}; ${write('protect 0')}; ${write('unprotect 0x010000')}; read-protection 0 2; read-protection 0x010000 2`;
      expect(replies(text, 2)).to.equal(oldSprl ? '0000 ffff' : 'ffff 0000');
    });
  }

  it('takes two writes from a soft lock to unprotected', () => {
    const once = `${write('write-status FF')}; ${UNPROTECTED}`;
    expect(play(once).warnings).to.eql(['registers-locked']);
    expect([replies(`${once}; read-status`), replies(`${once}; ${UNPROTECTED}; read-status`)]).to.eql([
      '1c',
      '10',
    ]);
  });

  it('never lets WP alone block a program', () => {
    expect(replies(`wp low; ${write('write-status 80')}; ${write('program 0 42')}; read 0`)).to.equal('42');
  });
});

describe('lockdown and OTP', () => {
  const RESTART = 'reset; power cycle; wait 10ms';
  for (const [name, text, reply] of [
    [
      'a lockdown outlasts reset and power loss',
      `${write('lockdown 0x010000')}; ${RESTART}; read-lockdown 0x01FFFF 2`,
      'ffff',
    ],
    ['a lockdown covers one sector', `${write('lockdown 0x010000')}; read-lockdown 0x020000 2`, '0000'],
    [
      'a freeze outlasts power loss',
      `${write('freeze')}; ${RESTART}; ${RSTE_AND_SLE}; read-status 2`,
      '1c10',
    ],
    ['a freeze drops A23 to A20', `${write('freeze 0xF5AA40')}; read-status 2`, '1010'],
    [
      '9Bh uses A5 to A0 and wraps',
      `${write('program-otp 0xFFFFFF 01 02')}; read-otp 0x3F 66`,
      `01${Array.from({ length: 64 }, (_, i) => hex(64 + i)).join('')}02`,
    ],
    ['9Bh keeps the last 64 bytes', `${write('program-otp 0 00*64 A1')}; read-otp 0 2`, 'a100'],
    ['77h uses A6 to A0', 'read-otp 0xFFFFFF 2', '7fff'],
    [
      'an aborted 9Bh does not use the OTP up',
      `${write('program-otp 0 00, extra 1')}; ${write('program-otp 0 42')}; read-otp 0`,
      '42',
    ],
    [
      'the OTP stays used after power loss',
      `${write('program-otp 0 42')}; ${RESTART}; ${write('program-otp 1 00')}; read-otp 0 2`,
      '42ff',
    ],
  ]) {
    it(name, () => expect(replies(`${READY}; ${text}`)).to.equal(reply));
  }
});
