import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { OUTCOMES, termValue, withTerm } from '../../../src/analysis/query/filter-syntax.ts';
import { transactionsCsv } from '../../../src/report/transactions-csv.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { formatCount } from '../../../src/signal/count.ts';
import type { Workbench } from '../../state/workbench.ts';
import { saveText } from '../save-export.ts';
import type { TableView } from './table-view.ts';

const SYNTAX = `Every term must hold. A comma means "or", and a leading minus "not".
cmd:erase or cmd:20: a command's name or opcode
addr:1000 or addr:1000-1FFF: frames that cover an address, in hex
data:4869 or data:"Hi": bytes or text in the data
outcome:ignored,aborted`;

interface Toolbar {
  readonly workbench: Workbench;
  readonly view: TableView;
  readonly text: string;
  readonly setText: (text: string) => void;
}

function saveCsv(workbench: Workbench, { analysis, frames }: TableView): void {
  let written = 0;
  function* counting(): Generator<number> {
    for (; written < frames.length; written++) yield frames[written];
  }
  const pieces = transactionsCsv(analysis, counting());
  void saveText(workbench, 'transactions.csv', pieces, () => written / frames.length);
}

/** A menu only edits the text, so that the box always says the whole filter. */
function renderMenu(
  { text, setText }: Toolbar,
  key: 'cmd' | 'outcome',
  title: string,
  choices: (readonly [value: string, label: string])[],
): TemplateResult {
  const chosen = termValue(text, key);
  const options = [['', `Any ${title.toLowerCase()}`], ...choices];
  if (!options.some(([value]) => value === chosen)) options.push([chosen, chosen]);
  const choose = ({ target }: Event): void =>
    setText(withTerm(text, key, (target as HTMLSelectElement).value));
  return html`<select class=${key} aria-label=${title} @change=${choose}>
    ${options.map(([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`)}
  </select>`;
}

export function renderToolbar(toolbar: Toolbar): TemplateResult {
  const { workbench, view, text, setText } = toolbar;
  const { part, transactions } = view.analysis;
  const commands = view.opcodes.map(({ opcode, count }) => {
    const name = part.commands.find((command) => command.opcode === opcode)?.name ?? 'Unknown opcode';
    return [formatHex(opcode), `${formatHex(opcode)} ${name} (${formatCount(count)})`] as const;
  });
  const { length } = view.frames;
  return html`<div class="toolbar" role="search">
    <input
      type="search"
      aria-label="Filter transactions"
      aria-invalid=${view.problem !== ''}
      placeholder='Filter: erase  addr:1000-1FFF  data:"Hi"  -done'
      title=${SYNTAX}
      autocomplete="off"
      spellcheck="false"
      .value=${live(text)}
      @input=${({ target }: Event) => setText((target as HTMLInputElement).value)}
    />
    ${renderMenu(toolbar, 'cmd', 'Command', commands)}
    ${renderMenu(
      toolbar,
      'outcome',
      'Outcome',
      OUTCOMES.map((outcome) => [outcome, outcome]),
    )}
    <span class="matches muted" aria-live="polite"
      >${text.trim() ? `${formatCount(length)} of ${formatCount(transactions.count)}` : nothing}</span
    >
    <button
      title="Save the frames that pass the filter, one row each"
      ?disabled=${length === 0 || view.problem !== ''}
      @click=${() => saveCsv(workbench, view)}
    >
      Export CSV
    </button>
  </div>`;
}
