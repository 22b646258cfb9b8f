import { expect } from 'chai';
import {
  ERASING,
  expectRefusal,
  FRAMES,
  play,
  READY,
  replies,
  SETTLE,
  SUSPEND,
  welOf,
  write,
} from './support.ts';

const START = `preload 0x010000 C3 5A; ${READY}`;
const ENABLED = 'write-enable';
const PEEK = 'read 0x010000 2';

/** Opcodes, fewest clocks, what comes before, a probe, and its reply without and with the command's effect. */
const ROWS = [
  ['06', 8, '', 'read-status', '10', '12'],
  ['04', 8, ENABLED, 'read-status', '12', '10'],
  ['02', 40, ENABLED, PEEK, 'c35a', '425a'],
  ['A2', 36, ENABLED, PEEK, 'c35a', '425a'],
  ['20 52 D8', 32, ENABLED, PEEK, 'c35a', 'ffff'],
  ['60 C7', 8, ENABLED, PEEK, 'c35a', 'ffff'],
  ['36', 32, ENABLED, 'read-protection 0x010000', '00', 'ff'],
  ['39', 32, `${write('write-status 7F')}; ${ENABLED}`, 'read-protection 0x010000', 'ff', '00'],
  ['01', 16, ENABLED, 'read-protection 0x010000', '00', 'ff'],
  ['31', 16, ENABLED, 'read-status 2', '1018', '1000'],
  ['33', 40, ENABLED, 'read-lockdown 0x010000', '00', 'ff'],
  ['34', 40, ENABLED, 'read-status 2', '1018', '1010'],
  ['9B', 40, ENABLED, 'read-otp 0 2', 'ffff', '42ff'],
  ['F0', 16, ENABLED, 'read-status', '12', '10'],
  ['B0', 8, ERASING, 'read-status 2', '1018', '101a'],
  ['D0', 8, `${ERASING}; ${SUSPEND}; ${ENABLED}`, 'read-status 2', '121a', '1218'],
  ['B9', 8, ENABLED, 'read-status', '12', '??'],
  ['AB', 8, 'power-down; wait 1us', 'read-status', '??', '10'],
];
const KEEP_WEL = ['06', '04', 'F0', 'B0', 'D0', 'B9', 'AB'];
const EXTRA_BYTES_ARE_DATA = { '02': '4200', A2: '4200', '9B': '4200' };

describe('when CS rises', () => {
  for (const [opcodes, fewest, before, probe, unchanged, changed] of ROWS) {
    for (const opcode of opcodes.split(' ')) {
      const run = (option) => {
        const result = play(
          `${START}; ${before}; ${FRAMES[opcode]} ${option}; ${SETTLE}; read-status; ${probe}`,
        );
        const [frame, status, reply] = result.frames.slice(-3);
        return { ...result, frame, status: status.data, reply: reply.data };
      };

      it(`${opcode}h acts after ${fewest} clocks`, () => {
        const { frame, reply } = run('');
        expect([frame.clocks, frame.outcome, reply]).to.eql([fewest, 'done', changed]);
      });

      it(`${opcode}h does nothing when too short or unaligned, and ${KEEP_WEL.includes(opcode) ? 'keeps' : 'clears'} WEL`, () => {
        const cuts = [8, fewest - 8, fewest - 1].filter((clocks) => clocks >= 8 && clocks < fewest);
        for (const option of [
          ...cuts.map((clocks) => `cut after ${clocks}`),
          'extra 1',
          'extra 7',
          'extra 9',
        ]) {
          const { frame, status, reply, errors } = run(`, ${option}`);
          expect([frame.outcome, reply], option).to.eql(['aborted', unchanged]);
          expect(errors).to.include('incomplete-command');
          if (!KEEP_WEL.includes(opcode)) expect(status, option).to.be.oneOf(['10', '1c']);
        }
      });

      if (before.endsWith(ENABLED)) {
        it(`${opcode}h keeps WEL when its opcode is not whole`, () => {
          const { frame, status, errors } = run(', cut after 7');
          expect([frame.outcome, welOf(status), errors]).to.eql(['aborted', 1, []]);
        });
      }

      it(`${opcode}h ${opcode in EXTRA_BYTES_ARE_DATA ? 'takes extra bytes as data' : 'ignores extra bytes'}`, () => {
        const { frame, reply } = run(opcode === '31' ? 'FF' : '00');
        expect([frame.outcome, reply]).to.eql(['done', EXTRA_BYTES_ARE_DATA[opcode] ?? changed]);
      });

      if (opcode !== 'AB') {
        it(`${opcode}h is dropped if HOLD is low, and WEL is cleared`, () => {
          const result = play(
            `${START}; ${before}; ${FRAMES[opcode]}, hold low after ${fewest}; hold high; ${SETTLE}; read-status; ${probe}`,
          );
          expectRefusal(result, -3, 'hold-abort');
          expect(result.last.data).to.equal(unchanged.replace(/^12/, '10'));
          expect(welOf(result.frames.at(-2).data)).to.equal(0);
        });
      }
    }
  }

  for (const opcode of ['1B', '0B', '03', '3B', '3C', '35', '77', '05', '9F']) {
    it(`${opcode}h may end at any bit, and keeps WEL`, () => {
      const cuts = Array.from({ length: 33 }, (_, index) => `${FRAMES[opcode]}, cut after ${index + 8}`);
      const { last, errors, warnings } = play(`write-enable; ${cuts.join(';')}; read-status`);
      expect([last.data, errors, warnings]).to.eql(['1e', [], []]);
    });
  }

  it('a read that ends with HOLD low clears WEL', () => {
    expect(replies('write-enable; read 0 1, hold low after 40; hold high; read-status')).to.equal('1c');
  });
});

const NO_SLE = write('write-status-2 10');
/** Frames, the condition, what brings it about, the rule, the opcode of the cause, and the status afterwards. */
const REFUSALS = [
  ['02 A2 20 52 D8', 'the sector is protected', write('protect 0x01FFFF'), 'sector-protected', 0x36, '1418'],
  ['02 A2 20 52 D8', 'the sector is locked down', write('lockdown 0x01FFFF'), 'sector-locked', 0x33, '1018'],
  [
    '02 A2',
    'the sector is erase-suspended',
    `write-enable; erase-4k 0x01F000; ${SUSPEND}`,
    'suspended',
    0xb0,
    '101a',
  ],
  ['60 C7', 'any sector is protected', write('protect 0x0F0000'), 'sector-protected', 0x36, '1418'],
  ['60 C7', 'any sector is locked down', write('lockdown 0x0F0000'), 'sector-locked', 0x33, '1018'],
  ['36', 'SPRL is set', write('write-status F0'), 'registers-locked', 0x01, '9018'],
  ['39', 'SPRL is set', write('write-status FF'), 'registers-locked', 0x01, '9c18'],
  [
    '01',
    'WP is low and SPRL is set',
    `${write('write-status F0')}; wp low`,
    'registers-locked',
    0x01,
    '8018',
  ],
  ['33 34', 'SLE is clear', NO_SLE, 'registers-locked', 0x31, '1010'],
  [
    '33 34',
    'lockdown is frozen',
    `${write('freeze')}; ${write('write-status-2 18')}`,
    'registers-locked',
    0x34,
    '1010',
  ],
  ['9B', 'the OTP was programmed', write('program-otp 0x3F 00'), 'otp-used', 0x9b, '1018'],
  ['F0', 'RSTE is clear', write('write-status-2 08'), 'reset-disabled', 0x31, '1208'],
  ['lockdown 0x010000 D1', 'its byte is not D0h', '', 'bad-confirmation', undefined, '1018'],
  ['freeze 0x55AA40 D1', 'its byte is not D0h', '', 'bad-confirmation', undefined, '1018'],
  ['freeze 0x55AA41', 'its address is wrong', '', 'bad-confirmation', undefined, '1018'],
  ['reset D1', 'its byte is not D0h', '', 'bad-confirmation', undefined, '1218'],
];

describe('a refusal', () => {
  for (const [frames, condition, before, rule, cause, status] of REFUSALS) {
    for (const frame of /^[a-z]/.test(frames) ? [frames] : frames.split(' ')) {
      it(`of ${frame} when ${condition}`, () => {
        const text = `${START}; ${before}; write-enable; ${FRAMES[frame] ?? frame}`;
        const result = play(`${text}; read-status 2`);
        expectRefusal(result, -2, rule, cause);
        expect(result.last.data).to.equal(status);
        const lockdown = before.includes('lockdown 0x01') ? 'ff' : '00';
        expect(
          replies(`${text}; resume; ${SETTLE}; read-otp 0; read-lockdown 0x010000; ${PEEK}`, 3),
        ).to.equal(`ff ${lockdown} c35a`);
      });
    }
  }
});
