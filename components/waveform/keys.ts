import type { Analysis } from '../../src/engine/analysis.ts';
import { transactionAt } from '../../src/engine/query/transactions.ts';
import { NO_SELECTION, type Probe } from '../../src/render/figure.ts';
import { LANE_NAMES, signalOf } from '../../src/render/layout.ts';
import { lengthOf, shifted } from '../../src/render/viewport.ts';
import { countUpTo } from '../../src/signal/search.ts';
import { describeDistance, describeProbe } from './descriptions.ts';
import { heldEdgeAction, pickUpEdge } from './edge-keys.ts';
import type { WaveformModel } from './waveform-model.ts';
import type { Stage } from './zones.ts';

/** It may return what to tell a screen reader. Otherwise the change that it made is described. */
type KeyAction = (model: WaveformModel, analysis: Analysis, stage: Stage) => unknown;

const ROWS: readonly Probe['row'][] = ['command', ...LANE_NAMES];
const FIRST_ROW = 'sck';
const PAN_SHARE = 0.15;
const ZOOM_STEP = 2;

function middleOf({ view }: WaveformModel): number {
  return Math.round(view.start + lengthOf(view) / 2);
}

function probeAtCursor(model: WaveformModel, analysis: Analysis, row: Probe['row']): string {
  const time = model.cursor ?? middleOf(model);
  model.activeRow = row;
  model.probe = { row, time };
  return `${describeProbe(analysis, model.probe)} ${describeDistance(model.markers, time)}`.trim();
}

const pan =
  (direction: number): KeyAction =>
  (model) =>
    model.moveTo(shifted(model.view, direction * PAN_SHARE * lengthOf(model.view)));

const zoom =
  (factor: number): KeyAction =>
  (model) =>
    model.zoomBy(factor);

const stepRow =
  (direction: number): KeyAction =>
  (model, analysis) => {
    const { activeRow } = model;
    return probeAtCursor(
      model,
      analysis,
      activeRow ? (ROWS[ROWS.indexOf(activeRow) + direction] ?? activeRow) : FIRST_ROW,
    );
  };

const stepEdge =
  (direction: number): KeyAction =>
  (model, analysis) => {
    const row = model.activeRow ?? FIRST_ROW;
    const times = (row === 'command' ? analysis.transactions.start : signalOf(analysis, row)?.times) ?? [];
    const from = model.cursor !== null && model.shows(model.cursor) ? model.cursor : middleOf(model);
    const index = direction > 0 ? countUpTo(times, from) : countUpTo(times, from - 1) - 1;
    if (index < 0 || index >= times.length) return 'No further edge.';
    model.cursor = times[index];
    model.follow(model.cursor);
    return probeAtCursor(model, analysis, row);
  };

const toggleMarker: KeyAction = (model) => {
  const time = model.cursor !== null && model.shows(model.cursor) ? model.cursor : middleOf(model);
  model.toggleMarker(time);
  if (!model.markers.includes(time)) return 'Marker removed.';
  return `Marker ${model.markers.length} set. ${describeDistance(model.markers, time)}`.trim();
};

const clear: KeyAction = (model) => {
  model.select(NO_SELECTION);
  model.cursor = model.activeRow = null;
  model.markers = [];
  model.pointAway();
  return 'Cursor, markers and selection cleared.';
};

const ACTIONS: ReadonlyMap<string, KeyAction> = new Map<string, KeyAction>([
  ['arrowleft', pan(-1)],
  ['arrowright', pan(1)],
  ['shift+arrowleft', stepEdge(-1)],
  ['shift+arrowright', stepEdge(1)],
  ['arrowup', stepRow(-1)],
  ['arrowdown', stepRow(1)],
  ['+', zoom(ZOOM_STEP)],
  ['=', zoom(ZOOM_STEP)],
  ['-', zoom(1 / ZOOM_STEP)],
  ['_', zoom(1 / ZOOM_STEP)],
  ['f', (model) => model.fit()],
  ['home', (model, { trace }) => model.moveTo(shifted(model.view, trace.start - model.view.end))],
  ['end', (model, { trace }) => model.moveTo(shifted(model.view, trace.end - model.view.start))],
  ['.', (model) => model.stepFinding(1)],
  [',', (model) => model.stepFinding(-1)],
  ['>', (model) => model.stepRule(1)],
  ['<', (model) => model.stepRule(-1)],
  ['m', toggleMarker],
  ['e', (model, _, stage) => pickUpEdge(stage, model.cursor ?? middleOf(model))],
  ['escape', clear],
  [
    'enter',
    (model, analysis) =>
      model.select({
        ...NO_SELECTION,
        transaction: transactionAt(analysis, model.cursor ?? middleOf(model)),
      }),
  ],
]);

/** Keys with Ctrl, Alt or Meta are left to the browser. */
export function actionForKey(event: KeyboardEvent, { edge }: WaveformModel): KeyAction | undefined {
  if (event.ctrlKey || event.altKey || event.metaKey) return undefined;
  const onEdge = edge?.isHeld ? heldEdgeAction(event, edge) : undefined;
  if (onEdge) return (_model, _analysis, stage) => onEdge(stage);
  const key = event.key.toLowerCase();
  return (event.shiftKey ? ACTIONS.get(`shift+${key}`) : undefined) ?? ACTIONS.get(key);
}
