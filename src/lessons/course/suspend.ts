import type { Transaction } from '../../analysis/query/transactions.ts';
import { AT25DL081 } from '../../parts/at25dl081.ts';
import { US } from '../../signal/time.ts';
import { type Attempt, carriedOut } from '../challenge/attempt.ts';
import { finalState, isBlank, readsOf } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

const SECTOR_SIZE = AT25DL081.sectorSize;

function sectorErase(attempt: Attempt): Transaction | undefined {
  return carriedOut(attempt, 'erase').find(
    ({ opcode, address }) => opcode === 0xd8 && address !== null && address < SECTOR_SIZE,
  );
}

function readsInTime(attempt: Attempt): boolean {
  const erase = sectorErase(attempt);
  return (
    erase !== undefined &&
    readsOf(attempt, SECTOR_SIZE, 'go').some(
      ({ start, end }) => start > erase.end && end <= erase.end + 100 * US,
    )
  );
}

function finishesErase(attempt: Attempt): boolean {
  return (
    sectorErase(attempt) !== undefined &&
    finalState(attempt).operations.length === 0 &&
    isBlank(0, 3).isMet(attempt)
  );
}

export const lesson: Lesson = {
  id: 'suspend',
  title: 'Suspend',
  text: [
    'A 64 KB erase typically keeps the chip busy for 550 ms, an age for a processor that needs its next instruction. This read gets no answer.',
    '[B0h] puts the erase aside, in about 25 µs on a related part. Other sectors can then be read, though not the half-erased one. [D0h] takes the work up again.',
  ],
  scenario: `spiscope 1
preload 0x000000 "old"
preload 0x010000 "go"
write-enable
unprotect 0x000000
write-enable
erase-64k 0x000000

read 0x010000 2
poll
`,
  focus: { transaction: 4 },
  focusWhenSolved: 'last read',
  challenge: 'Serve the urgent read in the middle of the erase.',
  goals: [
    { label: 'It reads "go" within 100 µs of the erase starting', isMet: readsInTime },
    { label: 'The erase of sector 0 runs to its end', isMet: finishesErase },
    RUNS_CLEAN,
  ],
  hint: 'Put `suspend` and `poll` before the read, and `resume` after it.',
  fixes: [['read 0x010000 2', 'suspend\npoll\nread 0x010000 2\nresume']],
};
