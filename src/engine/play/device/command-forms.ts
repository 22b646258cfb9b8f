import { FrameFlag } from '../../../analysis/analysis.ts';
import {
  asQuadProgram,
  inOtherMemory,
  rowsByOpcode,
  withFourBytes,
  withUnknownWait,
  withWait,
} from '../../../parts/forms.ts';
import { hasLengthOf, layoutOf } from '../../../parts/layout.ts';
import type { Command } from '../../../parts/part.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { isFirm, type WaitSign } from '../../identify/waits.ts';
import type { Frame } from '../bus/frame.ts';
import type { Facts } from '../facts.ts';
import type { Setting } from '../setting.ts';
import type { Registers } from './registers.ts';

/** Makers differ in what these are: a quad program or one with four address bytes, a status read or the way into QPI. */
const TWO_MEANINGS = [0x12, 0x32, 0x35, 0x38];
const QUAD_PROGRAM = 0x32;

/** With an address. With one byte, it is Micron's write of its configuration. */
const PAGE_ERASE = 0x81;

/** Gives each command its address width and its wait: by the chip's replies, its registers or the host's habits. */
export class CommandForms {
  private readonly rows: Readonly<Record<'spi' | 'qpi', readonly (Command | undefined)[]>>;
  private readonly notedWaits = new Map<Command, WaitSign>();

  constructor(
    private readonly setting: Setting,
    private readonly registers: Registers,
    private readonly frame: Frame,
    private readonly facts: Facts,
  ) {
    this.rows = { spi: rowsByOpcode(setting.part, false), qpi: rowsByOpcode(setting.part, true) };
  }

  /** `isLong` is set where the frame itself shows four address bytes. */
  for(opcode: number, isLong = false): Command | undefined {
    const listed = (this.frame.flags & FrameFlag.Qpi ? this.rows.qpi : this.rows.spi)[opcode];
    const row = listed && TWO_MEANINGS.includes(opcode) ? this.meaningOf(listed) : listed;
    if (!row || (opcode === PAGE_ERASE && this.isLongerThanConfig())) return undefined;
    const isWidened = row.addressBytes === 3 && !row.keepsAddress && (isLong || this.isFourByte());
    const widened = isWidened ? withFourBytes(row) : row;
    const form = this.registers.otpMode.value === HIGH ? inOtherMemory(widened) : widened;
    if (form.opcodeLanes === 4 && form.action === 'read-status' && this.waitsBeforeStatus())
      return withWait(form, 2);
    const stated = this.setting.dummyClocks?.[opcode];
    const waits = form.dummyClocks > 0 || form.modeByte || form.wait !== 'fixed' || form.waitSettings;
    if (!waits || form.data !== 'out' || form.action === 'wake') return form;
    return stated === undefined ? this.withShownWait(form) : this.withCount(form, stated);
  }

  /** With no maker known, it is the meaning that fits the frame's length. Makers differ in the lanes of that program. */
  private meaningOf(row: Command): Command | undefined {
    const { signs, part } = this.setting;
    if (!signs || part.listsAllCommands || part.maker || row.opcodeLanes > 1) return row;
    const sent = signs.frameAt(this.frame.start);
    const shown = signs.frames.command(sent);
    const program = this.rows.spi[QUAD_PROGRAM];
    const lanes = row.data === 'out' ? undefined : signs.hearings.quadProgramLanes(sent);
    if (program && lanes && (lanes === 4 || row.opcode === 0x38))
      return asQuadProgram(program, row.opcode, lanes);
    if (row === program) return row;
    if (row.dataLanes === 1 && row.data === 'in' && signs.hearings.usesUpperLanes(sent)) return undefined;
    if (!shown || hasLengthOf(row, signs.frames.clocks(sent))) return row;
    return shown.data === 'none' ? shown : undefined;
  }

  private isLongerThanConfig(): boolean {
    const { signs, part } = this.setting;
    const row = this.rows.spi[PAGE_ERASE];
    if (!signs || part.listsAllCommands || row?.action !== 'write-register') return false;
    return signs.frames.clocks(signs.frameAt(this.frame.start)) > 16;
  }

  /** In QPI mode, one maker's chips let a byte pass first. */
  private waitsBeforeStatus(): boolean {
    const { signs, part } = this.setting;
    if (part.listsAllCommands || !signs) return false;
    const sent = signs.frameAt(this.frame.start);
    // Any other chip sends its status twice in such a frame, so nothing is lost where noise hides which it is.
    return (
      signs.hearings.startsWithOtherByte(sent) || (this.setting.soNoisy && signs.frames.clocks(sent) >= 6)
    );
  }

  private isFourByte(): boolean {
    const { fourByte } = this.registers;
    const { signs } = this.setting;
    if (!signs?.widths) return fourByte.value === HIGH;
    const sent = signs.frameAt(this.frame.start);
    const isOpen = fourByte.value === UNKNOWN;
    const sign = isOpen ? signs.widths.from(sent) : signs.widths.proofIn(sent);
    // Some chips carry out an erase that has a byte too many.
    if (!sign || (!isOpen && sign.isFourByte && sign.source === 'erase')) return fourByte.value === HIGH;
    const value = sign.isFourByte ? HIGH : LOW;
    if (sign.isFourByte && fourByte.value !== HIGH)
      this.facts.startModes.fourByte ??= { transaction: this.frame.index, source: sign.source };
    if (sign.source === 'lengths') this.facts.presumedWidths.add(this.frame.index);
    else fourByte.learn(value, -1);
    return sign.isFourByte;
  }

  /** Of the settings with that count, the last allows the fastest clock. */
  private withCount(form: Command, count: number): Command {
    return withWait(form, form.waitSettings?.findLast((setting) => setting?.dummyClocks === count) ?? count);
  }

  private withShownWait(row: Command): Command {
    const { signs, part } = this.setting;
    const setting = row.waitSettings?.[this.registers.number('wait')];
    const form = setting
      ? withWait(row, setting)
      : row.waitSettings && setting === null
        ? withUnknownWait(row)
        : row;
    if (!signs?.waits) return form;
    const sent = signs.frameAt(this.frame.start);
    const isUsual = form.addressLanes === 1 && (signs.frames.clocks(sent) - layoutOf(form).data) % 8 === 0;
    const isCertain = part.listsAllCommands && !part.borrowsFrom;
    const isFixed =
      form.wait === 'fixed' && (setting !== undefined || !row.waitSettings) && (isCertain || isUsual);
    const sign = signs.waits.from(sent, form, isFixed);
    if (!sign) return form;
    if (sign.source === 'misfit') return withUnknownWait(form);
    if (form.wait !== 'unknown' && sign.dummyClocks === form.dummyClocks)
      return form.wait === 'fixed' || !isFirm(sign) ? form : withWait(form, sign.dummyClocks);
    if (this.notedWaits.get(form)?.dummyClocks !== sign.dummyClocks) {
      this.notedWaits.set(form, sign);
      // Without its opcode, the read may as well be the one of QPI mode.
      const isAgainstDatasheet = isFixed && isCertain && !signs.frames.isContinued(sent);
      this.facts.waits.push({ transaction: this.frame.index, form, sign, isAgainstDatasheet });
    }
    return this.withCount(form, sign.dummyClocks);
  }
}
