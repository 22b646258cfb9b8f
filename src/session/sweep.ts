import type { Analysis, Finding } from '../analysis/analysis.ts';
import type { Decode } from '../analysis/query/transactions.ts';
import type { NumericSetting } from '../host/edit/setting-ranges.ts';
import { writeSetting } from '../host/edit/settings.ts';
import { ScenarioError } from '../host/scenario-error.ts';
import type { Settings } from '../host/settings.ts';
import { SETTING_NAMES } from '../host/syntax/setting-values.ts';
import type { Limits } from '../parts/limits.ts';
import type { Command, Part } from '../parts/part.ts';
import { analyzeScenario } from './scenario.ts';

/** A plot runs its scenario some 300 times. Past any of these, that takes too long to watch. */
const MAX_EDGES = 8000;
const MAX_TRANSACTIONS = 100;
const MAX_TEXT_LENGTH = 20_000;

/** A scenario, and the two of its settings that vary. */
export interface Sweep {
  readonly text: string;
  readonly part: Part;
  readonly limits: Limits;
  /** For a stand-in, whose commands make no sense as a sequence. */
  readonly timingOnly: boolean;
  readonly x: NumericSetting;
  readonly y: NumericSetting;
}

export interface SweepCell {
  /** `invalid`: the scenario cannot be played with these settings. */
  readonly verdict: 'pass' | 'fail' | 'inconclusive' | 'invalid';
  /** The rule that fails first. */
  readonly rule?: string;
  readonly detail: string;
}

export function isTooLongToSweep(text: string, { trace, transactions }: Analysis): boolean {
  return (
    trace.pins.sck.times.length > MAX_EDGES ||
    transactions.count > MAX_TRANSACTIONS ||
    text.length > MAX_TEXT_LENGTH
  );
}

export function commandsInUse({ part, transactions }: Decode): Command[] {
  return part.commands.filter((row) => transactions.forms.some(({ opcode }) => opcode === row.opcode));
}

/** A stand-in sets no mode, so its part gives each command the wait and limits of the last form that it came in. */
export function standInPart({ part, transactions }: Decode): Part {
  const commands = part.commands.map((row): Command => {
    const form = transactions.forms.findLast(({ opcode }) => opcode === row.opcode);
    if (!form) return row;
    const { dummyClocks, limits } = form;
    const fixed = { wait: 'fixed', waitSettings: undefined, onlyIn: undefined, sets: undefined } as const;
    const registers = row.action === 'write-register' ? [] : row.registers;
    return { ...row, ...fixed, dummyClocks, limits, registers };
  });
  return { ...part, commands };
}

function standInLine({ keyword, addressBytes, data }: Command): string {
  const address = addressBytes > 0 ? ' 0x055555' : '';
  return `${keyword}${address}${{ out: ' 4', in: ' 55', none: '' }[data]}`;
}

/** One short frame of each command, in an order that never leaves the chip busy or asleep for the next. */
export function standInFor(commands: readonly Command[], settings: Settings): string {
  const rank = ({ action }: Command): number => ['write-enable', 'power-down'].indexOf(action);
  const lines = commands.toSorted((a, b) => rank(a) - rank(b)).map(standInLine);
  // The empty frame gives even a lone command a gap to measure.
  const text = ['spiscope 1', 'frame', ...lines].join('\n');
  return SETTING_NAMES.reduce((all, key) => writeSetting(all, key, settings[key]), text);
}

export function textAtPoint(
  { text, x, y }: Pick<Sweep, 'text' | 'x' | 'y'>,
  across: number,
  up: number,
): string {
  return writeSetting(writeSetting(text, x, across), y, up);
}

/** The timing limit that is broken earliest. Other errors come second, since bad timing causes them. */
function firstFailure({ findings }: Analysis, timingOnly: boolean): Finding | undefined {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const late = errors.filter(({ timing }) => timing);
  late.sort((a, b) => a.occurrences.start[0] - b.occurrences.start[0]);
  return late.at(0) ?? (timingOnly ? undefined : errors.at(0));
}

/** Plays the scenario with the two settings rewritten. */
export function judgePoint(sweep: Sweep, across: number, up: number): SweepCell {
  const { part, limits, timingOnly } = sweep;
  try {
    const { analysis } = analyzeScenario(textAtPoint(sweep, across, up), { part, limits });
    const failure = firstFailure(analysis, timingOnly);
    if (failure) return { verdict: 'fail', rule: failure.rule, detail: failure.summary };
    const open = analysis.timing.filter(({ verdict }) => verdict === 'inconclusive');
    if (open.length === 0 && analysis.verdict !== 'inconclusive')
      return { verdict: 'pass', detail: 'Every limit is met.' };
    const subject = open.map(({ symbol }) => symbol).join(', ') || 'The result';
    return { verdict: 'inconclusive', detail: `${subject} cannot be proven.` };
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return { verdict: 'invalid', detail: `The scenario cannot be played: ${error.message}` };
  }
}
