// Setting and lifting protection.
import { type Bits, bitsOf, fullProtection, hasBit, opcodesWhere, supports } from '../parts/part.ts';
import type { Rig } from '../rig.ts';
import { BLOCK } from '../units.ts';
import type { Request } from './controller.ts';
import { setBits, writeRegisters } from './register-writes.ts';

/** A block of its own for a write, with any protection lifted. */
export function writableBlock(rig: Rig) {
  const { chip, driver, part, random } = rig;
  const block = rig.freshBlock();
  if (!chip.protection.covers(block, BLOCK) && random.chance(0.92)) return block;
  if (!part.ranges && random.chance(0.4)) driver.write(lockRequest(rig, false, block));
  else liftAll(rig);
  if (random.chance(0.3)) driver.readRegister();
  return block;
}

export function liftAll(rig: Rig) {
  const { chip, driver, part } = rig;
  if (!part.ranges) return writeRegisters(rig, { opcode: 0x01, data: [0x00] });
  if (chip.registers.isSet('WPS')) return driver.write(lockRequest(rig, false));
  setBits(rig, { ...bitsOf('BP', 0), CMP: 0 });
}

export function protectAll(rig: Rig) {
  if (rig.part.ranges) setBits(rig, fullProtection(rig.part));
  else writeRegisters(rig, { opcode: 0x01, data: [0x3c] });
}

/** Without an address, for all the locks. ISSI has none, but can open a sector of its range. */
export function lockRequest({ part }: Rig, locked: boolean, address?: number): Request {
  if (supports(part, 'write-lock')) return { opcode: 0xe5, address, data: [Number(locked)] };
  if (supports(part, 'open-sector')) return locked ? { opcode: 0x24 } : { opcode: 0x26, address };
  const wanted = locked ? 'lock' : 'unlock';
  const [opcode] = opcodesWhere(
    part,
    (command) => command.kind === wanted && !command.address === (address === undefined),
  );
  return { opcode, address };
}

/** Any row of the datasheet's table. Bits that can be set only once keep their value. */
export function someRange({ chip, part, random }: Rig): Bits {
  const draw = (name: string, share: number) => Number(hasBit(part, name) && random.chance(share));
  for (;;) {
    const level = random.integer(0, hasBit(part, 'BP3') ? Math.min(15, part.ranges!.all + 1) : 7);
    const TB = part.fixed?.includes('TB') ? (chip.registers.bits.TB ?? 0) : draw('TB', 0.5);
    const bits = { ...bitsOf('BP', level), TB, SEC: draw('SEC', 0.3), CMP: draw('CMP', 0.3) };
    if (!part.ranges!.isUndefined?.(level, bits.SEC)) return bits;
  }
}
