import { FrameFlag } from '../../analysis/analysis.ts';
import { nameOf } from '../../analysis/query/explain.ts';
import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { clocksPerByte, layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import type { ShownWait } from '../play/facts.ts';
import type { Evidence, Faults } from './faults.ts';
import { meantIn } from './meant.ts';

const WIDTH_SIGNS = {
  reply: 'where its replies begin',
  erase: 'an erase of that length, which it carries out',
  lengths: "the lengths of the host's frames",
};
/** A controller may cut any one read short. In a capture, it takes this many that end alike. */
const FEWEST_RAGGED_READS = 3;

function countOf({ modeByte }: Command, dummyClocks: number): string {
  return `${plural(dummyClocks, 'dummy clock')}${modeByte ? ' after the mode byte' : ''}`;
}

function evidenceFor({ sign }: ShownWait): string {
  if (sign.source === 'agreement')
    return `only so does its data equal that of ${formatHex(sign.opcode)} at the same address`;
  if (sign.source === 'overlap') return 'only so do its replies agree where their addresses overlap';
  return sign.source === 'drive'
    ? 'that is where the chip begins to drive the lanes'
    : 'that is where the replies for several addresses begin';
}

/** Says which modes and waits the trace was read with, where no command in it set them. */
export function reportAssumedModes(evidence: Evidence, { remarks }: Faults): void {
  const { startModes, waits } = evidence.facts;
  const blind = evidence.setting.soTrusted ? evidence.transactions.reason.indexOf(Reason.waitUnknown) : -1;
  const { continuous, qpi, fourByte } = startModes;
  const sentences = [
    continuous &&
      `The chip is in continuous read at frame ${continuous.transaction}, which has the address and the mode byte of ${nameOf(evidence, continuous.transaction)}, and no opcode.`,
    qpi &&
      `The chip is in QPI mode at frame ${qpi.transaction}, which is a command on four lanes${qpi.isAnswered ? ', and the chip answers such commands' : ''}.`,
    fourByte &&
      `The chip is in 4-byte mode at frame ${fourByte.transaction}, to judge by ${WIDTH_SIGNS[fourByte.source]}.`,
    ...waits
      .filter(({ isAgainstDatasheet }) => !isAgainstDatasheet)
      .slice(0, 4)
      .map(
        (wait) =>
          `From frame ${wait.transaction}, ${nameOf(evidence, wait.transaction)} has ${countOf(wait.form, wait.sign.dummyClocks)}: ${evidenceFor(wait)}.`,
      ),
    blind >= 0 &&
      `Nothing shows how many dummy clocks ${nameOf(evidence, blind)} has in frame ${blind}, so the data of such reads is not used.`,
  ].filter(Boolean);
  if (sentences.length === 0) return;
  remarks.push({
    rule: 'mode-assumed',
    describe: () => ({
      title: "The chip's settings are inferred",
      summary: sentences.join(' '),
      advice: 'To settle or correct that, give the start state or the dummy clocks.',
    }),
  });
}

function reportShownWaits(evidence: Evidence, faults: Faults): void {
  for (const wait of evidence.facts.waits.filter(({ isAgainstDatasheet }) => isAgainstDatasheet)) {
    const { transaction, form, sign } = wait;
    faults.add(transaction, {
      rule: 'dummy-clocks',
      describe: () => ({
        title: 'The reply begins at another clock',
        summary: `The ${evidence.part.name} has ${countOf(form, form.dummyClocks)} in ${nameOf(evidence, transaction)}, but this chip has ${sign.dummyClocks}: ${evidenceFor(wait)}.`,
        effect: `The data is read from where it begins. A host that waits ${sign.dummyClocks} gets shifted data from the real part.`,
        advice: `Have the host, and any model of the flash, wait ${plural(form.dummyClocks, 'clock')}. If the chip is another part, choose that one.`,
      }),
    });
  }
}

/** A host that waits the right count ends its reads after whole bytes. */
function reportRaggedReads(evidence: Evidence, faults: Faults): void {
  const { count, clocks, flags, form, forms } = evidence.transactions;
  const { hostOnly, soTrusted } = evidence.setting;
  // A capture must show that the chip is not set to the host's count.
  const isCertain = ({ wait, waitSettings }: Command): boolean =>
    hostOnly || (evidence.part.listsAllCommands && (soTrusted || (wait === 'fixed' && !waitSettings)));
  const waits = forms.map(
    ({ action, dummyClocks, modeByte, wait }) =>
      action === 'read-array' && wait !== 'unknown' && (dummyClocks > 0 || modeByte),
  );
  if (!waits.includes(true)) return;
  const reads = forms.map(() => ({ spare: NaN, frames: [] as number[] }));
  for (let index = 0; index < count; index++) {
    if (!waits[form[index]] || !isCertain(forms[form[index]]) || reads[form[index]].spare === 0) continue;
    if (flags[index] & (FrameFlag.CutAtEnd | FrameFlag.Doubtful) || outcomeOf(evidence, index) !== 'done')
      continue;
    const command = commandOf(evidence, index) as Command;
    if (meantIn(evidence, index, 'dummyClocks') >= 0) continue;
    const dataClocks =
      clocks[index] - layoutOf(command, flags[index] & FrameFlag.NoOpcode ? 0 : undefined).data;
    if (dataClocks <= 0) continue;
    const spare = dataClocks % clocksPerByte(command, command.dataLanes);
    const tally = reads[form[index]];
    tally.spare = tally.frames.push(index) === 1 || tally.spare === spare ? spare : 0;
  }
  reads.forEach(({ spare, frames }, at) => {
    if (!(spare > 0) || frames.length < (evidence.setting.hostOnly ? 1 : FEWEST_RAGGED_READS)) return;
    for (const index of frames)
      faults.add(index, {
        rule: 'dummy-clocks',
        describe: () => ({
          title: 'The host waits another count',
          summary: `${nameOf(evidence, index)} has ${countOf(forms[at], forms[at].dummyClocks)}, and then each such read ends ${plural(spare, 'clock')} into a byte.`,
          effect: 'If the host counts its bytes from another clock, all its data is shifted.',
          advice: `Have the host wait ${plural(forms[at].dummyClocks, 'clock')}, or set the chip to the host's count.`,
        }),
      });
  });
}

function reportMeantWaits(evidence: Evidence, faults: Faults): void {
  for (let index = 0; evidence.options.meant && index < evidence.transactions.count; index++) {
    const command = commandOf(evidence, index);
    const meant = meantIn(evidence, index, 'dummyClocks');
    if (command?.data !== 'out' || meant < 0 || meant === command.dummyClocks) continue;
    if (outcomeOf(evidence, index) !== 'done' || faults.explained[index]) continue;
    faults.add(index, {
      rule: 'dummy-clocks',
      describe: () => ({
        title: 'The host waits another count',
        summary: `${nameOf(evidence, index)} has ${countOf(command, command.dummyClocks)}, and the host waits ${meant}.`,
        effect:
          meant > command.dummyClocks
            ? 'The host misses the first bits, and all its data is shifted.'
            : 'The host takes the idle lines for its first bits, and all its data is shifted.',
        advice: `Have the host wait ${plural(command.dummyClocks, 'clock')}, or set the chip to the host's count.`,
      }),
    });
  }
}

export function reportDummyClocks(evidence: Evidence, faults: Faults): void {
  reportShownWaits(evidence, faults);
  reportMeantWaits(evidence, faults);
  reportRaggedReads(evidence, faults);
}

/** A status poll in QPI mode has four clocks. Without IO2 and IO3, nothing else may show that mode. */
export function doubtUnseenQpi({ transactions, setting }: Evidence, faults: Faults): void {
  if (setting.hostOnly || (setting.wpCaptured && setting.holdCaptured) || !transactions.clocks.includes(4))
    return;
  const polls = transactions.clocks.filter((clocks) => clocks === 4).length;
  faults.isDecodeInDoubt ||= polls >= FEWEST_RAGGED_READS && polls > transactions.count / 4;
}
