import { formatHex } from '../../signal/byte.ts';
import { formatDuration } from '../../signal/time.ts';
import { fault, IGNORED, partFault, sinceWhen } from './phrases.ts';
import type { ReasonEntry, Story } from './reason.ts';
import { bitName, howToWrite, opcodeFor } from './register-words.ts';

function whyNotEnabled({ cause, causeCommand, causeOutcome }: Story): string {
  if (!cause) return 'no Write Enable came before it';
  if (causeCommand?.action === 'read-status') return `${cause} showed it clear`;
  const enableFailed = causeCommand ? causeCommand.action === 'write-enable' : causeOutcome !== 'done';
  return enableFailed ? `${cause} did not go through` : `${cause} had cleared it`;
}

/** Commands that the chip did not hear, or heard and turned down. */
export const REFUSALS = {
  notEnabled: {
    outcome: 'ignored',
    summary: (story) => `${story.name} needs WEL, but ${whyNotEnabled(story)}.`,
    effect: IGNORED,
    finding: fault(
      'write-not-enabled',
      'Write without Write Enable',
      'Send 06h before each write: every write clears WEL.',
    ),
  },
  busy: {
    outcome: 'ignored',
    summary: ({ name, cause, causeCommand, detail }) =>
      causeCommand?.action === 'read-status'
        ? `${name} came while the chip was busy, as ${cause} showed.`
        : `${name} came while the chip was busy: ${cause} began ${formatDuration(detail, 3)} earlier.`,
    effect: 'The chip ignored it and left SO floating.',
    finding: fault('busy', 'Command while busy', ({ causeCommand, part }) =>
      causeCommand?.action === 'reset' && part.series === 'standard'
        ? 'Wait for tRST after a reset. It is longest if the reset stops a write.'
        : 'Poll 05h until bit 0 is clear before sending anything else.',
    ),
  },
  asleep: {
    outcome: 'ignored',
    summary: ({ name, cause }) =>
      `${name} came while the chip was asleep, in deep power-down${cause && ` since ${cause}`}.`,
    effect: 'The chip ignored it. SO floats, so a reply of FFh is only the pull-up.',
    finding: fault('powered-down', 'Command during deep power-down', 'Send ABh and wait for tRDPD first.'),
  },
  unpowered: {
    outcome: 'ignored',
    summary: ({ name }) => `${name} came while the chip had no power.`,
    finding: fault('powered-down', 'Command without power', 'Switch the power on and wait for tVCSL first.'),
  },
  poweringUp: {
    outcome: 'ignored',
    summary: ({ name }) => `${name} came before tPUW had passed since power-on.`,
    effect: IGNORED,
  },
  unknownOpcode: {
    outcome: 'ignored',
    summary: ({ name, part }) => `${name} is not a command of the ${part.name}.`,
    effect: 'That part ignores the frame. SO was not driven by it, so the bytes there mean nothing.',
    finding: {
      rule: 'unknown-opcode',
      title: 'Unknown opcode',
      advice: 'Check the opcode, the bit order and the SPI mode, and that this is the right part.',
    },
  },
  quadDisabled: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} needs the ${bitName(story.part, 'quad-enable')} bit, which was clear${sinceWhen(story, ', as it is on a new chip')}.`,
    effect: 'The chip ignored it: WP and HOLD were still control pins.',
    finding: partFault(
      'quad-disabled',
      'Quad mode is not enabled',
      ({ part }) =>
        `Set ${bitName(part, 'quad-enable')} first: ${howToWrite(part, 'quad-enable', 'set')}, keeping the other bits, and poll until the chip is ready.`,
    ),
  },
  /** The check for lost writes has the evidence, so the finding is its to raise. */
  lost: {
    outcome: 'ignored',
    summary: ({ name, cause }) => `${name} was never seen busy, and ${cause} shows that it did not happen.`,
  },
  suspended: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} is not allowed while ${story.detail ? 'a program' : 'an erase'} is suspended${sinceWhen(story, '')}.`,
    effect: IGNORED,
    finding: partFault(
      'suspended',
      'Command during a suspend',
      ({ part }) => `Resume with ${opcodeFor(part, 'resume')} and wait until the chip is ready first.`,
    ),
  },
  programSuspendedSector: {
    outcome: 'aborted',
    summary: (story) =>
      `${story.name} is aimed at sector ${story.detail}, whose erase is suspended${sinceWhen(story, '')}.`,
    effect: ({ part }) => `The chip aborted it${part.series === 'at25dl' ? ' and cleared WEL' : ''}.`,
    finding: partFault(
      'suspended',
      'Program into a suspended sector',
      'Program another sector, or let the erase finish first.',
    ),
  },
  resuming: {
    outcome: 'ignored',
    summary: ({ name, cause }) => `${name} came within tRES of ${cause}.`,
    effect: 'The chip ignored it, and the operation runs on.',
    finding: partFault(
      'tRES',
      'Suspend too soon after a resume',
      'Wait for tRES, or until PS and ES read as clear.',
    ),
  },
  nothingToSuspend: { outcome: 'ignored', summary: 'Nothing was running, so there was nothing to suspend.' },
  alreadySuspending: {
    outcome: 'ignored',
    summary: ({ cause }) => `The chip was already pausing for ${cause}.`,
  },
  nothingToResume: { outcome: 'ignored', summary: 'Nothing was suspended, so there was nothing to resume.' },
  cannotSuspend: {
    outcome: 'ignored',
    summary: ({ cause }) => `The ${cause} cannot be suspended.`,
    effect: 'The chip stays busy.',
    finding: {
      ...partFault(
        'busy',
        'This operation cannot be suspended',
        'Only a page program or a block erase can be. Poll 05h until it ends.',
      ),
      extent: 'mild',
    },
  },
  resetDisabled: {
    outcome: 'ignored',
    summary: (story) => `${story.name} needs RSTE, which was clear${sinceWhen(story, '')}.`,
    effect: IGNORED,
    finding: partFault(
      'reset-disabled',
      'Reset is not enabled',
      'Set RSTE beforehand, while the chip is idle: 06h, then 31h 10h.',
    ),
  },
  resetCancelled: {
    outcome: 'ignored',
    summary: ({ name, cause }) =>
      `${name} works only right after 66h, but ${cause ? `another command came between it and ${cause}` : 'none came before it'}.`,
    effect: IGNORED,
    finding: fault(
      'reset-disabled',
      'The reset was cancelled',
      'Send 66h and 99h back to back, with no status read between them.',
    ),
  },
  badResetConfirmation: {
    outcome: 'ignored',
    summary: ({ name, detail }) => `${name} was confirmed with ${formatHex(detail)}, not D0h.`,
    effect: IGNORED,
    finding: partFault('bad-confirmation', 'Wrong confirmation byte', 'Send F0h D0h in one frame.'),
  },
  badConfirmation: {
    outcome: 'aborted',
    summary: ({ name, detail }) => `${name} was confirmed with ${formatHex(detail)}, not D0h.`,
    effect: 'The chip aborted it and cleared WEL.',
    finding: partFault(
      'bad-confirmation',
      'Wrong confirmation byte',
      'Send D0h after the address, in the same frame.',
    ),
  },
  badFreezeAddress: {
    outcome: 'aborted',
    summary: ({ name, address }) => `${name} came with the address ${formatHex(address, 6)}, not 55AA40h.`,
    effect: 'The chip aborted it and cleared WEL.',
    finding: partFault('bad-confirmation', 'Wrong freeze address', 'Send 34h 55h AAh 40h D0h in one frame.'),
  },
} as const satisfies Record<string, ReasonEntry>;
