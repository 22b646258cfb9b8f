import { FrameFlag } from '../../../analysis/analysis.ts';
import { commandsByOpcode } from '../../../analysis/query/command-table.ts';
import { asksToContinue, formOf, withWait } from '../../../parts/forms.ts';
import type { Command } from '../../../parts/part.ts';
import { type FuzzyByte, isKnown } from '../../../signal/byte.ts';
import { HIGH } from '../../../signal/signal.ts';
import type { Frame } from '../bus/frame.ts';
import type { Setting } from '../setting.ts';
import type { Registers } from './registers.ts';

/** Tells the bus what shape the frame under way has, by the modes that the chip is in. */
export class Modes {
  /** The read whose mode byte asked for the next frame to start at its address. */
  continuous: Command | undefined;
  private readonly rows: readonly (Command | undefined)[];

  constructor(
    private readonly setting: Setting,
    private readonly registers: Registers,
    private readonly frame: Frame,
  ) {
    this.rows = commandsByOpcode(setting.part);
  }

  beginFrame(): void {
    if (this.frame.flags & FrameFlag.CutAtStart) this.continuous = undefined;
    if (this.registers.qpi.value === HIGH) this.frame.flags |= FrameFlag.Qpi;
  }

  commandFor(opcode: number): Command | undefined {
    const { qpi, fourByte } = this.registers;
    const row = this.rows[opcode];
    const form = row && formOf(row, { qpi: qpi.value === HIGH, fourByte: fourByte.value === HIGH });
    const setting = form?.waitSettings?.[this.registers.number('wait')];
    const wait = this.setting.dummyClocks?.[opcode] ?? setting ?? undefined;
    return form && wait !== undefined ? withWait(form, wait) : form;
  }

  takeModeByte(byte: FuzzyByte): void {
    const continues = isKnown(byte) && asksToContinue(this.setting.part.continuousRule, byte);
    this.continuous = continues ? this.frame.command : undefined;
  }

  /** Three bytes reach the part of the array that the top-address register picks. */
  fullAddress(address: number): number {
    const { command } = this.frame;
    const isShort = command?.addressBytes === 3 && !command.keepsAddress;
    return isShort ? address + Math.max(0, this.registers.number('top-address')) * 2 ** 24 : address;
  }
}
