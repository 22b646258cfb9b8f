import { reads } from '../challenge/data-goals.ts';
import { RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'first-frame',
  title: 'A first frame',
  text: [
    'The host starts every conversation by pulling chip select, CS, low. On each rise of the clock, SCK, the flash takes one bit from its input, SI: first an opcode, here [03h] for a read, then a three-byte address.',
    'From clock 33 the flash answers on its output, SO. Nobody tells it how much to send: it goes on, byte after byte, until CS rises.',
  ],
  scenario: `spiscope 1
# What is in the flash to begin with.
preload 0x000100 "Hello"

# The address, then how many bytes.
read 0x000100 2
`,
  focus: { transaction: 0 },
  focusWhenSolved: 'last read',
  challenge: 'The host hangs up after "He". Edit the scenario to get the whole word.',
  goals: [reads(0x100, 'Hello'), RUNS_CLEAN],
  hint: 'The last number on the `read` line counts bytes. Each one more is eight more clocks.',
  fixes: [['0x000100 2', '0x000100 5']],
};
