import { layoutOf, minimumClocks } from '../../parts/layout.ts';
import { plural } from '../../signal/count.ts';
import type { ReasonEntry, Story } from './reason.ts';

function howIncomplete({ command, clocks }: Story): string {
  if (!command) return '';
  const dataClock = layoutOf(command).data;
  const bits =
    clocks > dataClock && command.data === 'in' ? ((clocks - dataClock) * command.dataLanes) % 8 : clocks % 8;
  if (bits > 0) return `${plural(bits, 'bit')} into a byte, after ${plural(clocks, 'clock')}`;
  return `after ${plural(clocks, 'clock')}, of the ${minimumClocks(command)} that it needs`;
}

const ranOn = ({ detail }: Story): string =>
  detail > 0 ? ` The clock ran on for ${plural(detail, 'more cycle')}.` : '';

const keepCsLow = ({ detail }: Story): string =>
  detail > 0
    ? 'CS was released before the controller had drained. Wait until its last bit is out, not only until its buffer is empty.'
    : 'Keep CS low for the whole command, and raise it only after a whole byte.';

export const RAISE_HOLD = 'Raise HOLD before CS rises.';

/** Frames that ended before their command was whole. */
export const ABORTS = {
  incomplete: {
    outcome: 'aborted',
    summary: (story) => `CS ended ${story.name} ${howIncomplete(story)}.${ranOn(story)}`,
    effect: ({ command, part }) =>
      `The chip dropped the whole command${command?.needsWel && part.series === 'at25dl' ? ' and cleared WEL' : ''}.`,
    finding: {
      rule: 'incomplete-command',
      title: 'CS rose within a command',
      advice: keepCsLow,
    },
  },
  noOpcode: {
    outcome: 'aborted',
    summary: (story) =>
      `CS rose after ${plural(story.clocks, 'clock')}, before the opcode was complete.${ranOn(story)}`,
    effect: 'The chip did nothing.',
    finding: {
      rule: 'incomplete-command',
      extent: 'mild',
      title: 'Less than an opcode',
      advice: keepCsLow,
    },
  },
  readCutShort: {
    outcome: 'aborted',
    summary: ({ name }) => `CS ended ${name} before its data. That is allowed, and changes nothing.`,
  },
  holdStuck: {
    outcome: 'ignored',
    summary: ({ detail }) =>
      `HOLD was low throughout the frame, so ${plural(detail, 'clock')} ${detail === 1 ? 'was' : 'were'} ignored.`,
    effect: 'The chip saw no command, and SO floated.',
    finding: {
      rule: 'hold-stuck',
      title: 'HOLD is stuck low',
      advice:
        'Drive HOLD high or leave it to its pull-up. Check whether the host has set that pin up as a quad data line.',
    },
  },
  holdAbort: {
    outcome: 'aborted',
    summary: ({ name }) => `CS rose while HOLD was low, during ${name}.`,
    effect: 'The chip dropped the command and cleared WEL.',
    finding: { rule: 'hold-abort', title: 'CS rose during a hold', advice: RAISE_HOLD },
  },
  holdEndedRead: {
    outcome: 'aborted',
    summary: ({ name }) => `CS rose while HOLD was low, during ${name}.`,
    effect: ({ part }) => `The read ended there${part.series === 'at25dl' ? ', and WEL was cleared' : ''}.`,
    finding: { rule: 'hold-abort', extent: 'mild', title: 'CS rose during a hold', advice: RAISE_HOLD },
  },
} as const satisfies Record<string, ReasonEntry>;
