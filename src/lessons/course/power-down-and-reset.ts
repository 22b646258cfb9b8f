import { type Attempt, carriedOut } from '../challenge/attempt.ts';
import { readsOf } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

function readsAfterNap(attempt: Attempt): boolean {
  const nap = carriedOut(attempt, 'power-down').at(0);
  const wake = nap && carriedOut(attempt, 'wake').find(({ start }) => start > nap.end);
  return wake !== undefined && readsOf(attempt, 0x100, 'up').some(({ start }) => start > wake.end);
}

export const lesson: Lesson = {
  id: 'power-down-and-reset',
  title: 'Power-down and reset',
  text: [
    'After [B9h] the chip sleeps, deaf to everything but [ABh]. It wakes slowly: a related part needs 30 µs ([tRDPD]), and a frame sent sooner may go unheard.',
    'Reset ([F0h]) stops a program or an erase dead, and leaves its bytes undefined. So that noise cannot do that, it works only once RSTE is set in status byte 2 ([31h]).',
  ],
  scenario: `spiscope 1
preload 0x000100 "up"
power-down
wait 2us
wake
read 0x000100 2

reset
`,
  focus: 'whole',
  focusWhenSolved: 'last read',
  challenge: 'Get the read after the nap to work, and then the reset.',
  goals: [
    { label: 'The chip sleeps, wakes, and then gives "up"', isMet: readsAfterNap },
    { label: 'The chip accepts a reset', isMet: (attempt) => carriedOut(attempt, 'reset').length > 0 },
    RUNS_CLEAN,
  ],
  hint: 'Add `wait 30us` after `wake`. To set RSTE, send `write-enable` and `write-status-2 10`.',
  fixes: [
    ['wake\n', 'wake\nwait 30us\n'],
    ['reset', 'write-enable\nwrite-status-2 10\nreset'],
  ],
};
