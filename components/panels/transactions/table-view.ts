import type { Analysis } from '../../../src/analysis/analysis.ts';
import { countOpcodes, filterTransactions } from '../../../src/analysis/query/filter.ts';
import { type Filter, parseFilter } from '../../../src/analysis/query/filter-syntax.ts';
import { type BusyTime, busyTimeOf, pollRuns } from '../../../src/analysis/query/polls.ts';
import { rowOfFrame, type TableRows, tableRows } from '../../../src/analysis/query/table-rows.ts';
import { InputError } from '../../../src/signal/input-error.ts';
import { countUpTo } from '../../../src/signal/search.ts';

/** What the table shows of one analysis. Each step is worked out once, so that scrolling costs only its rows. */
export class TableView {
  readonly opcodes: ReturnType<typeof countOpcodes>;
  readonly hasLongAddresses: boolean;
  /** What is wrong with the filter's text. The last filter that could be read then stays in force. */
  problem = '';
  frames: Uint32Array;
  private readonly runs: Int32Array;
  private readonly open = new Set<number>();
  private readonly busyTimes = new Map<number, BusyTime | null>();
  private text = '';
  private extra: number | null = null;
  private builtRows: TableRows | null = null;

  constructor(readonly analysis: Analysis) {
    this.opcodes = countOpcodes(analysis);
    const { forms, address } = analysis.transactions;
    this.hasLongAddresses =
      forms.some(({ addressBytes }) => addressBytes === 4) || address.some((each) => each >= 2 ** 24);
    this.runs = pollRuns(analysis);
    this.frames = filterTransactions(analysis, []);
  }

  get rows(): TableRows {
    const { frames, runs, open, extra } = this;
    return (this.builtRows ??= tableRows({ frames, runs, open, extra }));
  }

  filterBy(text: string): void {
    if (text === this.text) return;
    this.text = text;
    let filter: Filter;
    try {
      filter = parseFilter(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problem = error.message;
      return;
    }
    this.problem = '';
    this.frames = filterTransactions(this.analysis, filter);
    this.builtRows = null;
  }

  passes(frame: number): boolean {
    return this.frames[countUpTo(this.frames, frame) - 1] === frame;
  }

  /** Gives a frame a row even if the filter leaves it out. */
  insistOn(frame: number | null): void {
    const extra = frame === null || this.passes(frame) ? null : frame;
    if (extra !== this.extra) this.builtRows = null;
    this.extra = extra;
  }

  rowOf(frame: number | null): number | null {
    if (frame === null || !(this.passes(frame) || frame === this.extra)) return null;
    return rowOfFrame(this.rows, frame);
  }

  /** Whether the run that holds this frame is unfolded. */
  isOpen(frame: number): boolean {
    return this.open.has(this.runs[frame]);
  }

  setOpen(frame: number, isOpen: boolean): void {
    this.open[isOpen ? 'add' : 'delete'](this.runs[frame]);
    this.builtRows = null;
  }

  /** The last frame that a row stands for. */
  lastFrameOf(row: number): number {
    const { frame, size } = this.rows;
    return size[row] === 1 ? frame[row] : this.frames[countUpTo(this.frames, frame[row]) + size[row] - 2];
  }

  /** What the whole run that holds this frame measured, however much of it the filter shows. */
  busyTimeAt(frame: number): BusyTime | null {
    const first = this.runs[frame];
    if (first < 0) return null;
    if (!this.busyTimes.has(first)) {
      let last = frame;
      while (this.runs[last + 1] === first) last++;
      this.busyTimes.set(first, busyTimeOf(this.analysis, first, last));
    }
    return this.busyTimes.get(first) ?? null;
  }
}
