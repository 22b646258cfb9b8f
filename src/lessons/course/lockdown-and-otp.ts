import { HIGH, LOW } from '../../signal/signal.ts';
import { finalState, holds } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'lockdown-and-otp',
  title: 'Lockdown and OTP',
  text: [
    'Two things can never be undone. The OTP register has 64 bytes for you, and takes one program ([9Bh]) in its life, however few bytes that brings.',
    'Lockdown ([33h]) makes a sector read-only for good. It is so final that it must first be armed, with the SLE bit of status byte 2 ([31h]). Here, at least, each run gets a new chip.',
  ],
  scenario: `spiscope 1
write-enable
program-otp 0 "SN"
poll
write-enable
program-otp 2 "42"
poll

write-enable
lockdown 0x000000
poll
`,
  focus: { transaction: 5 },
  challenge: 'Store the whole serial number, and seal the boot sector.',
  goals: [
    holds(0, 'SN42', 'otp'),
    {
      label: 'Sector 0 is locked down, and no other',
      isMet: (attempt) =>
        finalState(attempt).sectors.every(
          ({ address, lockedDown }) => lockedDown === (address === 0 ? HIGH : LOW),
        ),
    },
    RUNS_CLEAN,
  ],
  hint: 'Send all four bytes in one `program-otp`. To set SLE, send `write-enable` and `write-status-2 08`.',
  fixes: [
    ['"SN"\npoll\nwrite-enable\nprogram-otp 2 "42"', '"SN42"'],
    ['write-enable\nlockdown', 'write-enable\nwrite-status-2 08\nwrite-enable\nlockdown'],
  ],
};
