import { expect } from 'chai';
import {
  ERASING,
  expectRefusal,
  FRAMES,
  play,
  PROGRAMMING,
  READY,
  replies,
  SETTLE,
  SUSPEND,
  welOf,
} from './support.ts';

const MHZ = { fMAX: 100, fCLK: 85, fRDLF: 40, fRDDO: 85 };
const START = `preload 0x010000 C3 5A; ${READY}`;

/** Opcodes, clock class, whether WEL is needed, and the reply. */
const COMMANDS = [
  ['1B', 'fMAX', false, 'c35a'],
  ['0B', 'fCLK', false, 'c35a'],
  ['03', 'fRDLF', false, 'c35a'],
  ['3B', 'fRDDO', false, 'c35a'],
  ['20 52 D8 60 C7 02 A2 36 39 33 34 9B 01 31', 'fMAX', true],
  ['B0 D0 06 04 F0 B9 AB', 'fMAX', false],
  ['3C 35', 'fMAX', false, '0000'],
  ['77', 'fMAX', false, 'ff40'],
  ['05', 'fMAX', false, '10181018'],
  ['9F', 'fCLK', false, '1f45020100'],
];
const ACTS_ON = { B0: ERASING, D0: `${ERASING}; ${SUSPEND}`, AB: 'power-down; wait 5us' };

describe('the command table', () => {
  for (const [opcodes, clock, needsWel, reply] of COMMANDS) {
    for (const opcode of opcodes.split(' ')) {
      const before = `${START}; ${ACTS_ON[opcode] ?? ''}`;

      it(`${opcode}h runs at ${clock}, and no faster`, () => {
        const at = (mhz) =>
          play(
            `${before}; ${needsWel ? 'write-enable' : ''}; ${FRAMES[opcode]}, clock ${mhz}MHz, sampling rapids`,
          );
        const legal = at(MHZ[clock]);
        expect([legal.errors, legal.warnings, legal.last.outcome]).to.eql([[], [], 'done']);
        expect(at(MHZ[clock] + 0.02).errors).to.eql([clock]);
      });

      it(`${opcode}h ${needsWel ? 'needs WEL, and clears it' : 'needs no WEL'}`, () => {
        const { last, errors } = play(`${before}; ${FRAMES[opcode]}`);
        if (reply) expect(last.data).to.equal(reply);
        if (!needsWel) return expect([last.outcome, errors]).to.eql(['done', []]);
        const refused = play(`${before}; ${FRAMES[opcode]}; read-status 2; read 0x010000`);
        expectRefusal(refused, -3, 'write-not-enabled', 0x31);
        expect(refused.frames.slice(-2).map(({ data }) => data)).to.eql(['1018', 'c3']);
        expect(welOf(replies(`${before}; write-enable; ${FRAMES[opcode]}; ${SETTLE}; read-status`))).to.equal(
          0,
        );
      });
    }
  }

  it('has no other opcode: the frame is ignored and WEL is kept', () => {
    const others = Array.from({ length: 256 }, (_, code) =>
      code.toString(16).padStart(2, '0').toUpperCase(),
    ).filter((code) => !(code in FRAMES));
    const { frames, errors, warnings } = play(
      `write-enable; ${others.map((code) => `frame ${code} 04`).join(';')}; read-status`,
    );
    expect(others).to.have.length(226);
    expect(frames.slice(1, -1).filter(({ outcome, so }) => outcome !== 'ignored' || so !== '????')).to.eql(
      [],
    );
    expect([frames.at(-1).data, errors, warnings]).to.eql(['1e', [], ['unknown-opcode']]);
  });

  for (const [command, valid, invalid] of [
    ['read-status 4', '1c001c00', '????1c00'],
    ['read-protection 0 2', 'ffff', '??ff'],
    ['read-lockdown 0 2', '0000', '??00'],
    ['read-otp 0x40 2', '4041', '4041'],
    ['rapid-read 0 2', 'ffff', 'ffff'],
  ]) {
    it(`${command} gives ${valid} at fCLK and ${invalid} above it`, () => {
      const at = (mhz) => replies(`sampling rapids; clock ${mhz}MHz; ${command}`);
      expect([at(85), at(85.1), at(100)]).to.eql([valid, invalid, invalid]);
    });
  }

  it('warns of a read that got only invalid bytes', () => {
    expect(play('sampling rapids; clock 100MHz; read-status 2').warnings).to.eql(['invalid-first-bytes']);
  });

  it('keeps clocks above fCLK for RapidS', () => {
    expect(play('clock 90MHz; write-enable').errors).to.eql(['fCLK']);
  });
});

describe('a busy chip', () => {
  for (const opcode of Object.keys(FRAMES).filter((code) => !['05', 'B0', 'F0'].includes(code))) {
    it(`ignores ${opcode}h and leaves SO floating`, () => {
      const result = play(
        `${START}; ${PROGRAMMING}; ${FRAMES[opcode]}; ${SETTLE}; read-status 2; read 0x010000`,
      );
      expectRefusal(result, -3, 'busy', 0x02);
      if (opcode !== 'A2') expect(result.frames.at(-3).so).to.match(/^\?+$/);
      expect(result.frames.slice(-2).map(({ data }) => data)).to.eql(['1018', 'c3']);
    });
  }
});

/** Opcodes, and whether they are heard with PS set and with only ES set. */
const IN_SUSPEND = [
  ['1B 0B 03 3B 05 9F 3C 35 77', true, true],
  ['F0 D0', true, true],
  ['02 A2', false, true],
  ['06 04', false, true],
  ['B0', false, true],
  ['20 52 D8 60 C7 36 39 33 34 9B B9 AB', false, false],
  ['01 31', false, false],
];

describe('the suspend table', () => {
  for (const [opcodes, withPs, withEs] of IN_SUSPEND) {
    for (const opcode of opcodes.split(' ')) {
      const nested = opcode === 'B0' ? PROGRAMMING : '';
      for (const [name, before, heard, status] of [
        ['PS', `${PROGRAMMING}; ${SUSPEND}`, withPs, '101c'],
        ['PS and ES', `${ERASING}; ${SUSPEND}; ${PROGRAMMING}; ${SUSPEND}`, withPs, '101e'],
        ['ES', `${ERASING}; ${SUSPEND}; write-enable; ${nested}`, withEs, opcode === '01' ? '??1a' : '121a'],
      ]) {
        it(`${opcode}h is ${heard ? 'heard' : 'ignored, with WEL kept,'} under ${name}`, () => {
          const result = play(
            `${START}; ${before}; ${FRAMES[opcode]}; ${SETTLE}; read-status 2; read 0x010000`,
          );
          if (heard)
            return expect([result.frames.at(-3).outcome, result.errors, result.warnings]).to.eql([
              'done',
              [],
              [],
            ]);
          expectRefusal(result, -3, 'suspended', 0xb0);
          expect(result.frames.slice(-2).map(({ data }) => data)).to.eql([status, 'c3']);
        });
      }
    }
  }
});

describe('a chip in deep power-down', () => {
  for (const opcode of Object.keys(FRAMES).filter((code) => code !== 'AB')) {
    it(`ignores ${opcode}h and keeps its registers`, () => {
      const result = play(
        `${START}; write-enable; power-down; wait 1us; ${FRAMES[opcode]}; wait 1us; wake; wait 30us; read-status 2`,
      );
      expectRefusal(result, -3, 'powered-down', 0xb9);
      expect(result.last.data).to.equal('1218');
    });
  }
});
