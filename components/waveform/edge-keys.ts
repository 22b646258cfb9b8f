import type { HeldEdge } from '../../src/render/figure.ts';
import { describeHeldEdge } from './descriptions.ts';
import { edgeNear, stepOf } from './edge-grip.ts';
import type { Stage } from './stage.ts';

const PIXELS_PER_PRESS = 4;
const STEPS_WITH_SHIFT = 10;

/** Picks up the edge of the chosen lane that is nearest to the focus. */
export function pickUpEdge(stage: Stage): string {
  const { analysis, model } = stage;
  const row = model.activeRow;
  if (!model.edgeRange) return 'These edges cannot be moved.';
  if (!row || row === 'command' || row === 'busy') return 'Choose a pin with the up and down arrows first.';
  const edge = edgeNear(stage, row, model.focus);
  if (!edge) return 'The host makes no edge here.';
  model.follow(edge.time);
  model.pointAt(edge);
  if (edge.reason !== undefined) return edge.reason;
  model.pickUp(edge);
  return `${describeHeldEdge(analysis, edge)} Left and right arrows move it, Enter keeps it, Escape puts it back.`;
}

/** The keys that mean something else while an edge is held. Each gives what to tell a screen reader. */
export function heldEdgeAction(
  { key, shiftKey }: KeyboardEvent,
  held: HeldEdge,
): ((stage: Stage) => string) | undefined {
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (direction) {
    return (stage) => {
      const { analysis, model } = stage;
      model.moveEdge(
        held.time + direction * (shiftKey ? STEPS_WITH_SHIFT : 1) * stepOf(stage, PIXELS_PER_PRESS),
      );
      const edge = model.edge ?? held;
      model.follow(edge.time);
      return describeHeldEdge(analysis, edge);
    };
  }
  if (!['escape', 'enter', 'e'].includes(key.toLowerCase())) return undefined;
  return ({ model }) => {
    model.letGo(key === 'Escape');
    return key === 'Escape' ? 'Edge put back.' : 'Edge moved.';
  };
}
