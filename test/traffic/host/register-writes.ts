// Changing a few bits in each maker's way.
import { type Bits, opcodesFor, registerWith, supports } from '../parts/part.ts';
import type { Modes } from '../parts/shape.ts';
import type { Rig } from '../rig.ts';
import { US } from '../units.ts';

interface Manner {
  volatile?: boolean;
  /** Those that hold after the write. */
  modes?: Partial<Modes>;
}

/** The registers that hold these bits. Bits that the part lacks are passed over. */
const registersWith = ({ part }: Rig, names: readonly string[]) => [
  ...new Set(names.flatMap((name) => registerWith(part, name) ?? [])),
];

export function showBits(rig: Rig, ...names: string[]) {
  for (const register of registersWith(rig, names)) rig.driver.readRegister(register);
}

/** The other bits keep their values, which a driver that does not read them first is taken to know. */
export function setBits(rig: Rig, bits: Bits, manner: Manner = {}) {
  const { chip, driver, habits, part, random } = rig;
  const names = Object.keys(bits).filter((name) => !part.fixed?.includes(name));
  const differs = (register: string) => chip.registers.read(register) !== chip.registers.read(register, bits);
  for (const [index, register] of registersWith(rig, names).entries()) {
    if (index > 0 && !differs(register)) continue;
    const opcode = random.pick(opcodesFor(part, 'write-register', register));
    const all = part.commands[opcode].registers!;
    const needed = part.shortWriteClears ? all.length : all.indexOf(register) + 1;
    const written = all.slice(0, random.chance(0.6) ? needed : Math.max(needed, 2));
    if (habits.checksRegisters) written.forEach((name) => driver.readRegister(name));
    const data = written.map((name) => chip.registers.read(name, bits));
    writeRegisters(rig, { opcode, data }, manner);
    if (habits.checksRegisters) driver.readRegister(register);
  }
}

export function writeRegisters(
  rig: Rig,
  request: { opcode: number; data: number[] },
  { volatile, modes }: Manner = {},
) {
  const { controller, driver, habits, part, random } = rig;
  // SST's older parts have 50h as the usual way to enable a status write.
  const usual = supports(part, 'program-words')
    ? random.chance(0.7)
    : habits.techniques.has('volatile-writes');
  if (!(volatile || usual) || !supports(part, 'volatile-enable')) return driver.write(request, modes);
  if (!part.commands[request.opcode].busy) return driver.write(request, modes);
  driver.order('volatile-enable');
  controller.send(request);
  Object.assign(controller.modes, modes);
  driver.sleep(US);
  if (random.chance(0.5)) driver.readRegister();
}
