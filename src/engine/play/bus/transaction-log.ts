import type { TransactionColumns } from '../../../analysis/analysis.ts';
import { Column } from '../../../signal/column.ts';
import type { Frame } from './frame.ts';

/** Why a transaction ended as it did. */
export interface Ruling {
  readonly reason: number;
  readonly detail: number;
  readonly cause: number;
}

/** Collects the transaction columns. */
export class TransactionLog {
  readonly groupEdge = new Column(Uint32Array);
  readonly si = new Column(Uint16Array);
  readonly so = new Column(Uint16Array);
  readonly data = new Column(Uint16Array);
  private readonly start = new Column(Float64Array);
  private readonly end = new Column(Float64Array);
  private readonly clocks = new Column(Uint32Array);
  private readonly opcode = new Column(Int16Array);
  private readonly address = new Column(Int32Array);
  private readonly flags = new Column(Uint8Array);
  private readonly reason = new Column(Uint8Array);
  private readonly detail = new Column(Float64Array);
  private readonly cause = new Column(Int32Array);
  private readonly firstGroup = new Column(Uint32Array);
  private readonly firstData = new Column(Uint32Array);

  constructor() {
    this.firstGroup.push(0);
    this.firstData.push(0);
  }

  /** Where the data of the frame under way begins. */
  get dataStart(): number {
    return this.firstData.values[this.firstData.length - 1];
  }

  add(frame: Frame, { reason, detail, cause }: Ruling): void {
    this.start.push(frame.start);
    this.end.push(frame.end);
    this.clocks.push(frame.clocks);
    this.opcode.push(frame.opcode);
    this.address.push(frame.address);
    this.flags.push(frame.flags);
    this.reason.push(reason);
    this.detail.push(detail);
    this.cause.push(cause);
    this.firstGroup.push(this.si.length);
    this.firstData.push(this.data.length);
  }

  build(): TransactionColumns {
    return {
      count: this.start.length,
      start: this.start.view(),
      end: this.end.view(),
      clocks: this.clocks.view(),
      opcode: this.opcode.view(),
      address: this.address.view(),
      flags: this.flags.view(),
      reason: this.reason.view(),
      detail: this.detail.view(),
      cause: this.cause.view(),
      firstGroup: this.firstGroup.view(),
      firstData: this.firstData.view(),
      groupEdge: this.groupEdge.view(),
      si: this.si.view(),
      so: this.so.view(),
      data: this.data.view(),
    };
  }
}
