import { commandFor, type Part } from '../../parts/part.ts';
import { findBit } from '../../parts/registers.ts';
import { formatHex } from '../../signal/byte.ts';
import { lockConditionsOf, termOf, WP_PIN } from '../guards.ts';
import { fault, IGNORED, partFault, sinceWhen, WEL_CLEARED } from './phrases.ts';
import type { ReasonEntry, Story } from './reason.ts';
import { bitName, describeCondition, describeSetting, howToWrite } from './register-words.ts';

const COMPLEMENT = 1 << 6;

function howToUnprotect({ part, detail }: Story): string {
  const first =
    findBit(part.registers, 'bp0')?.bit.kind === 'volatile'
      ? 'This part protects itself at every power-up. '
      : '';
  const complement =
    detail & COMPLEMENT
      ? ` Clear ${bitName(part, 'complement')} too: ${howToWrite(part, 'complement', 'clear')}.`
      : '';
  return `${first}Unprotect it first: ${howToWrite(part, 'bp0', 'clear', 'the BP bits')}, and poll until the chip is ready.${complement}`;
}

function howToUnlock({ part }: Story): string {
  const ways = part.commands
    .filter(({ action, data }) => action === 'unlock' || (action === 'lock' && data === 'in'))
    .map(({ opcode, needsWel, addressBytes, data }) => {
      const rest =
        addressBytes === 0
          ? 'for every block'
          : data === 'in'
            ? 'with its address and 00h'
            : 'with its address';
      return `${needsWel ? '06h, then ' : ''}${formatHex(opcode)} ${rest}`;
    });
  return ways.length > 0 ? `Unlock the block first: ${ways.join('; or ')}.` : 'Unlock the block first.';
}

function whyLocked(story: Story): string {
  const { name, part, detail } = story;
  return `${name} came while ${describeCondition(part, lockConditionsOf(part)[detail])}${sinceWhen(story, '')}.`;
}

function howToOpenRegisters({ part, detail }: Story): string {
  const terms = lockConditionsOf(part)[detail].map(termOf);
  return terms.some(({ name }) => name === WP_PIN)
    ? 'Drive WP high for the write.'
    : `Only a power cycle can clear ${bitName(part, terms[0].name)}. Write the register before setting that bit.`;
}

function afterRefusal(part: Part): string {
  const clear = part.commands.find(({ sets }) => sets?.['program-error'] === 0) ?? commandFor(part, 'reset');
  return part.protection?.staysBusy && clear
    ? `The chip refused it, and stays busy until ${formatHex(clear.opcode)}.`
    : IGNORED;
}

/** Writes that protection or a lock turned down. */
export const BARRIERS = {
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
  rangeProtected: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} is aimed at protected memory: ${describeSetting(story.part, story.detail)}${sinceWhen(story, '')}.`,
    effect: ({ part }) => afterRefusal(part),
    finding: partFault('sector-protected', 'The block is protected', howToUnprotect),
  },
  blockLocked: {
    outcome: 'ignored',
    summary: (story) =>
      `${story.name} is aimed at a block whose own lock is set${sinceWhen(story, ', as every lock is after power-up')}.`,
    effect: ({ part }) => afterRefusal(part),
    finding: partFault('sector-protected', 'The block is locked', howToUnlock),
  },
  flaggedProtected: {
    outcome: 'ignored',
    summary: ({ name, cause, part }) =>
      `${name} is aimed at protected memory: ${cause} showed the ${bitName(part, 'protection-error')} bit set after it.`,
    effect: IGNORED,
    finding: partFault('sector-protected', 'The block is protected', howToUnprotect),
  },
  lockFrozen: {
    outcome: 'ignored',
    summary: ({ name, cause }) => `${name} is aimed at a lock that ${cause} has frozen.`,
    effect: IGNORED,
    finding: partFault('registers-locked', 'The lock is frozen', 'Only a reset or a power cycle frees it.'),
  },
  writeLocked: {
    outcome: 'ignored',
    summary: whyLocked,
    effect: IGNORED,
    finding: partFault('registers-locked', 'The register is locked', howToOpenRegisters),
  },
  partlyLocked: {
    outcome: 'done',
    summary: whyLocked,
    effect: 'Only one of its registers was written.',
    finding: { ...partFault('registers-locked', 'A register is locked', howToOpenRegisters), extent: 'mild' },
  },
} as const satisfies Record<string, ReasonEntry>;
