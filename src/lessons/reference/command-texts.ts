import { LOCKABLE, script, WRITABLE } from './staging.ts';

interface CommandText {
  readonly text: string;
  /** Its last frame with the command's opcode is the figure. */
  readonly scenario: string;
  readonly related: readonly string[];
}

const about = (text: string, related: string, ...lines: string[]): CommandText => ({
  text,
  related: related.split(' '),
  scenario: script(...lines),
});

const GREETING = 'preload 0x000100 "Hi"';
const ERASING = `${WRITABLE}\nerase-4k 0\nwait 10us`;
const ERASE_RULES = 'write-not-enabled sector-protected busy';

const blockErase = (keyword: string, remark: string): CommandText =>
  about(
    `Sets every byte of the block that holds the address to FFh. ${remark}`,
    `B0h ${ERASE_RULES}`,
    WRITABLE,
    `${keyword} 0x001234`,
    'poll',
  );

const chipErase = (keyword: string, twin: string): CommandText =>
  about(
    `Sets the whole array to FFh. One protected or locked sector is enough for the chip to refuse it. ${twin} does exactly the same.`,
    `${twin} 01h ${ERASE_RULES}`,
    'write-enable\nwrite-status 00  # unprotects every sector\nwrite-enable',
    keyword,
    'poll',
  );

/** By the command's keyword. Shapes and limits are not told here: they come from the part. */
// prettier-ignore
export const COMMAND_TEXTS: Readonly<Record<string, CommandText>> = {
  read: about('The plainest read. Data starts at the fall after the last address bit, which leaves the chip no time to fetch it, so this read has the lowest clock limit. The address counts up for as long as the clock runs, and wraps at the end of the array.', '0Bh 1Bh 3Bh tV', GREETING, 'read 0x000100 2'),
  'fast-read': about('The read for most hosts. Dummy clocks after the address give the chip time to fetch the first byte, and so allow a faster clock. The chip ignores SI during them.', '03h 1Bh 3Bh host-setup', GREETING, 'fast-read 0x000100 2'),
  'rapid-read': about('The read for the highest clock, with more dummy clocks still. At that speed half a period is too short for a bit to reach the host, so the host uses RapidS: it samples SO on the next fall, a whole period after the bit was launched.', '0Bh host-setup host-hold', GREETING, 'rapid-read 0x000100 2'),
  'dual-read': about('Returns two bits on each clock: the higher on SO and the lower on SI. The opcode and the address still travel on SI alone, and the host must let go of that pin before the data begins.', '0Bh A2h bus-contention', GREETING, 'dual-read 0x000100 2'),
  program: about('Writes up to one page. The bytes wait in a buffer until CS rises on a byte boundary, and only then does programming start. It can only turn ones into zeros, and bytes that pass the end of the page land at its start.', '06h tBP page-wrap not-erased sector-protected', WRITABLE, 'program 0x000100 "Hi"', 'poll'),
  'dual-program': about('Programs like 02h, but takes two data bits on each clock: the higher on SO and the lower on SI. SO is an input for that time, so setup and hold apply to it too.', '02h 3Bh tDS page-wrap', WRITABLE, 'dual-program 0x000100 "Hi"', 'poll'),
  'erase-4k': blockErase('erase-4k', 'This is the smallest erase, so changing one byte from 0 to 1 costs at least this block.'),
  'erase-32k': blockErase('erase-32k', 'The low address bits are ignored, so the erase may begin well below the address given.'),
  'erase-64k': blockErase('erase-64k', 'This block is a whole sector, and one such erase is quicker than clearing it in 4 KB blocks.'),
  'erase-chip': chipErase('erase-chip', 'C7h'),
  'erase-chip-c7': chipErase('erase-chip-c7', '60h'),
  suspend: about('Pauses a page program or a block erase so that the host can read. The chip stays busy a little longer, and then shows PS or ES in status byte 2. The sector being changed reads as unknown. While an erase is paused, another sector can be programmed.', 'D0h tSUSPP tSUSPE suspended', ERASING, 'suspend', 'poll'),
  resume: about('Lets a suspended operation go on from where it stopped. If both a program and an erase are suspended, the program goes first and the erase needs a second resume.', 'B0h tRESP tRESE', ERASING, 'suspend', 'poll', 'resume', 'poll'),
  'write-enable': about('Sets the write enable latch, WEL, when CS rises. Every command that changes the chip needs the latch and clears it, even when it is refused, so send this before each one.', '04h 05h write-not-enabled', 'write-enable', 'read-status'),
  'write-disable': about('Clears WEL, for a host that has enabled a write and then thought better of it. After a write there is no need for it.', '06h 05h', 'write-enable', 'write-disable', 'read-status'),
  protect: about('Protects the sector that holds the address against program and erase. Protection is volatile, and is back on for every sector after each power-up.', '39h 3Ch 01h registers-locked', WRITABLE, 'protect 0x000000'),
  unprotect: about('Opens the sector that holds the address to program and erase. This part wakes with every sector protected, so a driver must send this, or a global unprotect with 01h, before its first write.', '36h 3Ch 01h sector-protected', 'write-enable', 'unprotect 0x010000'),
  'read-protection': about('Tells whether the sector that holds the address is protected: FFh if so, 00h if not. The byte repeats for as long as the clock runs.', '36h 39h invalid-first-bytes', 'read-protection 0x010000'),
  lockdown: about('Makes a sector read-only for good: no command and no power cycle undoes it. As a guard against accidents it needs SLE set in status byte 2, and a confirmation byte after the address.', '31h 34h 35h sector-locked bad-confirmation', LOCKABLE, 'lockdown 0x010000', 'poll'),
  freeze: about('Ends all locking down for good. Locked sectors stay locked, the others can never be, and SLE stays clear. It needs SLE, a fixed address and a confirmation byte.', '33h 31h bad-confirmation registers-locked', LOCKABLE, 'freeze', 'poll'),
  'read-lockdown': about('Tells whether the sector that holds the address is locked down: FFh if so, 00h if not.', '33h sector-locked invalid-first-bytes', LOCKABLE, 'lockdown 0x010000', 'poll', 'read-lockdown 0x010000'),
  'program-otp': about("Programs the user's half of the one-time security register. There is a single attempt: bytes left out stay FFh for ever, so send them all in one frame.", '77h otp-used', 'write-enable', 'program-otp 0 "ID"', 'poll'),
  'read-otp': about("Reads the security register, which lies outside the array. The user's bytes come first, and then those that the factory made unique to each chip.", '9Bh', 'write-enable', 'program-otp 0 "ID"', 'poll', 'read-otp 0 2'),
  'read-status': about('Returns status bytes 1 and 2 in turn, freshly read each time round, even while the chip is busy. From bit 7 down, byte 1 holds SPRL, 0, EPE, WPP, two SWP bits, WEL and busy. Byte 2 holds three zeros, RSTE, SLE, PS, ES and busy.', '01h 31h busy invalid-first-bytes', 'write-enable', 'read-status 2'),
  'write-status': about('Stores bit 7 as SPRL, the lock on sector protection. Bits 5 to 2 are an order and are not stored: all clear unprotects every sector, and all set protects every sector. With SPRL set the order is ignored, and with WP low as well the whole write is.', '05h 39h wp-timing registers-locked', 'write-enable', 'write-status 00', 'read-status'),
  'write-status-2': about('Sets or clears two safety catches: RSTE (bit 4) allows the reset command, and SLE (bit 3) allows lockdown and freeze. The other bits cannot be written.', '05h F0h 33h', 'write-enable', 'write-status-2 18', 'read-status 2'),
  reset: about('Stops a program or erase without waiting for its end, and leaves the page or block undefined. RSTE must have been set beforehand, since a busy chip will not take a status write.', '31h reset-disabled bad-confirmation', 'write-enable\nwrite-status-2 10  # sets RSTE', ERASING, 'reset', 'poll'),
  'read-id': about("Returns the maker's JEDEC code, two bytes for the device, and then the length and content of its extended information. It is the usual first test of a board: all zeros or all ones mean that the chip did not answer.", 'part-assumed hold-stuck powered-down', 'read-id'),
  'power-down': about('Puts the chip into its lowest-power state, where it hears nothing but ABh. Even a status read goes unanswered. A busy chip ignores this command.', 'ABh tEDPD powered-down', 'power-down'),
  wake: about('Brings the chip back from deep power-down with its registers as they were. CS must then stay high while it wakes. Sending it to a chip that is awake does no harm, so it is a safe first command after a reset of the host.', 'B9h tRDPD powered-down', 'power-down', 'wait 1ms', 'wake'),
};
