import { formatDuration } from '../../signal/time.ts';
import { RAISE_HOLD } from './aborts.ts';
import type { ReasonEntry, Sentence, Story } from './reason.ts';

const LOST = 'Whatever it could have changed is now unknown.';
const unknown = (summary: Sentence, effect?: Sentence): ReasonEntry => ({
  outcome: 'unknown',
  summary,
  effect,
});
const after = ({ cause }: Story): string => (cause ? ` after ${cause}` : '');

/** Commands of which the trace cannot tell what became. */
export const DOUBTS = {
  cutAtStart: unknown('The trace begins inside this frame, so its opcode is not known.'),
  noise: unknown(
    'This is no command: the pins moved without order, as they do when the power comes or goes.',
  ),
  cutAtEnd: unknown('The trace ends inside this frame.'),
  doubtful: unknown(
    ({ name }) =>
      `It reads as ${name}, but a bit of the opcode or address was X, so the chip may have seen another.`,
    LOST,
  ),
  slipped: unknown(
    ({ name }) => `It reads as ${name}, but the chip may have counted a clock more or fewer.`,
    LOST,
  ),
  flawed: unknown('A spike or too low a sample rate makes the capture of this frame unreliable.', LOST),
  clockCountUnknown: unknown(
    ({ name, clocks, detail }) =>
      `An SCK rise lay too close to the CS rise: the chip may have counted ${Math.min(clocks, detail)} or ${Math.max(clocks, detail)} bits, and it drops ${name} unless they make whole bytes.`,
    LOST,
  ),
  unknownData: unknown(({ name }) => `A bit of the data byte of ${name} was X.`, LOST),
  welUnknown: unknown((story) => `${story.name} needs WEL, which is not known${after(story)}.`),
  protectionUnknown: unknown(
    ({ name }) => `${name} runs unless its target is protected, and the trace does not show whether it is.`,
  ),
  registersUnknown: unknown(
    ({ name }) => `What ${name} does depends on a status bit or on WP, and the trace leaves that open.`,
  ),
  suspensionUnknown: unknown(
    (story) =>
      `What ${story.name} does depends on whether an operation is running or suspended, which is not known${after(story)}.`,
  ),
  resetUnknown: unknown(
    ({ name }) => `${name} works only right after 66h, and the trace does not show that the chip heard one.`,
  ),
  suspendTooSoon: {
    ...unknown(
      ({ name, cause, detail }) => `${name} came only ${formatDuration(detail, 3)} after ${cause}.`,
      'The chip may ignore it, or the operation make no progress.',
    ),
    finding: {
      rule: 'tRES',
      extent: 'suspected',
      title: 'Suspend too soon after a resume',
      advice: ({ part: { typical } }) =>
        `Let the operation run for ${formatDuration(Math.max(typical.tRESE?.ps ?? 0, typical.tRESP?.ps ?? 0), 3)} between a resume and the next suspend.`,
    },
  },
  flaggedFailed: {
    ...unknown(
      ({ name, cause }) => `After ${name}, ${cause} showed an error bit set.`,
      'It failed or was refused, so its target is unknown.',
    ),
    finding: {
      rule: 'operation-failed',
      title: 'A program or erase failed',
      advice: 'Check that the target is not protected, and erase and write the block again.',
    },
  },
  sleepUnknown: unknown(
    (story) => `The chip may have been asleep${after(story)}, and would then have ignored ${story.name}.`,
  ),
  busyUnknown: unknown(
    (story) => `The chip may still have been busy${after(story)}, and would then have ignored ${story.name}.`,
  ),
  tooSoon: unknown(
    ({ name, cause, detail }) =>
      `${name} came only ${formatDuration(detail, 3)} after ${cause || 'power-on'}, so the chip may not have heard it.`,
  ),
  silent: unknown(
    'SO did not move, and nothing earlier shows that the chip was awake and idle. The reply may be only the idle line.',
  ),
  replyLate: unknown('SO settles after the clock edge, so these are not the bytes that the chip sent.'),
  quadUnknown: unknown(
    ({ name }) => `Nothing shows that the QE bit is set, without which the chip ignores ${name}.`,
  ),
  overlong: unknown(
    ({ name, clocks }) =>
      `CS stayed low after ${name}, for ${clocks} clocks in all. Some chips then ignore it.`,
    LOST,
  ),
  holdAtEnd: {
    ...unknown(
      ({ name }) => `CS rose while HOLD was low, during ${name}.`,
      `Unless its QE bit has turned HOLD off, the chip may have dropped the command. ${LOST}`,
    ),
    finding: {
      rule: 'hold-abort',
      extent: 'suspected',
      title: 'CS rose during a hold',
      advice: RAISE_HOLD,
    },
  },
  unmodelled: unknown(({ name, part }) =>
    part.commands.length === 0
      ? 'What the frame means to this device is not known.'
      : `The profile of the ${part.name} does not model what ${name} does.`,
  ),
  unmodelledReply: unknown(
    ({ name, part }) => `The chip answered ${name}, which the profile of the ${part.name} lacks.`,
  ),
  probablyBusy: {
    ...unknown(
      ({ name, cause, detail }) =>
        `${name} came ${formatDuration(detail, 3)} after ${cause}, when the chip was probably still busy, and no status had shown it ready.`,
      'If it was still busy, it ignored the command. The trace does not prove that.',
    ),
    finding: {
      rule: 'busy',
      extent: 'suspected',
      title: 'Command while probably busy',
      advice: 'Poll 05h until bit 0 is clear first.',
    },
  },
  answeredUnknownOpcode: {
    ...unknown(
      ({ name, part }) => `${name} is not a command of the ${part.name}, yet the chip answered it.`,
      'So this is probably another part.',
    ),
    finding: {
      rule: 'unknown-opcode',
      title: 'Unknown opcode',
      advice: 'Choose the right part, or the generic one.',
    },
  },
} as const satisfies Record<string, ReasonEntry>;
