import type { Outcome } from '../../analysis/analysis.ts';
import { addressDigits, readTransaction, type Transaction } from '../../analysis/query/transactions.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { forEachSpan, transactionSpans } from '../clusters.ts';
import { boxOf, drawRowName, type Figure } from '../figure.ts';
import type { Ink } from '../palette.ts';
import { FONTS, type Label, run } from '../text.ts';
import { drawFields } from './fields.ts';

/** A transaction needs this many pixels for a box of its own, for a label, and for its fields. */
const MIN_BOX_WIDTH = 4;
const MIN_LABEL_WIDTH = 14;
const MIN_FIELDS_WIDTH = 36;
/** A label beside its box needs this much idle time, in pixels, and stays this far from the next box. */
const MIN_IDLE_WIDTH = 110;
const LABEL_CLEARANCE = 28;

const OUTCOMES: Readonly<Record<Outcome, { ink: Ink; sign: string; words: string }>> = {
  done: { ink: 'ok', sign: '✓', words: '' },
  ignored: { ink: 'warning', sign: '⊘', words: 'ignored' },
  aborted: { ink: 'error', sign: '✕', words: 'aborted' },
  unknown: { ink: 'muted', sign: '?', words: 'outcome unknown' },
};

function nameOf({ command, opcode, clocks }: Transaction): string {
  return command?.name ?? (opcode === null ? plural(clocks, 'clock') : `Opcode ${formatHex(opcode)}`);
}

/** From the fullest to the shortest. Each keeps the sign of an outcome other than `done`, and of a doubt. */
export function commandLabels(transaction: Transaction): Label[] {
  const { address, opcode, command, data, doubtful, outcome, qpi, continues } = transaction;
  const { ink, sign, words } = OUTCOMES[outcome];
  const doubt = doubtful ? '?' : '';
  const mark = run(`${sign} `, FONTS.strong, ink);
  const name = run(nameOf(transaction) + doubt, FONTS.strong);
  const place = address === null ? [] : [run(` ${formatHex(address, addressDigits(command))}`, FONTS.code)];
  const size = data.length === 0 ? [] : [run(` · ${plural(data.length, 'byte')}`, FONTS.plain, 'muted')];
  const result = [
    ...(qpi ? [run(' · QPI', FONTS.plain, 'muted')] : []),
    ...(continues ? [run(' · continued, no opcode', FONTS.plain, 'muted')] : []),
    ...(doubtful ? [run(' · doubtful decode', FONTS.plain, 'warning')] : []),
    ...(words ? [run(` · ${words}`, FONTS.plain, ink)] : []),
  ];
  const code = run(opcode === null ? '' : formatHex(opcode) + doubt, FONTS.code);
  return [
    [mark, name, ...place, ...size, ...result],
    [mark, name, ...place, ...result],
    [mark, name, ...place],
    [mark, name],
    [mark, code],
    outcome === 'done' && !doubtful ? [code] : [run(doubt || sign, FONTS.strong, doubtful ? 'warning' : ink)],
  ];
}

/** Labels one transaction or a run of them: inside its box, or in the idle time beside a box that is too small. */
function labelTransactions({ analysis, layout, scene, viewport }: Figure, first: number, last: number): void {
  const { start, end } = analysis.transactions;
  const [from, to] = [viewport.clampedX(start[first]), viewport.clampedX(end[last])];
  const before = viewport.clampedX(end[first - 1] ?? -Infinity);
  const after = viewport.clampedX(start[last + 1] ?? Infinity);
  if (to - from < MIN_LABEL_WIDTH && Math.max(from - before, after - to) < MIN_IDLE_WIDTH) return;
  const labels =
    first === last
      ? commandLabels(readTransaction(analysis, first))
      : [[run(plural(last - first + 1, 'transaction'), FONTS.small, 'muted')]];
  const y = layout.command.middle + 0.5;
  const isSmall = to - from < MIN_FIELDS_WIDTH;
  if (isSmall && after - to >= MIN_IDLE_WIDTH) {
    if (scene.labelWithin(labels, to + 5, after - LABEL_CLEARANCE, y, { centre: to })) return;
  }
  if (scene.labelWithin(labels, from + 2, to - 3, y) || from - before < MIN_IDLE_WIDTH) return;
  scene.labelWithin(labels, before + LABEL_CLEARANCE, from - 5, y, { centre: from });
}

function drawCommand(figure: Figure, index: number): void {
  const { analysis, layout, scene, viewport } = figure;
  const { top, bottom } = layout.command;
  const transaction = readTransaction(analysis, index);
  const { start, end, outcome } = transaction;
  const box = boxOf(viewport, start, end, top + 2, bottom - 1);
  const ink = outcome === 'done' ? 'accent' : OUTCOMES[outcome].ink;
  const width = (end - start) / viewport.scale;
  const opacity = width < MIN_LABEL_WIDTH ? 0.4 : 0.15;
  scene.rect('signals', { ...box, width: Math.max(1, box.width - 1) }, { ink, opacity, radius: 4 });
  if (transaction.doubtful) scene.rect('signals', box, { ink: 'warning', opacity: 0.22, hatched: true });
  labelTransactions(figure, index, index);
  if (width >= MIN_FIELDS_WIDTH) drawFields(figure, transaction);
}

function outlineSelection({ analysis, layout, overlays, scene, viewport }: Figure): void {
  const index = overlays.selection?.transaction ?? null;
  if (index === null) return;
  const { start, end } = analysis.transactions;
  const { bottom } = layout.command;
  scene.rect('notes', boxOf(viewport, start[index], end[index], bottom - 3, bottom - 1), { ink: 'accent' });
}

/** The command row, and for each transaction that is wide enough, all the detail below it. */
export function drawTransactions(figure: Figure): void {
  const { analysis, layout, scene, viewport } = figure;
  const { start, end } = analysis.transactions;
  const { top, bottom } = layout.command;
  drawRowName(figure, 'Command', layout.command);
  drawRowName(figure, 'Field', layout.fields);
  drawRowName(figure, 'SI bytes', layout.bytes.si);
  drawRowName(figure, 'SO bytes', layout.bytes.so);
  forEachSpan(
    transactionSpans(analysis),
    viewport,
    MIN_BOX_WIDTH,
    (index) => drawCommand(figure, index),
    (first, last) => {
      const box = boxOf(viewport, start[first], end[last], top + 2, bottom - 1);
      scene.rect('signals', box, { ink: 'muted', opacity: box.width > MIN_LABEL_WIDTH ? 0.22 : 0.6 });
      labelTransactions(figure, first, last);
    },
  );
  outlineSelection(figure);
}
