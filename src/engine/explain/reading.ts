import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { formatId } from '../../analysis/query/explain.ts';
import { DEFAULT_PART } from '../../parts/catalog.ts';
import { GENERIC } from '../../parts/generic.ts';
import { hasJedecId, type Part } from '../../parts/part.ts';
import { DATAFLASH } from '../../parts/stand-ins.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import type { Misfit, Reading } from '../identify/reading.ts';
import type { Settled } from '../settle/settle.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';
import { changesOnRises } from './wrong-mode.ts';

const NOT_JUDGED = 'The trace is decoded and measured, but not judged against a datasheet.';

function describeMisfit(misfit: Misfit, part: Part): string {
  const name = `the ${part.name}`;
  switch (misfit.kind) {
    case 'command':
      return `the host sends ${formatHex(misfit.opcode)}, which ${name} ${commandsByOpcode(part)[misfit.opcode] ? 'has in another form' : 'lacks'}`;
    case 'reply':
      return `the chip answers ${formatHex(misfit.opcode)} as ${name} does not`;
    case 'status':
      return `the chip sends the status ${formatHex(misfit.status)}, which ${name} would not`;
    case 'address':
      return `the host uses the address ${formatHex(misfit.address, 6)}, which lies past the end of ${name}`;
    case 'two-address-bytes':
      return `the chip answers 03h after two address bytes, where ${name} takes three`;
    case 'supply':
      return `the signals reach ${misfit.volts.toFixed(1)} V, which does not go with the supply of ${name}`;
  }
}

function describeOtherDevice(
  { frames, commands, echoes }: NonNullable<Reading['otherDevice']>,
  isLate: boolean,
): FindingText {
  const share =
    frames === 1
      ? 'The frame is not'
      : `${commands === 0 ? 'None' : `Only ${commands}`} of ${plural(frames, 'frame')} ${commands > 1 ? 'are' : 'is'}`;
  return {
    title: 'This is not the traffic of a flash',
    summary: echoes
      ? 'The device repeats the opcode on SO, as no flash does, and is never enabled for writing or polled.'
      : `${share} a whole command of a 25-series flash, in any bit order or SPI mode.`,
    effect: isLate
      ? 'Nothing is judged. SI changes on the rising edge, as in mode 1 or 2, so the listed bytes may be shifted by one bit.'
      : 'The bytes and the intervals are listed, but nothing is judged.',
    advice: 'If it is a flash, check which channel is which pin, or choose the part.',
  };
}

/** Whether the replies, the ID among them, speak against the part that the user chose. */
export function isChoiceContradicted({ reading: { part, partChoice, jedecId }, facts }: Settled): boolean {
  const isOtherId = jedecId !== undefined && part.jedecIds.length > 0 && !hasJedecId(part, jedecId);
  return partChoice === 'chosen' && (isOtherId || facts.misfit !== undefined);
}

function remarkOnPart(evidence: Evidence): [rule: string, text: Partial<FindingText>] | undefined {
  const { reading, facts, mismatches } = evidence;
  const { part, partChoice, jedecId, misfit, otherDevice } = reading;
  const fromSfdp = reading.isFromSfdp ? ` Its size, erases and waits are from its own SFDP table.` : '';
  if (otherDevice) return ['not-a-flash', describeOtherDevice(otherDevice, changesOnRises(evidence))];
  if (part === DATAFLASH) {
    return [
      'no-limits',
      {
        title: 'This is a DataFlash',
        summary: `The ID ${formatId(jedecId ?? [])} is of Adesto's 45 series, whose commands are not modelled.`,
        effect: 'The bytes and the intervals are listed, but nothing is judged.',
      },
    ];
  }
  if (misfit) {
    return [
      'part-assumed',
      {
        title: `${part.name} assumed`,
        summary: `The trace shows no JEDEC ID, but ${describeMisfit(misfit, DEFAULT_PART)}.${fromSfdp}`,
        effect: NOT_JUDGED,
        advice: 'To judge it, choose the part, or describe it in a part file.',
      },
    ];
  }
  if (partChoice === 'assumed') {
    return [
      'part-assumed',
      {
        title: `${part.name} assumed`,
        summary: `The trace shows no JEDEC ID, and nothing in it speaks against the ${part.name}.`,
        advice: 'If it is another, choose that part or the generic one.',
      },
    ];
  }
  // A wrong ID has said as much.
  if (partChoice === 'chosen' && facts.misfit && !mismatches.some(({ subject }) => subject === 'id')) {
    return [
      'part-misfit',
      {
        title: `The chip does not answer like the ${part.name}`,
        summary: `That part was chosen, but ${describeMisfit(facts.misfit, part)}.`,
        effect:
          "The trace is judged as that part's all the same. Errors that rest on its registers are only warnings.",
        advice: 'Choose the right part, or leave the choice to spiscope.',
      },
    ];
  }
  if (partChoice === 'identified' && part.borrowsFrom && !part.sameId) {
    const id = jedecId
      ? `No datasheet for the ID ${formatId(jedecId)} is built in`
      : 'The reply to 90h gives only the maker and the size';
    return [
      'part-assumed',
      {
        title: `Figures borrowed from the ${part.borrowsFrom}`,
        summary: `${id}, so the chip is read like the ${part.borrowsFrom}.${fromSfdp}`,
        effect: 'Its limits are marked as those of a related part, and breaking one is only a warning.',
        advice: "For a firm verdict, give the limits from the chip's own datasheet.",
      },
    ];
  }
  if (partChoice === 'identified' && part.sameId) {
    return [
      'part-assumed',
      {
        title: 'Another part has the same ID',
        summary: `The ID is that of the ${part.name}, and also of ${part.sameId.names}.`,
        effect: 'Where their limits differ, a value between the two is inconclusive.',
        advice: `If it is the ${part.name}, choose that part.`,
      },
    ];
  }
  if (Object.keys(part.limits).length > 0) return undefined;
  const maker =
    part.maker && part.id === GENERIC.id
      ? `, so only the commands that ${part.maker}'s chips share are known`
      : '';
  const id =
    jedecId && partChoice === 'identified'
      ? `No profile has the ID ${formatId(jedecId)}${maker}.${fromSfdp} `
      : '';
  return [
    'no-limits',
    {
      title: 'No limits are claimed',
      summary: `${id}With this profile the trace is decoded and measured, but not judged against a datasheet.`,
      advice: "To judge it, give the limits from the part's datasheet.",
    },
  ];
}

/** Says what the trace was read as, and on what evidence. */
export function reportReading(evidence: Evidence, { remarks }: Faults): void {
  const [rule, text] = remarkOnPart(evidence) ?? [];
  if (rule && text) remarks.push({ rule, describe: () => text });
}
