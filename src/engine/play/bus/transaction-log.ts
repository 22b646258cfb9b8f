import type { TransactionColumns } from '../../../analysis/analysis.ts';
import type { Command } from '../../../parts/part.ts';
import { Column, enlarged } from '../../../signal/column.ts';
import type { Frame } from './frame.ts';

const FIRST_ROOM = 8;

/** Why a transaction ended as it did. */
export interface Ruling {
  readonly reason: number;
  readonly detail: number;
  readonly cause: number;
}

/** Collects the transaction columns. Those with an entry for each frame grow together, which is quicker. */
export class TransactionLog {
  readonly groupEdge = new Column(Uint32Array);
  readonly si = new Column(Uint16Array);
  readonly so = new Column(Uint16Array);
  readonly data = new Column(Uint16Array);
  private count = 0;
  private start = new Float64Array(FIRST_ROOM);
  private end = new Float64Array(FIRST_ROOM);
  private clocks = new Uint32Array(FIRST_ROOM);
  private opcode = new Int16Array(FIRST_ROOM);
  private form = new Int16Array(FIRST_ROOM);
  private readonly forms: Command[] = [];
  private address = new Float64Array(FIRST_ROOM);
  private flags = new Uint8Array(FIRST_ROOM);
  private reason = new Uint8Array(FIRST_ROOM);
  private detail = new Float64Array(FIRST_ROOM);
  private cause = new Int32Array(FIRST_ROOM);
  private firstGroup = new Uint32Array(FIRST_ROOM);
  private firstData = new Uint32Array(FIRST_ROOM);

  /** Where the data of the frame under way begins. */
  get dataStart(): number {
    return this.firstData[this.count];
  }

  add(frame: Frame, { reason, detail, cause }: Ruling): void {
    const index = this.count++;
    if (this.count === this.start.length) this.grow();
    this.start[index] = frame.start;
    this.end[index] = frame.end;
    this.clocks[index] = frame.clocks;
    this.opcode[index] = frame.opcode;
    this.form[index] = frame.command ? this.indexOf(frame.command) : -1;
    this.address[index] = frame.address;
    this.flags[index] = frame.flags;
    this.reason[index] = reason;
    this.detail[index] = detail;
    this.cause[index] = cause;
    this.firstGroup[index + 1] = this.si.length;
    this.firstData[index + 1] = this.data.length;
  }

  private indexOf(command: Command): number {
    const index = this.forms.indexOf(command);
    return index < 0 ? this.forms.push(command) - 1 : index;
  }

  private grow(): void {
    this.start = enlarged(this.start);
    this.end = enlarged(this.end);
    this.clocks = enlarged(this.clocks);
    this.opcode = enlarged(this.opcode);
    this.form = enlarged(this.form);
    this.address = enlarged(this.address);
    this.flags = enlarged(this.flags);
    this.reason = enlarged(this.reason);
    this.detail = enlarged(this.detail);
    this.cause = enlarged(this.cause);
    this.firstGroup = enlarged(this.firstGroup);
    this.firstData = enlarged(this.firstData);
  }

  build(): TransactionColumns {
    const { count } = this;
    return {
      count,
      start: this.start.subarray(0, count),
      end: this.end.subarray(0, count),
      clocks: this.clocks.subarray(0, count),
      opcode: this.opcode.subarray(0, count),
      form: this.form.subarray(0, count),
      forms: this.forms,
      address: this.address.subarray(0, count),
      flags: this.flags.subarray(0, count),
      reason: this.reason.subarray(0, count),
      detail: this.detail.subarray(0, count),
      cause: this.cause.subarray(0, count),
      firstGroup: this.firstGroup.subarray(0, count + 1),
      firstData: this.firstData.subarray(0, count + 1),
      groupEdge: this.groupEdge.view(),
      si: this.si.view(),
      so: this.so.view(),
      data: this.data.view(),
    };
  }
}
