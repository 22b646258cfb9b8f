import type { Analysis } from '../../src/analysis/analysis.ts';
import { HostEdges, type MovableEdge } from '../../src/host/edit/host-edges.ts';
import { Gesture } from '../state/gesture.ts';
import type { Workbench } from '../state/workbench.ts';
import type { EdgeMove } from '../waveform/waveform-model.ts';

/** Finding an edge's line runs the scenario on the page's own thread, which beyond these would stall it. */
const MOST_CLOCK_EDGES = 2_000_000;
const MOST_FRAMES = 20_000;

/** Writes the moves of the waveform's edges into the scenario. */
export class EdgeEditor {
  private edges?: { readonly analysis: Analysis; readonly found: HostEdges };
  private held?: { readonly edge: MovableEdge; readonly gesture: Gesture; readonly texts: Set<string> };

  constructor(private readonly workbench: () => Workbench) {}

  readonly rangeOf: HostEdges['at'] = (pin, time) => {
    const { state, draft } = this.workbench();
    const { analysis, analysed, limits } = state;
    if (!analysis || !analysed || analysis === state.capture?.analysis) return undefined;
    if (state.problems.length > 0) return { reason: 'Fix the scenario before moving an edge.' };
    if (analysed.text !== draft.text) return undefined;
    if (analysis.trace.pins.sck.times.length > MOST_CLOCK_EDGES || analysed.frames.line.length > MOST_FRAMES)
      return { reason: 'This scenario is too long to drag in. Write a move option.' };
    if (this.edges?.analysis !== analysis)
      this.edges = { analysis, found: new HostEdges(analysed.text, { part: analysis.part, limits }) };
    return this.edges.found.at(pin, time);
  };

  readonly follow = ({ detail: { phase, pin, from, to } }: CustomEvent<EdgeMove>): void => {
    const workbench = this.workbench();
    if (phase === 'start') {
      const edge = this.rangeOf(pin, from);
      const texts = new Set([workbench.draft.text]);
      this.held = edge && 'moveTo' in edge ? { edge, gesture: new Gesture(workbench), texts } : undefined;
    } else if (this.held) {
      const { edge, gesture, texts } = this.held;
      void gesture.edit((text) => {
        // The move is made in the text that was picked up from, and must not wipe out another edit.
        if (!texts.has(text)) return text;
        const moved = edge.moveTo(to);
        texts.add(moved);
        return moved;
      });
    }
  };
}
