import { expose } from 'comlink';
import { judgePoint, type Sweep, type SweepCell } from '../session/sweep.ts';
import { holdLifeline } from './lifeline.ts';

const api = {
  ready: holdLifeline,
  judgeColumn: (sweep: Sweep, across: number, ups: readonly number[]): SweepCell[] =>
    ups.map((up) => judgePoint(sweep, across, up)),
};

export type SweepApi = typeof api;

expose(api);
