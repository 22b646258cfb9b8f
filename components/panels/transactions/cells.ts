import { html, type TemplateResult } from 'lit';
import { explainTransaction } from '../../../src/analysis/query/explain.ts';
import { readTransaction } from '../../../src/analysis/query/transactions.ts';
import { describeBusyTime } from '../../../src/report/busy-time.ts';
import { describeTransaction } from '../../../src/report/transaction-wording.ts';
import { formatCount } from '../../../src/signal/count.ts';
import { formatDuration } from '../../../src/signal/time.ts';
import { icon } from '../../common/icons.ts';
import { statusLabel } from '../../common/status.ts';
import type { TableView } from './table-view.ts';

const START_DIGITS = 8;

const HEADINGS = {
  index: '#',
  start: 'Start',
  command: 'Command',
  address: 'Address',
  clocks: 'Clocks',
  data: 'Data',
  outcome: 'Outcome',
  explanation: 'What the chip did',
};

export function headingCells(): TemplateResult[] {
  return Object.entries(HEADINGS).map(
    ([name, heading]) => html`<span role="columnheader" class=${name}>${heading}</span>`,
  );
}

export function frameCells({ analysis }: TableView, index: number): TemplateResult {
  const transaction = readTransaction(analysis, index);
  const { opcode, command, address, data } = describeTransaction(transaction);
  const explanation = explainTransaction(analysis, index);
  return html`<span role="gridcell" class="index muted">${index}</span>
    <span role="gridcell" class="start">${formatDuration(transaction.start, START_DIGITS)}</span>
    <span role="gridcell" class="command" title=${command}
      ><span class="mono muted">${opcode}</span>${` ${command}`}</span
    >
    <span role="gridcell" class="address mono">${address}</span>
    <span role="gridcell" class="clocks">${formatCount(transaction.clocks)}</span>
    <span role="gridcell" class="data mono" title=${data}>${data}</span>
    <span role="gridcell" class="outcome">${statusLabel(transaction.outcome)}</span>
    <span role="gridcell" class="explanation muted" title=${explanation}>${explanation}</span>`;
}

export function foldCells(view: TableView, row: number, toggle: () => void): TemplateResult {
  const { analysis, rows } = view;
  const first = readTransaction(analysis, rows.frame[row]);
  const last = readTransaction(analysis, view.lastFrameOf(row));
  const { opcode, data: firstStatus } = describeTransaction(first);
  const busy = view.busyTimeAt(first.index);
  const summary = busy
    ? describeBusyTime(analysis, busy)
    : `${firstStatus} … ${describeTransaction(last).data}`;
  const operation = busy && describeTransaction(readTransaction(analysis, busy.operation)).command;
  const explanation = `Frames ${first.index} to ${last.index}${busy ? `, after #${busy.operation} ${operation}` : ''}.`;
  return html`<span role="gridcell" class="index muted">${first.index}</span>
    <span role="gridcell" class="start">${formatDuration(first.start, START_DIGITS)}</span>
    <span role="gridcell" class="command"
      ><span class="mono muted">${opcode}</span>
      <button
        class="link"
        tabindex="-1"
        aria-expanded=${view.isOpen(first.index)}
        @mousedown=${(event: Event) => event.preventDefault()}
        @click=${toggle}
      >
        ${formatCount(rows.size[row])} status polls${icon('next')}
      </button></span
    >
    <span role="gridcell" class="summary ${busy ? '' : 'mono'}" aria-colspan="3" title=${summary}
      >${summary}</span
    >
    <span role="gridcell" class="outcome">${statusLabel(first.outcome)}</span>
    <span role="gridcell" class="explanation muted" title=${explanation}>${explanation}</span>`;
}
