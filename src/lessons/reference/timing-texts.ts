import type { TimingSymbol } from '../../parts/parameters.ts';

const SLEW = 'A logic trace has no slopes, so it takes an analog capture to measure this.';
const SLEW_ADVICE = 'Raise the drive strength, or lessen the load or the series resistance on SCK.';
const POLL = 'Poll the status until it shows ready, and let the timeout allow for the slowest chip.';
const HOLD_EDGE = 'Move HOLD only while SCK is low and well clear of its rises, or stop the clock around it.';
const SHARED_BUS = 'On a shared bus, let SCK rest around every CS edge, and change mode only then.';
const DUTY =
  'Bring the duty cycle nearer to half, or slow the clock. An odd clock divider is a common cause.';

/** What each parameter is for, what to do about it, and the entries to see next. No limit is told here. */
// prettier-ignore
export const TIMING_TEXTS: Readonly<Record<TimingSymbol, readonly [text: string, advice: string, related: string]>> = {
  fMAX: ['The fastest clock that any command takes. Above fCLK it is open only to a RapidS host, which gives each bit a whole period to arrive.', 'Slow the clock. Check the frequency that the divider really makes.', 'fCLK 1Bh invalid-first-bytes'],
  fCLK: ['The fastest clock for a host that samples SO on the rise, and for some commands on any host.', 'Slow the clock, or read with 1Bh and RapidS sampling.', 'fMAX 0Bh 9Fh host-setup'],
  fRDLF: ['03h has no dummy clocks, so the chip must fetch the first byte almost at once. That holds it to a far slower clock than the other reads.', 'Read with 0Bh, which costs only its dummy clocks.', '03h 0Bh fCLK'],
  fRDDO: ['The fastest clock for a read that returns data on more than one pin.', 'Slow the clock for this command.', '3Bh fCLK'],
  tCLKH: ['Every high pulse of SCK must last this long for the chip to count it. A legal frequency with a lopsided duty cycle can still break it.', DUTY, 'tCLKL glitch'],
  tCLKL: ['Every low pulse of SCK must last this long. The chip shifts out its next bit in this half of the period.', DUTY, 'tCLKH tV'],
  tCLKR: [`SCK must rise steeply enough. On a slow slope, noise can cross the threshold twice and add a clock. ${SLEW}`, SLEW_ADVICE, 'tCLKF tCLKH glitch'],
  tCLKF: [`SCK must fall steeply enough. A slow fall launches the next bit late, and noise on it can pass for a rise. ${SLEW}`, SLEW_ADVICE, 'tCLKR tCLKL glitch'],
  tCSH: ['Between two frames the chip needs CS high for long enough to finish one command and get ready for the next. Back-to-back transfers from DMA or an FPGA are the usual offenders.', "Raise the controller's CS idle time, in whole clock cycles rounded up.", 'tCSLS tCSLH'],
  tCSLS: ['The chip must see that it is selected before the first rise. Otherwise it may miss that clock, and read every later bit out of place.', 'Add a delay between lowering CS and starting the clock.', 'tCSHH tCSLH'],
  tCSLH: ['CS must stay low after the last rise, or that bit may not count. A write that comes up one bit short is dropped. The interval starts at the rise, not at the fall that follows.', 'Raise CS only when the shift register is idle, not when its queue is empty.', 'tCSHS incomplete-command'],
  tCSHS: ['A rise that closely follows the end of a frame may be counted as part of it. One clock too many is enough for a write to be dropped. It matters only if SCK moves while CS is high.', SHARED_BUS, 'tCSLH tCSHH incomplete-command'],
  tCSHH: ['A rise that comes just before CS falls may be taken as the first clock of the frame. It matters only if SCK moves while CS is high.', SHARED_BUS, 'tCSLS tCSHS'],
  tDS: ['SI must settle before the rise that latches it. A later change can be read as either level, so the model latches X. It applies only while the chip is listening, not in dummy or output clocks.', 'Launch data on the SCK fall, cut its delay, or slow the clock.', 'tDH wrong-mode'],
  tDH: ['SI must stay put for a moment after the rise that latches it, or the bit is X. The clock rate plays no part, so a slower clock will not help.', 'Use mode 0 or 3, so that data changes on the fall, and check that SCK is not delayed against SI.', 'tDS wrong-mode'],
  tHLS: ['HOLD must fall in good time before the first rise that the chip is to ignore. Otherwise that clock may count.', HOLD_EDGE, 'tHHH tHLH tHHS'],
  tHLH: ['HOLD must stay low for a while after the last rise that the chip is to ignore. Otherwise that clock may count.', HOLD_EDGE, 'tHHS tHLS tHHH'],
  tHHS: ['HOLD must rise in good time before the first rise that is to count again. Otherwise that clock may be lost.', HOLD_EDGE, 'tHLH tHLS tHHH'],
  tHHH: ['HOLD must stay high for a while after the last rise that is to count. Otherwise that clock may be lost.', HOLD_EDGE, 'tHLS tHLH tHHS'],
  tWPS: ['While SPRL is set, a write of status byte 1 works only with WP high. WP must be up this long before the frame begins.', 'Raise WP before the Write Enable.', 'tWPH 01h registers-locked'],
  tWPH: ['While SPRL is set, WP must stay high after a write of status byte 1 has ended, since the chip acts on it only then.', 'Lower WP after reading the status back.', 'tWPS 01h registers-locked'],
  tV: ["The longest that the chip takes to show a new bit after SCK falls. With the board's delay and the host's setup time, it decides how fast a read can go.", 'If a capture breaks it, look for a heavy load on SO or skew between the probes.', 'tOH host-setup'],
  tOH: ['The old bit stays on SO for at least this long after SCK falls. From then until tV the pin means nothing. A RapidS host samples on that very fall, and relies on this time.', 'If a capture breaks it, check for skew between the probes on SCK and SO.', 'tV host-hold'],
  tDIS: ['The chip goes on driving SO for up to this long after CS rises. A logic analyzer cannot see a pin float, so only a simulation measures it.', 'Let no other device drive the line until it has passed.', 'tV bus-contention'],
  tHLQZ: ['The chip lets go of SO within this time of the start of a hold, which frees the line for another device.', 'Let no other device drive the line until it has passed.', 'tHHQX tDIS'],
  tHHQX: ['The chip drives SO again within this time of the end of a hold, with the bit that it was showing before.', 'Leave this long, and the setup time of the host, before sampling SO.', 'tHLQZ tHHS'],
  'host-setup': ["A bit must reach the host before the host samples it. SCK crosses the board, the chip takes tV, and SO crosses back, all in half a period. Reads can fail this way while every one of the chip's own limits is met.", 'Slow the clock, shorten the traces, or sample on the next fall (RapidS).', 'tV host-hold fCLK'],
  'host-hold': ['A bit must stay at the host for a while after the host samples it. A RapidS host samples on the fall that launches the next bit, so it has only tOH and the round trip. Here a longer trace helps.', 'Sample earlier, or add delay to SO. A slower clock does not help a RapidS host.', 'tOH host-setup 1Bh'],
  tEDPD: ['The chip takes this long to fall asleep. A frame that starts sooner may or may not be heard, even a wake-up.', 'Keep CS high for this long after B9h.', 'B9h tRDPD'],
  tRDPD: ['The chip takes this long to wake, and may miss a frame that starts sooner. The status cannot be polled in that time.', 'Use a fixed delay after ABh.', 'ABh tEDPD powered-down'],
  tVCSL: ['Once the supply is up, the chip needs this long before it can be selected at all. The supply shows on no lane: the interval starts when it comes on.', 'Delay the first frame, above all if the host switches the supply of the flash.', 'tPUW powered-down'],
  tPUW: ['After power-up the chip can be read long before it will take a write. The supply shows on no lane: the interval starts when it comes on.', 'Delay the first Write Enable, and read WEL back to see that it took.', 'tVCSL 06h'],
  tBP: ['How long the chip is busy after a program of a single byte.', POLL, '02h tPP busy'],
  tPP: ['How long the chip is busy after a program of more than one byte.', POLL, '02h tBP busy'],
  tBLKE4: ['How long the chip is busy erasing its smallest block. A delay that suits a typical chip will be too short for some.', POLL, '20h B0h busy'],
  tBLKE32: ['How long the chip is busy erasing its middle size of block.', POLL, '52h B0h busy'],
  tBLKE64: ['How long the chip is busy erasing a whole sector.', POLL, 'D8h B0h busy'],
  tCHPE: ['How long the chip is busy erasing the whole array. It is long enough to trip a watchdog.', POLL, '60h C7h busy'],
  tSUSPP: ['How long a program runs on after a suspend command, before the chip is ready and sets PS.', POLL, 'B0h tRESP suspended'],
  tSUSPE: ['How long an erase runs on after a suspend command, before the chip is ready and sets ES.', POLL, 'B0h tRESE suspended'],
  tRESP: ['How long a suspended program takes to get going again. The chip stays busy afterwards, for the rest of the program.', 'Wait until PS clears before suspending again.', 'D0h tSUSPP'],
  tRESE: ['How long a suspended erase takes to get going again. The chip stays busy afterwards, for the rest of the erase.', 'Wait until ES clears before suspending again, and leave the erase time to progress.', 'D0h tSUSPE'],
  tOTPP: ['How long the chip is busy programming the security register.', POLL, '9Bh busy'],
  tWRSR: ['How long a status write takes to act. It is about as short as a status read, so a host seldom sees it busy.', 'Keep CS high for this long after a status write.', '01h 31h'],
  tSECP: ['How long a change of one sector\'s protection takes to act.', 'A host that meets tCSH need do nothing more.', '36h 39h tCSH'],
  tLOCK: ['How long the chip is busy making a lockdown or a freeze permanent.', POLL, '33h 34h busy'],
  tRST: ['How long a reset takes to stop a program or erase.', POLL, 'F0h busy'],
};
