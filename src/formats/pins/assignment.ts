import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { PIN_NAMES, type PinAssignment, type PinName } from '../../signal/trace.ts';
import type { Wire } from '../format.ts';
import { isSameSignal, type WireNames } from './wire-names.ts';

/** The file is fine, but the user has to say which channels are the pins. */
export class PinChoiceError extends InputError {
  override name = 'PinChoiceError';

  constructor(
    message: string,
    /** The names to choose from. */
    readonly channels: readonly string[],
    /** The pins that were found. */
    readonly pins: PinAssignment,
  ) {
    super(message);
  }
}

export const BY_USER = 'by the user';
export const BY_NAME = 'by name';
export const BY_DECODER = "by the file's decoder settings";
export const BY_BEHAVIOUR = 'by behaviour';

export interface PinPick {
  readonly pin: PinName;
  readonly wire: Wire;
  readonly reason: string;
  readonly inverted?: boolean;
  /** Only a name such as clk speaks for it. */
  readonly isWeak?: boolean;
}

/** The pins that are found so far. */
export class Assignment {
  readonly warnings: string[] = [];
  private readonly byPin = new Map<PinName, PinPick>();

  constructor(
    readonly names: WireNames,
    readonly requested: PinAssignment,
  ) {}

  get picks(): PinPick[] {
    return PIN_NAMES.flatMap((pin) => this.byPin.get(pin) ?? []);
  }

  get wires(): Wire[] {
    return this.picks.map(({ wire }) => wire);
  }

  get pins(): PinAssignment {
    return Object.fromEntries(
      this.picks.map(({ pin, wire, inverted }) => [pin, (inverted ? '!' : '') + this.names.nameOf(wire)]),
    );
  }

  get channels(): string[] {
    return this.names.list(this.wires);
  }

  get hasBus(): boolean {
    return this.byPin.has('cs') && this.byPin.has('sck');
  }

  get(pin: PinName): PinPick | undefined {
    return this.byPin.get(pin);
  }

  /** The user has neither assigned the pin nor left it out. */
  isOpen(pin: PinName): boolean {
    return this.requested[pin] === undefined;
  }

  lacks(pin: PinName): boolean {
    return this.isOpen(pin) && !this.byPin.has(pin);
  }

  holderOf(wire: Wire): PinPick | undefined {
    return this.picks.find((pick) => isSameSignal(pick.wire, wire));
  }

  /** Only the user may give one wire to two pins. */
  set(pick: PinPick): void {
    const holder = this.holderOf(pick.wire);
    if (holder && pick.reason !== BY_USER) this.byPin.delete(holder.pin);
    this.byPin.set(pick.pin, pick);
  }

  remove(pin: PinName): void {
    this.byPin.delete(pin);
  }

  quote(...wires: Wire[]): string {
    return wires.map((wire) => quote(this.names.nameOf(wire))).join(' and ');
  }

  /** A bus that the user or the file declared is checked without the pin in doubt. Otherwise the user is asked. */
  doubt(message: string, isDeclared: boolean): void {
    if (!isDeclared) throw this.question(`${message} Say which channel is which pin.`);
    this.warnings.push(`Not every pin was found: ${message} Assign the pins to include them.`);
  }

  question(message: string): PinChoiceError {
    return new PinChoiceError(message, this.channels, this.pins);
  }
}
