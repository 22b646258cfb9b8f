import { type Action, isWordProgram } from '../../parts/part.ts';
import { type BitPlace, findBit } from '../../parts/registers.ts';
import { bytesToHex, formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { type ReasonEntry, type Sentence, type Story, tell } from './reason.ts';
import { bitName } from './register-words.ts';

const at = ({ address }: Story): string => formatHex(address, 6);
const sector = ({ address, part }: Story): number => Math.floor((address % part.size) / part.sectorSize);
const bytes = ({ data }: Story): string => plural(data.length, 'byte');
const value = ({ data }: Story): string => `${bytesToHex(data.subarray(0, 1)).toUpperCase()}h`;

function erased(story: Story): string {
  const size = story.command?.eraseSize;
  if (!size) return 'The chip began to erase the whole array.';
  return `The chip began to erase the ${size / 1024} KB block at ${formatHex((story.address % story.part.size) & -size, 6)}.`;
}

function statusSent({ data }: Story): string {
  const last = data.at(-1);
  const first = data.at(0);
  if (last === undefined || first === undefined) return 'The frame ended before a whole status byte was out.';
  const state = last & 0x100 ? '' : last & 1 ? ': busy' : ': ready';
  const enabled = (first & 0x303) === 2 ? ', writes enabled' : '';
  return `The chip sent its status${state}${enabled}.`;
}

function statusWritten(story: Story): string {
  const global = { 0x00: ', which unprotects every sector', 0x3c: ', which protects every sector' }[
    story.data[0] & 0x3c3c
  ];
  return `Status byte 1 was written with ${value(story)}${global ?? ''}${story.data[0] & 0x80 ? '; SPRL is now set' : ''}.`;
}

const blocks = (story: Story): string =>
  story.command?.addressBytes ? `The block at ${at(story)}` : 'Every block';

function registerOf({ part, command }: Story): string {
  return part.registers.find(({ id }) => id === command?.registers?.[0])?.name.toLowerCase() ?? 'register';
}

const MODE_CHANGES: Readonly<Record<string, readonly [off: string, on: string]>> = {
  qpi: ['takes opcodes on one lane', 'takes everything on four lanes'],
  'otp-mode': ['reads and programs its array', 'reads and programs its OTP area'],
  'four-byte': ['takes three address bytes', 'takes four address bytes'],
};

function bitsSet({ part, command }: Story): string {
  const changes = Object.entries(command?.sets ?? {}).flatMap(([name, bit]) =>
    bit === null ? [] : (MODE_CHANGES[name]?.[bit] ?? `has ${bitName(part, name)} ${bit ? 'set' : 'clear'}`),
  );
  return `The chip now ${changes.join(', and ')}.`;
}

const DONE: Readonly<Record<Action, Sentence>> = {
  'read-array': (story) => `The chip sent ${bytes(story)} from ${at(story)}.`,
  program: (story) =>
    story.command && isWordProgram(story.command)
      ? 'The chip began to program the next word.'
      : `The chip began to program ${bytes(story)} at ${at(story)}.`,
  erase: erased,
  suspend: ({ cause }) => `The chip paused the ${cause}.`,
  resume: ({ cause }) => `The chip carried on with the operation that was paused${cause && ` by ${cause}`}.`,
  'write-enable': 'WEL was set, which allows one write.',
  'write-disable': 'WEL was cleared.',
  'protect-sector': (story) => `Sector ${sector(story)} is now protected.`,
  'unprotect-sector': (story) => `Sector ${sector(story)} is now unprotected.`,
  'read-protection': (story) => `The chip sent the protection register of sector ${sector(story)}.`,
  'lock-down': (story) => `Sector ${sector(story)} is now read-only for good.`,
  freeze: 'The lockdown state is now frozen for good.',
  'read-lockdown': (story) => `The chip sent the lockdown register of sector ${sector(story)}.`,
  'program-otp': (story) =>
    `The chip began to program ${bytes(story)} of the OTP register, which uses it up.`,
  'read-otp': (story) =>
    `The chip sent ${bytes(story)} of the OTP register from ${formatHex(story.address & 0x7f)}.`,
  'read-status': statusSent,
  'write-status-1': statusWritten,
  'write-status-2': (story) => `Status byte 2 was written with ${value(story)}.`,
  reset: ({ cause, part }) =>
    cause
      ? `The chip stopped the ${cause}, whose target is now undefined.`
      : part.series === 'at25dl'
        ? 'The chip was idle, so only WEL was cleared.'
        : 'The chip went back to its power-up state.',
  'read-register': (story) => `The chip sent its ${registerOf(story)}.`,
  'write-register': (story) => `The chip's ${registerOf(story)} was written with ${value(story)}.`,
  'enable-volatile': 'The next register write needs no WEL, and lasts only until a reset.',
  'set-bits': bitsSet,
  lock: (story) =>
    `${blocks(story)} is now ${story.data.length > 0 && !(story.data[0] & 1) ? 'unlocked' : 'locked'}.`,
  unlock: (story) => `${blocks(story)} is now unlocked.`,
  'read-lock': (story) => `The chip sent the lock of the block at ${at(story)}.`,
  'enable-reset': 'The chip will take a reset as its next command.',
  'read-sfdp': (story) => `The chip sent ${bytes(story)} of its SFDP table from ${at(story)}.`,
  'read-id': (story) => `The chip sent ${bytes(story)} of its ID.`,
  'power-down': 'The chip went into deep power-down, where it hears only ABh.',
  wake: ({ cause }) => (cause ? `The chip woke from the ${cause}.` : 'The chip is awake.'),
  'unmodelled-read': (story) => `The chip sent ${bytes(story)}.`,
  'unmodelled-write': 'The chip took the command.',
};

function errorBitOf({ part, command }: Story): BitPlace | undefined {
  return findBit(part.registers, 'write-error') ?? findBit(part.registers, `${command?.action}-error`);
}

const done = (story: Story): string => (story.command ? tell(DONE[story.command.action], story) : '');

/** Commands that went through. */
export const COMPLETIONS = {
  done: { outcome: 'done', summary: done },
  confirmed: {
    outcome: 'done',
    summary: done,
    effect: 'The busy status that followed shows that it was accepted.',
  },
  readBack: { outcome: 'done', summary: done, effect: 'A later read shows that it took effect.' },
  followsFromOthers: {
    outcome: 'done',
    summary: done,
    effect: ({ cause }) => `Nothing stood in its way, as ${cause} shows by having run.`,
  },
  writtenVolatile: {
    outcome: 'done',
    summary: done,
    effect: 'It holds until the next reset or power cycle.',
  },
  leftContinuous: { outcome: 'done', summary: 'The ones on SI ended continuous-read mode.' },
  notContinuous: {
    outcome: 'ignored',
    summary:
      'Boot code sends ones like these to leave continuous-read mode. The chip was not known to be in it.',
  },
  alreadyAwake: { outcome: 'done', summary: 'The chip was awake already.' },
  finishedFirst: {
    outcome: 'done',
    summary: ({ cause }) => `The ${cause} finished before it could be paused.`,
  },
  failed: {
    outcome: 'done',
    summary: ({ name }) => `${name} ran, but was made to fail.`,
    effect: (story) => {
      const error = errorBitOf(story);
      return error
        ? `${error.bit.name} is set when it ends, and its target is undefined.`
        : 'Its target is undefined.';
    },
    finding: {
      rule: 'operation-failed',
      title: 'A program or erase failed',
      advice: (story) => {
        const error = errorBitOf(story);
        const check = error
          ? `Check ${error.bit.name}, bit ${error.position} of ${error.register.name.toLowerCase()},`
          : 'Read the data back';
        return `${check} once the chip is ready, and erase and write the block again.`;
      },
    },
  },
  softLocked: {
    outcome: 'done',
    summary: ({ name, cause }) =>
      `${name} asked to change every sector's protection while SPRL was set${cause && ` by ${cause}`}.`,
    effect: 'Only SPRL was written. The protection stayed as it was.',
    finding: {
      rule: 'registers-locked',
      extent: 'mild',
      title: 'The protection registers are locked',
      advice: 'Clear SPRL with one status write, and change the protection with a second.',
      partSpecific: true,
    },
  },
  lockdownStaysOff: {
    outcome: 'done',
    summary: ({ name, cause }) => `${name} asked to set SLE after the lockdown state was frozen by ${cause}.`,
    effect: 'SLE stays clear for good. RSTE was written.',
    finding: {
      rule: 'registers-locked',
      extent: 'mild',
      title: 'The lockdown state is frozen',
      advice: 'Lock down every sector that needs it before the freeze.',
      partSpecific: true,
    },
  },
  readSuspendedSector: {
    outcome: 'done',
    summary: ({ name, detail, cause }) =>
      `${name} read from sector ${detail}, which is suspended${cause && ` since ${cause}`}.`,
    effect: 'The bytes from that sector are undefined.',
    finding: {
      rule: 'suspended',
      extent: 'mild',
      title: 'Read from a suspended sector',
      advice: 'Read other sectors only, or resume and wait until the chip is ready.',
      partSpecific: true,
    },
  },
  onlyInvalidBytes: {
    outcome: 'done',
    summary: ({ name, detail }) =>
      `Above fCLK, ${name} starts with ${plural(detail, 'invalid byte')}, and the frame ended without reading further.`,
    effect: 'The host got no valid byte.',
    finding: {
      rule: 'invalid-first-bytes',
      title: 'Only invalid bytes were read',
      advice: ({ detail }) =>
        `Read at least ${2 * detail} bytes and drop the first ${detail}, or slow the clock to fCLK.`,
      partSpecific: true,
    },
  },
} as const satisfies Record<string, ReasonEntry>;
