import { groups } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import type { CommandBudget, Constraint } from '../../../src/host/budget.ts';
import type { Command } from '../../../src/parts/part.ts';
import { describeSum, formatMaxClock, sourceOfSum } from '../../../src/report/budget.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { parseFrequency } from '../../../src/signal/time.ts';
import { renderBar } from './bar.ts';

interface BudgetView {
  readonly inUse: readonly CommandBudget[];
  readonly clockHz: number;
  readonly setClock: (hertz: number) => void;
}

const variantOf = ({ variant }: CommandBudget): string => (variant ? ` (${variant})` : '');
const codeOf = (budget: CommandBudget): string => formatHex(budget.command.opcode) + variantOf(budget);
const nameOf = (budget: CommandBudget): string =>
  `${formatHex(budget.command.opcode)} ${budget.command.name}${variantOf(budget)}`;
const opcodesOf = (commands: readonly Command[]): string =>
  [...new Set(commands.map(({ opcode }) => formatHex(opcode)))].join(' ');

/** A command may have limits of its own, so one symbol can stand for several sums. */
function keyOf(constraint: Constraint): string {
  return [constraint.symbol, constraint.maxClockHz, describeSum(constraint), sourceOfSum(constraint)].join();
}

/** Without the limit's name where the heading has just given it. */
function sourceOf(constraint: Constraint): string {
  return sourceOfSum(constraint).replace(`${constraint.symbol}: `, '');
}

/** The other sums of a group's commands, the tightest first. Not every command has each of them. */
function renderRunnersUp(group: readonly CommandBudget[], clockHz: number): TemplateResult {
  const others = group
    .flatMap(({ command, constraints }) =>
      constraints.slice(1).map((constraint) => ({ command, constraint })),
    )
    .filter(({ constraint }) => constraint.maxClockHz < Infinity)
    .sort((a, b) => a.constraint.maxClockHz - b.constraint.maxClockHz);
  return html`<details>
    <summary>Next limits</summary>
    ${groups(others, ({ constraint }) => keyOf(constraint)).map(([, sharers]) => {
      const { constraint } = sharers[0];
      const only =
        sharers.length < group.length ? `, for ${opcodesOf(sharers.map(({ command }) => command))}` : '';
      return html`<h4>
          <b>${formatMaxClock(constraint.maxClockHz)}</b> by ${constraint.symbol}
          <span class="muted source">· ${sourceOf(constraint)}${only}</span>
        </h4>
        ${renderBar(constraint, clockHz)}`;
    })}
  </details>`;
}

function renderCommands(group: readonly CommandBudget[], inUse: readonly CommandBudget[]): TemplateResult {
  const used = group.filter((budget) => inUse.includes(budget));
  const unused = group.filter((budget) => !inUse.includes(budget));
  // A long list of names would push the bar out of sight.
  if (used.length === 0 && unused.length <= 2)
    return html`<p class="commands muted">${unused.map(nameOf).join(', ')}</p>`;
  return html`<p class="commands">
    ${used.length > 0 ? html`<span class="badge">in use</span> ${used.map(nameOf).join(', ')}` : nothing}
    ${used.length > 0 && unused.length > 0 ? html`<span class="muted">· also</span>` : nothing}
    <span class="muted mono">
      ${unused.map((budget) => html`<span title=${budget.command.name}>${codeOf(budget)}</span> `)}
    </span>
  </p>`;
}

function renderGroup(
  group: readonly CommandBudget[],
  { inUse, clockHz, setClock }: BudgetView,
): TemplateResult {
  const [{ maxClockHz, limitedBy, constraints }] = group;
  if (!limitedBy)
    return html`<li>
      <header>
        <h3><b>Unknown</b> A limit that the sum needs is missing. Set it in the Timing tab.</h3>
      </header>
      ${renderCommands(group, inUse)}
    </li>`;
  const shown = formatMaxClock(maxClockHz);
  const safeHz = parseFrequency(shown);
  return html`<li>
    <header>
      <h3>
        <b>${maxClockHz === 0 ? 'No safe clock' : shown}</b> set by ${limitedBy}
        <span class="muted source">· ${sourceOf(constraints[0])}</span>
      </h3>
      ${safeHz && html`<button @click=${() => setClock(safeHz)}>Use ${shown}</button>`}
    </header>
    ${renderCommands(group, inUse)} ${renderBar(constraints[0], clockHz)} ${renderRunnersUp(group, clockHz)}
  </li>`;
}

/** Commands that one sum limits go together: first those in use, and then the slowest first. */
export function renderGroups(budgets: readonly CommandBudget[], view: BudgetView): TemplateResult {
  const isIdle = (group: readonly CommandBudget[]): number =>
    Number(!group.some((budget) => view.inUse.includes(budget)));
  const sorted = groups(budgets, ({ limitedBy, constraints }) => limitedBy && keyOf(constraints[0]))
    .map(([, group]) => group)
    .sort((a, b) => isIdle(a) - isIdle(b) || (a[0].maxClockHz ?? 0) - (b[0].maxClockHz ?? 0));
  return html`<ul aria-label="Highest safe clock">
    ${sorted.map((group) => renderGroup(group, view))}
  </ul>`;
}
