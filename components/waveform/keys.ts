import { transactionAt } from '../../src/analysis/query/transactions.ts';
import { NO_SELECTION, type Probe } from '../../src/render/figure.ts';
import { LANE_NAMES, signalOf } from '../../src/render/layout.ts';
import { lengthOf, shifted } from '../../src/render/viewport.ts';
import { countUpTo } from '../../src/signal/search.ts';
import { describeDistance, describeProbe } from './descriptions.ts';
import { heldEdgeAction, pickUpEdge } from './edge-keys.ts';
import type { Stage } from './stage.ts';
import type { WaveformModel } from './waveform-model.ts';

/** It may return what to tell a screen reader. Otherwise the change that it made is described. */
type KeyAction = (stage: Stage) => unknown;

const ROWS: readonly Probe['row'][] = ['command', ...LANE_NAMES];
const FIRST_ROW = 'sck';
const PAN_SHARE = 0.15;
const ZOOM_STEP = 2;

function probeAtFocus({ model, analysis }: Stage, row: Probe['row']): string {
  const time = model.focus;
  model.activeRow = row;
  model.probe = { row, time };
  return `${describeProbe(analysis, model.probe)} ${describeDistance(model.markers, time)}`.trim();
}

const pan =
  (direction: number): KeyAction =>
  ({ model }) =>
    model.moveTo(shifted(model.view, direction * PAN_SHARE * lengthOf(model.view)));

const zoom =
  (factor: number): KeyAction =>
  ({ model }) =>
    model.zoomBy(factor);

const stepRow =
  (direction: number): KeyAction =>
  (stage) => {
    const { activeRow } = stage.model;
    const row = activeRow ? (ROWS[ROWS.indexOf(activeRow) + direction] ?? activeRow) : FIRST_ROW;
    return probeAtFocus(stage, row);
  };

const stepEdge =
  (direction: number): KeyAction =>
  (stage) => {
    const { model, analysis } = stage;
    const row = model.activeRow ?? FIRST_ROW;
    const times = (row === 'command' ? analysis.transactions.start : signalOf(analysis, row)?.times) ?? [];
    const from = model.focus;
    const index = direction > 0 ? countUpTo(times, from) : countUpTo(times, from - 1) - 1;
    if (index < 0 || index >= times.length) return 'No further edge.';
    model.cursor = times[index];
    model.follow(model.cursor);
    return probeAtFocus(stage, row);
  };

const toggleMarker: KeyAction = ({ model }) => {
  const time = model.focus;
  model.toggleMarker(time);
  if (!model.markers.includes(time)) return 'Marker removed.';
  return `Marker ${model.markers.length} set. ${describeDistance(model.markers, time)}`.trim();
};

const selectTransaction: KeyAction = ({ model, analysis }) =>
  model.select({ ...NO_SELECTION, transaction: transactionAt(analysis, model.focus) });

const clear: KeyAction = ({ model }) => {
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
  ['f', ({ model }) => model.fit()],
  ['home', ({ model, analysis }) => model.moveTo(shifted(model.view, analysis.trace.start - model.view.end))],
  ['end', ({ model, analysis }) => model.moveTo(shifted(model.view, analysis.trace.end - model.view.start))],
  ['.', ({ model }) => model.stepFinding(1)],
  [',', ({ model }) => model.stepFinding(-1)],
  ['>', ({ model }) => model.stepRule(1)],
  ['<', ({ model }) => model.stepRule(-1)],
  ['m', toggleMarker],
  ['e', pickUpEdge],
  ['escape', clear],
  ['enter', selectTransaction],
]);

/** Keys with Ctrl, Alt or Meta are left to the browser. */
export function actionForKey(event: KeyboardEvent, { edge }: WaveformModel): KeyAction | undefined {
  if (event.ctrlKey || event.altKey || event.metaKey) return undefined;
  const onEdge = edge?.isHeld ? heldEdgeAction(event, edge) : undefined;
  if (onEdge) return onEdge;
  const key = event.key.toLowerCase();
  return (event.shiftKey ? ACTIONS.get(`shift+${key}`) : undefined) ?? ACTIONS.get(key);
}
