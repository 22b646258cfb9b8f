import type { Frame } from './bus.ts';
import type { Window } from './cuts.ts';
import { showsBusy } from './faults/evidence.ts';
import { samplesPerClock, type Setup } from './setup.ts';

/** A capture's circumstances, in few enough words that misses can be grouped by them. */
export type Conditions = ReturnType<typeof conditionsOf>;

export function conditionsOf(setup: Setup, window: Window, frames: readonly Frame[], legible: boolean) {
  const { part, analyzer, board, habits, other, clocking } = setup;
  const samples = samplesPerClock(setup);
  return {
    part: part.name,
    id: idShown(setup, frames),
    so: analyzer.hasSo ? `floats-${board.floating}` : 'absent',
    names: analyzer.named ? 'given' : 'none',
    writes: writesShown(setup, frames),
    waiting: habits.waiting,
    mode: String(clocking.mode),
    other: other ? (analyzer.hasOtherCs ? 'with-cs' : 'without-cs') : 'none',
    startCut: window.startCut,
    endCut: window.endCut,
    samplesPerClock: samples < 4 ? '3-4' : samples < 6 ? '4-6' : '6+',
    skew: analyzer.skew,
    decode: legible ? 'plain' : 'ambiguous',
    format: analyzer.format,
  };
}

function idShown({ analyzer }: Setup, frames: readonly Frame[]) {
  const answered = analyzer.hasSo ? frames.filter(({ outcome }) => outcome === 'done') : [];
  if (answered.some(({ kind }) => kind === 'jedec-id')) return 'jedec';
  const older = answered.some(
    ({ kind, data }) => kind === 'legacy-id' || (kind === 'wake' && data.length > 0),
  );
  return older ? 'older' : 'none';
}

const changesMemory = ({ kind, range }: Frame) => range !== undefined && kind !== 'read';

/** `unshown` if some program or erase is neither seen busy nor read back, so that no reader could vouch for it. */
function writesShown({ analyzer }: Setup, frames: readonly Frame[]) {
  if (!frames.some(changesMemory)) return 'none';
  const shown = frames.every((write, index) => {
    if (!changesMemory(write)) return true;
    const later = frames.slice(index + 1);
    const { start, length } = write.range!;
    const readsIt = ({ kind, range }: Frame) =>
      kind === 'read' && range && range.start < start + length && start < range.start + range.length;
    return later.length > 0 && (showsBusy(later[0]) || later.some(readsIt));
  });
  return analyzer.hasSo && shown ? 'shown' : 'unshown';
}

export const describeConditions = (conditions: Conditions) =>
  Object.entries(conditions)
    .map(([key, value]) => `${key}=${value}`)
    .join(' ');
