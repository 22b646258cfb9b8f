import type { Analysis, Finding } from '../../analysis/analysis.ts';
import type { LimitSource } from '../../parts/limits.ts';
import type { CheckedFile } from '../../session/checked-file.ts';
import { formatDuration } from '../../signal/time.ts';
import { PIN_NAMES } from '../../signal/trace.ts';
import { type CheckSettings, describeInput } from '../check-report.ts';
import { type Markup, markup } from '../markup.ts';
import { describeResolution, findingMessage } from '../wording.ts';

const PART_CHOICES: Readonly<Record<Analysis['partChoice'], string>> = {
  chosen: 'chosen by the user',
  identified: 'identified by the ID in the capture',
  assumed: 'assumed, since the capture shows no ID',
};
const ASSUMPTION_RULES = ['part-assumed', 'pin-assumed', 'no-limits', 'glitch-filter'];

export function isAssumption({ rule, severity }: Finding): boolean {
  return severity === 'note' && ASSUMPTION_RULES.includes(rule);
}

function pinLines({ pins, pinReasons, analysis }: CheckedFile): Markup[] {
  return PIN_NAMES.flatMap((pin) => {
    const volts = analysis.trace.analog?.[pin]?.threshold;
    const remarks = [pinReasons[pin], volts !== undefined && `threshold ${volts.toFixed(2)} V`].filter(
      Boolean,
    );
    return pins[pin] === undefined
      ? []
      : markup`<div><b>${pin.toUpperCase()}</b> = ${pins[pin]} <span class="muted">(${remarks.join(', ')})</span></div>`;
  });
}

export function facts(checked: CheckedFile): Markup {
  const { part, partChoice, trace } = checked.analysis;
  const { ps } = trace.resolution;
  return markup`<dl>
<dt>Input</dt><dd>${describeInput(checked)}</dd>
<dt>Part</dt><dd>${part.name}, ${trace.hostOnly ? 'as modelled for the scenario' : PART_CHOICES[partChoice]}</dd>
<dt>Resolution</dt><dd>${describeResolution(trace.resolution)}${ps > 0 && `. A measured interval may be off by ${formatDuration(ps)} either way.`}</dd>
<dt>Pins</dt><dd>${trace.hostOnly ? "Those of the scenario's host" : pinLines(checked)}</dd>
</dl>`;
}

function startState({ trace }: Analysis, state: CheckSettings['state']): string {
  if (state === 'power-up') return 'The chip was taken to be new and just powered up.';
  if (trace.hostOnly && !state)
    return 'The chip starts as the scenario says: by default, new and just powered up.';
  return "The chip's state at the start was unknown, so only what the trace shows is held against the host.";
}

function hostLines({ hosts }: Analysis): string[] {
  if (hosts.length === 0)
    return ["The host's input was not described, so its own setup and hold on SO were not checked."];
  const lines = hosts.map(
    ({ host: { setup, hold, boardDelay, rapidS } }) =>
      `The host's input needs ${formatDuration(setup)} of setup and ${formatDuration(hold)} of hold, ` +
      `${rapidS ? 'samples with RapidS, ' : ''}and lies behind a board delay of ${formatDuration(boardDelay)} each way.`,
  );
  return [...new Set(lines)];
}

function symbolsFrom({ timing }: Analysis, source: LimitSource): string[] {
  return timing
    .filter(({ limit, count }) => limit?.source === source && count > 0)
    .map(({ symbol }) => symbol);
}

export function assumptions(
  { analysis, otherSelects }: CheckedFile,
  { state, image }: CheckSettings,
): Markup {
  const [borrowed, own] = (['related part', 'user'] as const).map((source) =>
    symbolsFrom(analysis, source).join(', '),
  );
  const lines = [
    ...analysis.findings.filter(isAssumption).map(findingMessage),
    analysis.trace.hostOnly && "The flash's replies are the model's.",
    borrowed && `Borrowed from a related part, and not confirmed for the ${analysis.part.name}: ${borrowed}.`,
    own && `Given by the user, and not from a datasheet: ${own}.`,
    startState(analysis, state),
    image !== undefined && `The memory held ${image} at the start.`,
    ...hostLines(analysis),
    otherSelects.length > 0 && `Other chip selects on the bus were not checked: ${otherSelects.join(', ')}.`,
  ];
  return markup`<h3>What was assumed</h3>\n<ul>${lines.map((line) => line && markup`<li>${line}</li>\n`)}</ul>`;
}
