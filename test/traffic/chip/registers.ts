import { type Bits, numberIn, type Part } from '../parts/part.ts';

/** The chip sets these, and a write leaves them alone. */
const FLAGS = /^(-|BUSY|WEL|WORDS|WP_HIGH|.*_LOCKED|[EP]?SUS|.*_ERR)$/;
/** A reset forgets these, however they were written. */
const VOLATILE = /^(QPI|ADS|A\d|W\d)$/;

/** A chip's named bits. A mode such as QPI is one of them, even where no register shows it. */
export class Registers {
  private current: Record<string, number>;
  private readonly stored: Record<string, number>;

  constructor(
    private readonly part: Part,
    start: Bits,
  ) {
    this.current = { ...part.shipped, ...start };
    const lasting = Object.entries(start).filter(([name]) => !VOLATILE.test(name));
    this.stored = { ...part.shipped, ...Object.fromEntries(lasting) };
  }

  get bits(): Bits {
    return this.current;
  }

  isSet(name: string) {
    return this.current[name] === 1;
  }

  number(prefix: string) {
    return numberIn(this.current, prefix);
  }

  /** Until the next reset. */
  set(bits: Bits) {
    Object.assign(this.current, bits);
  }

  /** As it would read with `others` in place of its own bits. */
  read(register: string, others: Bits = {}) {
    return this.layout(register).reduce(
      (byte, { name, inverted }) => (byte << 1) | ((others[name] ?? this.current[name] ?? 0) ^ inverted),
      0,
    );
  }

  write(register: string, byte: number, lasting: boolean) {
    for (const [index, { name, inverted }] of this.layout(register).entries()) {
      if (FLAGS.test(name) || this.part.fixed?.includes(name)) continue;
      this.current[name] = ((byte >> (7 - index)) & 1) ^ inverted;
      if (lasting && !VOLATILE.test(name)) this.stored[name] = this.current[name];
    }
  }

  reset() {
    this.current = { ...this.stored, ADS: this.stored.ADP ?? 0 };
  }

  private layout(register: string) {
    return this.part.registers[register]
      .split(' ')
      .map((word) => ({ name: word.replace('!', ''), inverted: word.startsWith('!') ? 1 : 0 }));
  }
}
