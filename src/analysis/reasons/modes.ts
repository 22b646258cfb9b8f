import { formatHex } from '../../signal/byte.ts';
import type { ReasonEntry, Story } from './reason.ts';

const since = ({ cause }: Story): string => (cause ? ` since ${cause}` : '');

/** Frames that were sent for another mode than the chip's, or whose shape is not known. */
export const MODES = {
  inContinuousRead: {
    outcome: 'ignored',
    summary: (story) =>
      `The host sent the opcode ${formatHex(story.detail)}, but the chip had been in continuous read${since(story)}.`,
    effect: 'It took the first clocks for an address and a mode byte, so any reply is data from the array.',
  },
  notInContinuousRead: {
    outcome: 'ignored',
    summary: ({ cause }) =>
      `The host sent an address with no opcode, but the mode byte of ${cause} does not keep this part in continuous read.`,
    effect: 'The chip took the first eight bits on SI for an opcode.',
  },
  inQpi: {
    outcome: 'ignored',
    summary: (story) => `${story.name} came on SI alone, but the chip had been in QPI mode${since(story)}.`,
    effect: 'It read another opcode from all four lanes.',
  },
  notInQpi: {
    outcome: 'ignored',
    summary: ({ name }) => `${name} came on four lanes, and the chip was not known to be in QPI mode.`,
    effect: 'Outside that mode it reads SI alone.',
  },
  probe: {
    outcome: 'ignored',
    summary: ({ name }) =>
      `${name} came before the host took the chip out of continuous read or QPI mode. Only then did the chip send its ID.`,
  },
  otherMakersExit: {
    outcome: 'ignored',
    summary: ({ name }) => `Boot code sends ${name} to take other makers' chips out of QPI mode.`,
  },
  modeUnknown: {
    outcome: 'unknown',
    summary: ({ name }) =>
      `The chip may have been in another mode than the one that ${name} was sent for, and would then have ignored it.`,
  },
  lanesMissing: {
    outcome: 'unknown',
    summary: ({ name }) =>
      `The chip took ${name}, but some of its address and data went on pins that the capture lacks.`,
  },
  waitUnknown: {
    outcome: 'unknown',
    summary: ({ name }) =>
      `Neither the part's profile nor the trace tells how many dummy clocks ${name} has, so the data may begin elsewhere.`,
  },
} as const satisfies Record<string, ReasonEntry>;
