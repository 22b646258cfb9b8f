import type { StartMode } from '../analysis/options.ts';
import { formOf, withWait } from '../parts/forms.ts';
import { type Command, commandFor, type Part } from '../parts/part.ts';
import { type BitValues, bitsOf, findBit, type RegisterBit, type Role } from '../parts/registers.ts';
import type { Action, Belief, Header, Request } from './scenario.ts';

const WAIT: readonly Role[] = ['wait0', 'wait1', 'wait2', 'wait3'];
const TOP_ADDRESS: readonly Role[] = ['a24', 'a25', 'a26', 'a27'];
const START_ROLES: Partial<Record<StartMode, Role>> = { qpi: 'qpi', '4-byte': 'four-byte' };

const everywhere = new WeakMap<Command, Command>();

/** A host can send a command in a mode in which the chip does not have it. */
function inEveryMode(row: Command): Command {
  if (!everywhere.has(row)) everywhere.set(row, { ...row, onlyIn: undefined });
  return everywhere.get(row) ?? row;
}

/** The modes that the host believes the chip to be in. It goes by what it has sent, and never by what was heard. */
export class HostModes implements Belief {
  private readonly part: Part;
  private readonly bits: readonly (RegisterBit & { readonly role: Role })[];
  /** Whether each role holds, now and after a power cycle. One that is missing is as on a new chip. */
  private current = new Map<Role, boolean>();
  private readonly stored = new Map<Role, boolean>();
  private previous: Command | undefined;

  constructor(private readonly header: Pick<Header, 'part' | 'modes' | 'dummyClocks'>) {
    this.part = header.part;
    this.bits = bitsOf(this.part.registers).flatMap(({ bit }) =>
      bit.role ? { ...bit, role: bit.role } : [],
    );
    for (const role of header.modes.flatMap((mode) => START_ROLES[mode] ?? [])) this.current.set(role, true);
  }

  get window(): number {
    return this.number(TOP_ADDRESS) * 2 ** 24;
  }

  formOf(row: Command, qpi = this.holds('qpi')): Command {
    const mode = { qpi, fourByte: this.holds('four-byte') };
    const form = formOf(row, mode) ?? formOf(inEveryMode(row), mode) ?? row;
    const wait = this.header.dummyClocks[row.opcode] ?? form.waitSettings?.[this.number(WAIT)];
    if (wait === undefined) return form;
    return wait === null ? { ...form, wait: 'unknown' } : withWait(form, wait);
  }

  /** Takes note of a statement that has been carried out. */
  follow(action: Action): void {
    if (action.kind === 'restart') {
      this.stored.clear();
      this.putBack(() => false);
    } else if (action.kind === 'power') {
      if (action.switches.includes('power-off')) this.putBack(() => false);
    } else if (action.kind === 'frame' && action.request) {
      this.followCommand(action.request);
    } else if (action.kind === 'poll') {
      this.previous = undefined;
    }
  }

  private followCommand({ row, bytes }: Request): void {
    const before = this.previous?.action;
    this.previous = row;
    if (row.action === 'set-bits') this.set(row.sets);
    if (row.action === 'reset' && (before === 'enable-reset' || !commandFor(this.part, 'enable-reset')))
      this.putBack((bit) => bit.survivesReset === true);
    if (row.action !== 'write-register') return;
    row.registers?.slice(0, bytes.length).forEach((id, index) => {
      const register = this.part.registers.find((each) => each.id === id);
      register?.bits.forEach((bit, place) => {
        if (!bit?.role || bit.kind === 'status') return;
        const holds = ((bytes[index] >> (7 - place)) & 1) === (bit.inverted ? 0 : 1);
        this.current.set(bit.role, holds);
        if (bit.kind !== 'volatile' && before !== 'enable-volatile') this.stored.set(bit.role, holds);
      });
    });
    if (bytes.length === 1) this.set(row.sets);
  }

  private set(values: BitValues = {}): void {
    for (const [key, value] of Object.entries(values)) {
      const bit = findBit(this.part.registers, key)?.bit;
      const role = bit ? bit.role : (key as Role);
      if (role && value !== null) this.current.set(role, value === 1);
    }
  }

  private putBack(survives: (bit: RegisterBit) => boolean): void {
    const kept = [...this.current].filter(([role]) =>
      this.bits.some((bit) => bit.role === role && survives(bit)),
    );
    this.current = new Map([...this.stored, ...kept]);
    if (this.holds('four-byte-at-power-up')) this.current.set('four-byte', true);
    this.previous = undefined;
  }

  private holds(role: Role): boolean {
    const known = this.current.get(role);
    if (known !== undefined) return known;
    const bit = this.bits.find((each) => each.role === role);
    return bit?.initial === (bit?.inverted ? 0 : 1);
  }

  private number(roles: readonly Role[]): number {
    return roles.reduce((sum, role, place) => sum + (Number(this.holds(role)) << place), 0);
  }
}
