import type { Finding, Severity } from '../../analysis/analysis.ts';
import { DEFAULT_PART } from '../../parts/catalog.ts';
import { bytesToHex, formatHex } from '../../signal/byte.ts';
import { listed } from '../../signal/count.ts';
import type { Trace } from '../../signal/trace.ts';
import { findingFrom, type FindingText } from '../finding-log.ts';
import type { Setting } from '../identify/setting.ts';
import { OccurrenceLog } from '../play/occurrence-log.ts';

/** A finding about the whole trace, with no edges of its own. */
export function remark(trace: Trace, rule: string, severity: Severity, text: Partial<FindingText>): Finding {
  const whole = { title: '', summary: '', effect: '', advice: '', ...text };
  const { start, end } = trace;
  return {
    ...findingFrom(rule, severity, whole, new OccurrenceLog()),
    start,
    end,
    count: 1,
    transaction: null,
    cause: null,
  };
}

function partNote(
  trace: Trace,
  { part, partChoice, jedecId, foreignReads }: Setting,
  looksForeign: boolean,
): Finding | undefined {
  if (foreignReads.length > 0) {
    const opcodes = listed(foreignReads.map((opcode) => formatHex(opcode)));
    return remark(trace, 'part-assumed', 'note', {
      title: `${part.name} assumed`,
      summary: `The trace shows no JEDEC ID, but the chip answers ${opcodes}, which the ${DEFAULT_PART.name} lacks.`,
      effect: 'The trace is decoded and measured, but not judged against a datasheet.',
      advice: 'To judge it, choose the part, or describe it in a part file.',
    });
  }
  if (partChoice === 'identified' && part.sameId) {
    return remark(trace, 'part-assumed', 'note', {
      title: 'Another part has the same ID',
      summary: `The ID is that of the ${part.name}, and also of ${part.sameId.names}.`,
      effect: 'Where their limits differ, a value between the two is inconclusive.',
      advice: `If it is the ${part.name}, choose that part.`,
    });
  }
  if (partChoice === 'assumed') {
    return remark(trace, 'part-assumed', 'note', {
      title: `${part.name} assumed`,
      summary: `The trace shows no JEDEC ID, so the part was assumed to be the ${part.name}.`,
      effect: looksForeign
        ? "The chip's replies do not fit that part, so errors that rest on it are only warnings."
        : '',
      advice: 'If it is another, choose that part or the generic one.',
    });
  }
  if (Object.keys(part.limits).length > 0) return undefined;
  const id =
    jedecId && partChoice === 'identified'
      ? `No profile has the ID ${bytesToHex(jedecId, ' ').toUpperCase()}. `
      : '';
  return remark(trace, 'no-limits', 'note', {
    title: 'No limits are claimed',
    summary: `${id}With this profile the trace is decoded and measured, but not judged against a datasheet.`,
    advice: "To judge it, give the limits from the part's datasheet.",
  });
}

function pinNote(trace: Trace, { soCaptured }: Setting): Finding | undefined {
  const pulledUp = (['hold', 'wp'] as const)
    .filter((pin) => !trace.pins[pin])
    .map((pin) => pin.toUpperCase());
  const sentences = [
    pulledUp.length > 0 &&
      `${listed(pulledUp)} ${pulledUp.length > 1 ? 'were' : 'was'} not captured, and assumed high.`,
    !trace.pins.si && 'SI was not captured, so no command can be decoded.',
    !soCaptured && !trace.hostOnly && 'The trace holds no replies on SO, so the model supplies them.',
  ].filter(Boolean);
  if (sentences.length === 0) return undefined;
  return remark(trace, 'pin-assumed', 'note', {
    title: 'Some pins are missing',
    summary: sentences.join(' '),
  });
}

/** What the reader of a report must know about the input and about what was assumed. */
export function notesOn(
  trace: Trace,
  setting: Setting,
  facts: { fileWarnings: readonly string[]; frames: number; looksForeign: boolean },
): Finding[] {
  const empty = remark(trace, 'no-frames', trace.hostOnly ? 'note' : 'warning', {
    title: 'No frames',
    summary: 'SCK never rises while CS is low, so there is nothing to check.',
    advice: trace.hostOnly ? '' : 'Check which channels are CS and SCK, and that CS is active low.',
  });
  return [
    ...facts.fileWarnings.map((summary) =>
      remark(trace, 'file-warning', 'warning', { title: 'About the capture', summary }),
    ),
    facts.frames === 0 ? empty : undefined,
    partNote(trace, setting, facts.looksForeign),
    pinNote(trace, setting),
  ].filter((finding) => finding !== undefined);
}
