import { nameOf } from '../../analysis/query/explain.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { layoutOf } from '../../parts/layout.ts';
import { type Command, commandFor, type Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import type { Lapse } from '../play/facts.ts';
import { isFlawed } from '../play/play.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

/** Boot code that gets no answer tries its ways out within this many frames, and then asks again. */
const PROBE_FRAMES = 16;
const MODE_RESETS = [Reason.leftContinuous, Reason.notContinuous];
const MODE_BYTES = { 'bits-5-4': '20h or A0h', ax: 'A0h', complement: 'A5h', unknown: 'A5h' };

function rowOf({ commands }: Part, opcode: number): Command | undefined {
  return commands.find((row) => row.opcode === opcode);
}

function qpiSwitch({ commands }: Part, value: 0 | 1): string | undefined {
  const opcodes = commands.filter(({ sets }) => sets?.qpi === value).map(({ opcode }) => formatHex(opcode));
  return opcodes.length > 0 ? opcodes.join(' or ') : undefined;
}

function resetOf(part: Part): string | undefined {
  const [enable, reset] = [commandFor(part, 'enable-reset'), commandFor(part, 'reset')];
  return enable && reset && `${formatHex(enable.opcode)} and ${formatHex(reset.opcode)}`;
}

function describe(evidence: Evidence, { kind, opcode, cause, read, isProven }: Lapse): FindingText {
  const { part } = evidence;
  const row = rowOf(part, opcode);
  const sent = row ? `${row.name} (${formatHex(opcode)})` : opcode < 0 ? 'a command' : formatHex(opcode);
  const origin = cause < 0 ? '' : `${nameOf(evidence, cause)} in frame ${cause}`;
  const since = origin ? `since ${origin}` : 'from the start';
  const doubt = isProven
    ? ''
    : ' No reply shows whether something that the trace lacks, such as a reset, had changed that.';
  const lasts = 'A reset of the host alone does not end the mode.';
  if (kind === 'continuous') {
    const clocks = read ? 8 * Math.ceil(layoutOf(read, 0).dummy / 8) : 16;
    return {
      title: 'The chip is still in continuous read',
      summary: `The host sent ${sent}, but the chip had been in continuous read ${since}.${doubt}`,
      effect: 'In that mode it takes the opcode for an address, and answers with data from the array.',
      advice: `${lasts} First send ${clocks} clocks with SI high (${'FFh '.repeat(clocks / 8).trim()}), or end the last read with the mode byte FFh.`,
    };
  }
  if (kind === 'not-continuous')
    return {
      title: 'The chip is not in continuous read',
      summary: `The host sent an address with no opcode, but the mode byte of ${origin} does not keep the ${part.name} in continuous read.${doubt}`,
      effect: 'The chip takes the first eight bits on SI for an opcode, so the host does not get the data.',
      advice: `Send the mode byte ${MODE_BYTES[part.continuousRule ?? 'bits-5-4']}, or send ${formatHex(opcode)} with each read.`,
    };
  if (kind === 'qpi') {
    const ways = [qpiSwitch(part, 0), resetOf(part)].filter(Boolean).join(', or ');
    return {
      title: 'The chip is still in QPI mode',
      summary: `The host sent ${sent} on SI alone, but the chip had been in QPI mode ${since}.${doubt}`,
      effect: 'In that mode it reads another opcode from all four lanes, so the command is lost.',
      advice: `${lasts} ${ways ? `First send ${ways}, on all four lanes.` : 'Leave it by a command on all four lanes, or cycle the power.'}`,
    };
  }
  const entry = qpiSwitch(part, 1);
  return {
    title: 'The chip is not in QPI mode',
    summary: `The host sent ${sent} on four lanes, but ${origin ? `${origin} had taken the chip out of` : 'nothing had put the chip in'} QPI mode.${doubt}`,
    effect: 'Outside that mode it reads SI alone, so the command is lost.',
    advice: entry
      ? `First send ${entry} on SI, and again after each reset or loss of power.`
      : `The ${part.name} has no command that enters QPI mode. Send the opcode on SI alone.`,
  };
}

/** Whether the host can do without the command: it goes on to leave the mode, and then asks again. */
function isProbe(
  evidence: Evidence,
  byFrame: ReadonlyMap<number, Lapse>,
  { transaction, opcode, kind }: Lapse,
): boolean {
  const { count, reason } = evidence.transactions;
  const { action, data } = rowOf(evidence.part, opcode) ?? {};
  // A chip that is in continuous read is awake.
  const isPrecaution = action === 'wake' || action === 'write-disable';
  if (isPrecaution ? kind === 'continuous' : data !== 'out' || action === 'read-array') return isPrecaution;
  let hasLeft = isPrecaution;
  for (let index = transaction + 1; index < Math.min(count, transaction + PROBE_FRAMES); index++) {
    const lapse = byFrame.get(index);
    const next = commandOf(evidence, index);
    if (
      lapse?.isWayOut ||
      next?.action === 'reset' ||
      next?.sets?.qpi !== undefined ||
      MODE_RESETS.includes(reason[index])
    )
      hasLeft = true;
    else if (hasLeft && !lapse && (isPrecaution || next?.action === 'read-id' || next?.opcode === opcode))
      return true;
  }
  return false;
}

/** Commands that the host depends on, and sends for a mode that the chip is not in. */
export function reportStuckModes(evidence: Evidence, faults: Faults): void {
  const { lapses } = evidence.facts;
  const byFrame = new Map(lapses.map((lapse) => [lapse.transaction, lapse]));
  const [harmless, lost] = [new Set<number>(), new Set<number>()];
  lapses.forEach((lapse) => {
    const { transaction, cause, isProven } = lapse;
    if (faults.explained[transaction]) return;
    const isHarmless = lapse.isWayOut || lapse.kind === 'probe' || isProbe(evidence, byFrame, lapse);
    (isHarmless ? harmless : lost).add(transaction);
    faults.explained[transaction] = 1;
    if (isHarmless) return;
    // The bits that a chip in continuous read takes from the floating lanes are in doubt, but not that it takes them.
    const extent = !isProven
      ? 'suspected'
      : isFlawed(evidence, transaction) || faults.isDecodeInDoubt
        ? undefined
        : 'certain';
    faults.add(transaction, { rule: 'stuck-mode', extent, cause, describe: () => describe(evidence, lapse) });
  });
  if (lost.size > 0)
    faults.accounts.push({ rule: 'stuck-mode', has: (index) => lost.has(index) || harmless.has(index) });
  if (lapses.length > 0)
    faults.accounts.push({
      rule: 'stuck-mode',
      has: (index) => lost.has(index) || harmless.has(index),
      covers: [
        'bus-contention',
        'undefined-level',
        'tDS',
        'tDH',
        'tV',
        'tOH',
        'tDIS',
        'host-setup',
        'host-hold',
      ],
      replaces: true,
    });
}
