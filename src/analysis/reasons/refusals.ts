import { formatHex } from '../../signal/byte.ts';
import { formatDuration } from '../../signal/time.ts';
import type { ReasonEntry, Sentence, Story } from './reason.ts';

const WEL_CLEARED = 'The chip refused it and cleared WEL.';
const IGNORED = 'The chip ignored it.';

type Finding = NonNullable<ReasonEntry['finding']>;
const fault = (rule: string, title: string, advice: Sentence): Finding => ({
  rule,
  title,
  advice,
});
const partFault = (rule: string, title: string, advice: Sentence): Finding => ({
  ...fault(rule, title, advice),
  partSpecific: true,
});

function whyNotEnabled({ cause, causeCommand, causeOutcome }: Story): string {
  if (!cause) return 'no Write Enable came before it';
  if (causeCommand?.action === 'read-status') return `${cause} showed it clear`;
  const enableFailed = causeCommand ? causeCommand.action === 'write-enable' : causeOutcome !== 'done';
  return enableFailed ? `${cause} did not go through` : `${cause} had cleared it`;
}

function sinceWhen({ cause, causeCommand }: Story, otherwise: string): string {
  if (!cause) return otherwise;
  return causeCommand?.data === 'out' ? `, as ${cause} showed` : `, since ${cause}`;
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
    finding: fault(
      'busy',
      'Command while busy',
      'Poll 05h until bit 0 is clear before sending anything else.',
    ),
  },
  asleep: {
    outcome: 'ignored',
    summary: ({ name, cause }) =>
      `${name} came while the chip was asleep, in deep power-down since ${cause}.`,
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
  sectorProtected: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} touches sector ${story.detail}, which is protected${sinceWhen(story, ': this part protects every sector at power-up')}.`,
    effect: WEL_CLEARED,
    finding: partFault(
      'sector-protected',
      'The sector is protected',
      'Unprotect it first: 06h, then 01h 00h for every sector, or 39h and an address for one.',
    ),
  },
  blockProtected: {
    outcome: 'ignored',
    summary: ({ name, detail, cause }) =>
      `${name} did not run, and the status was ${formatHex(detail)}, with block-protection bits set, as ${cause} showed.`,
    effect: IGNORED,
    finding: fault(
      'sector-protected',
      'The block is protected',
      'Clear the BP bits first: 06h, then 01h 00h, and poll until the chip is ready. If they stay set, raise WP.',
    ),
  },
  /** The check for lost writes has the evidence, so the finding is its to raise. */
  lost: {
    outcome: 'ignored',
    summary: ({ name, cause }) => `${name} was never seen busy, and ${cause} shows that it did not happen.`,
  },
  sectorLocked: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} touches sector ${story.detail}, which is locked down${sinceWhen(story, '')}.`,
    effect: WEL_CLEARED,
    finding: partFault(
      'sector-locked',
      'The sector is locked down',
      'Use another sector: a lockdown cannot be undone.',
    ),
  },
  registersLocked: {
    outcome: 'ignored',
    summary: (story) => `${story.name} came while SPRL was set${sinceWhen(story, '')}.`,
    effect: WEL_CLEARED,
    finding: partFault(
      'registers-locked',
      'The protection registers are locked',
      'With WP high, clear SPRL first: 06h, then 01h 0Fh.',
    ),
  },
  hardLocked: {
    outcome: 'ignored',
    summary: (story) => `${story.name} came while WP was low and SPRL was set${sinceWhen(story, '')}.`,
    effect: WEL_CLEARED,
    finding: partFault(
      'registers-locked',
      'WP locks the protection registers',
      'Raise WP, then clear SPRL with 06h and 01h 0Fh.',
    ),
  },
  lockdownDisabled: {
    outcome: 'ignored',
    summary: (story) => `${story.name} needs SLE, which was clear${sinceWhen(story, '')}.`,
    effect: WEL_CLEARED,
    finding: partFault('registers-locked', 'Lockdown is not enabled', 'Set SLE first: 06h, then 31h 08h.'),
  },
  frozen: {
    outcome: 'ignored',
    summary: ({ name, cause }) => `${name} came after the lockdown state was frozen by ${cause}.`,
    effect: WEL_CLEARED,
    finding: partFault(
      'registers-locked',
      'The lockdown state is frozen',
      'Lock down every sector that needs it before the freeze.',
    ),
  },
  otpUsed: {
    outcome: 'ignored',
    summary: ({ name, cause }) => `${name} works only once, and ${cause} had used it.`,
    effect: WEL_CLEARED,
    finding: partFault(
      'otp-used',
      'The OTP register is used up',
      'Write all 64 user bytes in a single command.',
    ),
  },
  suspended: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} is not allowed while ${story.detail ? 'a program' : 'an erase'} is suspended${sinceWhen(story, '')}.`,
    effect: IGNORED,
    finding: partFault(
      'suspended',
      'Command during a suspend',
      'Resume with D0h and wait until the chip is ready first.',
    ),
  },
  programSuspendedSector: {
    outcome: 'aborted',
    summary: (story) =>
      `${story.name} is aimed at sector ${story.detail}, whose erase is suspended${sinceWhen(story, '')}.`,
    effect: 'The chip aborted it and cleared WEL.',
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
      `${name} works only right after 66h, but another command came between it and ${cause}.`,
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
