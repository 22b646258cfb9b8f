import { reads } from '../challenge/data-goals.ts';
import { clockAtLeast, RUNS_CLEAN } from '../challenge/timing-goals.ts';
import type { Lesson } from '../lesson.ts';

export const lesson: Lesson = {
  id: 'setup-and-hold',
  title: 'Setup and hold',
  text: [
    'A rise of SCK takes a photograph of SI, and SI must keep still for it: for 2 ns before ([tDS]) and 1 ns after ([tDH]). Both figures are borrowed from a related part.',
    'The address bit at clock 24 comes late and leaves early. The flash may have seen a 0 or a 1, so the bit is X, for unknown, and so is all that is read.',
  ],
  scenario: `spiscope 1
clock 25MHz
preload 0x000100 "Hi"

read 0x100 2, move si 24 +18ns, move si 25 -20.5ns
`,
  focus: { symbol: 'tDS' },
  challenge: 'Give that bit room on both sides, without slowing the clock.',
  goals: [reads(0x100, 'Hi'), clockAtLeast(25), RUNS_CLEAN],
  hint: 'Drag the two edges of the thin SI pulse apart in the waveform, or make both `move` times smaller.',
  fixes: [
    ['+18ns', '+10ns'],
    ['-20.5ns', '-10ns'],
  ],
};
