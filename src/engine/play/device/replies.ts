// What a captured reply shows of whether the chip was listening.
import { Reason } from '../../../analysis/reasons.ts';
import type { Command } from '../../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { needsQuadEnable } from './admission.ts';
import type { Chip } from './chip.ts';
import type { Decision } from './decision.ts';
import { type Handler, requestOf } from './handler.ts';
import { HANDLERS } from './handlers/index.ts';

/** Where the wait is not known, the host's letting go of the lanes can spell this many different bytes. */
const RELEASE_BYTES = 2;
/** The bits of a field that each lane carries. */
const IO1_BITS = { dual: 0xaaaaaaaa, quad: 0x22222222 };
const IO2_BITS = 0x44444444;
const IO3_BITS = 0x88888888;

/** False where what is on SO may be no reply, or not the one that was sent. */
export function showsReply({ setting, around: { frame } }: Chip): boolean {
  return frame.start >= setting.repliesFrom && setting.replyPhase.late === undefined;
}

function countDistinct({ around: { transactions } }: Chip, mask: number): number {
  return new Set(transactions.data.view(transactions.dataStart).map((byte) => byte & mask)).size;
}

/** SO may drift or pick up noise when nothing drives it. The other lanes of a quad reply tell more. */
export function movesOtherLanes(chip: Chip): boolean {
  return countDistinct(chip, 0xff & ~IO1_BITS.quad) > RELEASE_BYTES;
}

/** Noise can pass for any reply but the ID, so against a doubt it counts for nothing. */
export function hasAnswered(chip: Chip, decision: Decision): boolean {
  const { frame, transactions } = chip.around;
  const { soTrusted, soNoisy, jedecId } = chip.setting;
  if (!frame.answered || !soTrusted) return false;
  if (frame.command?.wait === 'unknown' && countDistinct(chip, 0xff) <= RELEASE_BYTES) return false;
  if (!soNoisy) return true;
  if (frame.command?.action === 'read-id') {
    const reply = transactions.data.view(transactions.dataStart);
    return (jedecId ?? []).filter((byte, index) => byte === reply[index]).length >= Math.min(2, reply.length);
  }
  return decision.sure && !decision.refused && showsReply(chip);
}

function hasNoQuadBit({ part, registers }: Chip): boolean {
  return (part.protection ?? part.borrowsFrom) !== undefined && !registers.shows(registers.quadEnable);
}

/** A reply is worth learning from only if the chip was listening. */
function weighReply(chip: Chip, command: Command, handler: Handler, decision: Decision): void {
  const { frame } = chip.around;
  const { operations, registers, setting } = chip;
  if (setting.replyPhase.late) return decision.rule(Reason.replyLate);
  if (hasAnswered(chip, decision)) {
    if (decision.reason !== Reason.tooSoon) decision.reset();
    registers.asleep.learn(LOW, frame.index);
    if (needsQuadEnable(command)) registers.quadEnable.learn(HIGH, frame.index);
    if (!command.whileBusy) {
      operations.settle(frame.start);
      operations.busyWave.set(frame.start, LOW);
      chip.presumedReady = false;
    }
  } else if (!decision.sure) {
    const wasBusy = decision.reason === Reason.probablyBusy || decision.reason === Reason.busyUnknown;
    if (wasBusy && setting.soTrusted && command.action === 'read-id' && (setting.jedecId || !setting.soNoisy))
      decision.rule(Reason.busy, decision.cause, decision.detail);
    return;
  } else if (chip.presumedReady || registers.asleep.value === UNKNOWN) {
    // A chip that is asleep or busy gives no ID either, but a whole trace without a reply is no pass.
    if (command.action === 'read-id' && !setting.soTrusted) handler.learn?.(chip, requestOf(chip, command));
    return decision.rule(Reason.silent);
  } else if (needsQuadEnable(command) && registers.quadEnable.value !== HIGH && !hasNoQuadBit(chip)) {
    return decision.rule(Reason.quadUnknown);
  }
  if (handler.learn && frame.opcodeUnknown === 0 && !frame.slipped)
    handler.learn(chip, requestOf(chip, command));
}

/** Why the data of a read cannot be placed, even if the chip heard it. */
function blindnessOf(
  { setting, around: { frame } }: Chip,
  { addressLanes, wait }: Command,
): number | undefined {
  const upper = (setting.wpCaptured ? 0 : IO2_BITS) | (setting.holdCaptured ? 0 : IO3_BITS);
  const lacksSo = !setting.soCaptured && !setting.hostDrives.so;
  const absent =
    addressLanes === 4
      ? upper | (lacksSo ? IO1_BITS.quad : 0)
      : addressLanes === 2 && lacksSo
        ? IO1_BITS.dual
        : 0;
  if ((frame.addressUnknown & ~absent) !== 0) return Reason.doubtful;
  return frame.addressUnknown !== 0
    ? Reason.lanesMissing
    : wait === 'unknown'
      ? Reason.waitUnknown
      : undefined;
}

export function concludeRead(chip: Chip, command: Command, decision: Decision): void {
  const { frame } = chip.around;
  if (frame.clocks < frame.dataClock) return decision.rule(Reason.readCutShort);
  const blindness = blindnessOf(chip, command);
  if (blindness === Reason.doubtful) return decision.rule(blindness);
  const handler = blindness === undefined ? HANDLERS[command.action] : {};
  const count = chip.around.transactions.data.length - chip.around.transactions.dataStart;
  if (chip.setting.soCaptured && count > 0) weighReply(chip, command, handler, decision);
  if (blindness !== undefined && decision.reason === Reason.done) decision.rule(blindness);
  if (handler.review) handler.review(chip, requestOf(chip, command), decision);
  const invalid = command.invalidFastBytes ?? 0;
  if (frame.fast && count > 0 && count <= invalid && chip.setting.resolution === 0) {
    decision.remark(Reason.onlyInvalidBytes, -1, invalid);
  }
}
