import { nameOf } from '../../analysis/query/explain.ts';
import { commandOf, readTransaction } from '../../analysis/query/transactions.ts';
import type { Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { type Access, accessesOf, THREE_BYTES } from './accesses.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';
import { meantIn } from './meant.ts';

type Sign = readonly [weight: number, words: string];

/** The sums of weights from which a frame is suspected, and proven. */
const SUSPECT = 2;
const PROOF = 3;
const WORD_BYTES = 4;
const HABIT_FRAMES = 3;
const LARGEST_CHIP = 2 ** 28;

function isMisfitErase({ command, bytes, meantBytes, meantAddress }: Access): boolean {
  if (command.action !== 'erase' || bytes === 0 || meantBytes !== 0) return false;
  return command.addressBytes === 4 || (meantAddress < LARGEST_CHIP && meantAddress % 256 === 0);
}

function hasRoundLength({ bytes, meantBytes }: Access): boolean {
  return meantBytes > 0 && meantBytes % WORD_BYTES === 0 && bytes % WORD_BYTES !== 0;
}

/** In a read without dummy clocks: whether the fourth byte on SI is the filler that follows it. */
function isFourthByteFiller(evidence: Evidence, { index, command }: Access): boolean | undefined {
  if (command.data !== 'out' || command.dataLanes > 1 || command.dummyClocks > 0) return undefined;
  const [fourth, filler, ...rest] = readTransaction(evidence, index).si.subarray(4, 8);
  return rest.length > 0 && rest.every((byte) => byte === filler) ? fourth === filler : undefined;
}

/** Weighs the signs that the host meant the other width. No single one but an erase's length is proof. */
class Signs {
  private readonly places = new Map<string, Access>();
  /** By the frame that set the mode, an erase that has the wrong width in it. */
  private readonly erases = new Map<string, number>();
  private readonly size: number;

  constructor(
    private readonly evidence: Evidence,
    private readonly accesses: readonly Access[],
  ) {
    const { part } = evidence;
    this.size = part.listsAllCommands ? part.size : LARGEST_CHIP;
    for (const access of accesses) {
      const { index, address, bytes, cause, command } = access;
      if (isMisfitErase(access)) this.erases.set(`${cause} ${command.addressBytes}`, index);
      else if (!this.places.has(`${address} ${bytes}`)) this.places.set(`${address} ${bytes}`, access);
    }
  }

  of(at: number): Sign[] {
    const { accesses, evidence } = this;
    const access = accesses[at];
    const { command, address, bytes, meantAddress, meantBytes, cause } = access;
    const isLong = command.addressBytes === 4;
    const meant = meantIn(evidence, access.index, 'addressBytes');
    if (meant > 0) return meant === command.addressBytes ? [] : [[PROOF, 'the scenario says so']];
    if (command.action === 'erase')
      return isMisfitErase(access)
        ? [[PROOF, `CS rose after ${isLong ? 'three' : 'four'} address bytes`]]
        : [];
    const erase = this.erases.get(`${cause} ${command.addressBytes}`);
    const isFiller = isFourthByteFiller(evidence, access);
    const mayBeLong =
      meantAddress < LARGEST_CHIP && (erase !== undefined || evidence.part.size > THREE_BYTES);
    if (!(meantBytes > 0) || (isLong ? isFiller === false : !mayBeLong)) return [];
    const isRound = hasRoundLength(access);
    const twin = this.places.get(`${meantAddress} ${meantBytes}`);
    const isTwin =
      twin &&
      !hasRoundLength(twin) &&
      (isRound || twin.index < access.index) &&
      (meantAddress !== address || (isRound && twin.command.addressBytes !== command.addressBytes));
    const run = accesses
      .slice(Math.max(0, at - HABIT_FRAMES + 1), at + HABIT_FRAMES)
      .filter((other) => other.command.action !== 'erase');
    const signs: (Sign | false | undefined)[] = [
      erase !== undefined && [
        isRound || twin ? PROOF : 0,
        `the erase in frame ${erase} has ${isLong ? 'three' : 'four'} as well`,
      ],
      isTwin && [
        isRound ? PROOF : SUSPECT,
        `frame ${twin.index} is for the same ${plural(meantBytes, 'byte')} at ${formatHex(meantAddress, 6)}`,
      ],
      isLong &&
        address >= this.size &&
        meantAddress < this.size && [
          isRound ? SUSPECT : 1,
          `${formatHex(address, 8)} lies past the end of the chip`,
        ],
      !isLong &&
        isFiller === false && [isRound ? SUSPECT : 1, 'the host still sends on SI when the reply begins'],
      isRound && [1, `the data would be ${plural(meantBytes, 'byte')} and not ${bytes}`],
      // Any host may read odd lengths, so that counts only where the chip is known to have two widths.
      (cause >= 0 || evidence.part.jedecIds.length > 0) &&
        run.length >= HABIT_FRAMES &&
        run.every(hasRoundLength) &&
        new Set(run.map((other) => other.bytes)).size > 1 && [1, 'the frames around it are off by as much'],
    ];
    return signs.filter((sign) => !!sign);
  }
}

function adviceFor({ commands, name }: Part, { command }: Access): string {
  const switchTo = (value: 0 | 1): string | undefined => {
    const row = commands.find(({ sets }) => sets?.['four-byte'] === value);
    return row && formatHex(row.opcode);
  };
  const twin = commands.find(
    (row) =>
      row.addressBytes === 4 &&
      (['action', 'eraseSize', 'dataLanes', 'addressLanes', 'dtr'] as const).every(
        (key) => row[key] === command[key],
      ) &&
      row.dummyClocks > 0 === command.dummyClocks > 0,
  );
  if (twin?.opcode === command.opcode)
    return `${formatHex(command.opcode)} takes four address bytes in any mode.`;
  if (command.addressBytes === 4)
    return `Send four address bytes${switchTo(0) ? `, or first leave the mode with ${switchTo(0)}` : ''}. A reset of the host alone does not end it.`;
  const ways = [
    switchTo(1) && `first enter 4-byte mode with ${switchTo(1)}`,
    twin && `use ${formatHex(twin.opcode)}`,
  ].filter(Boolean);
  return ways.length > 0
    ? `Send three address bytes, or ${ways.join(', or ')}.`
    : `Send three address bytes. The ${name} has no way to take four.`;
}

function describe(evidence: Evidence, access: Access, signs: readonly Sign[]): FindingText {
  const { index, command, address, meantAddress, cause } = access;
  const isLong = command.addressBytes === 4;
  const since = cause < 0 ? '' : ` after ${nameOf(evidence, cause)} in frame ${cause}`;
  const [taken, sent] = isLong ? ['four', 'three'] : ['three', 'four'];
  return {
    title: `An address of ${sent} bytes where the chip takes ${taken}`,
    summary: `The chip took ${taken} address bytes for ${nameOf(evidence, index)}${since}, but the host sent ${sent}: ${signs.map(([, words]) => words).join('; ')}.`,
    effect:
      command.action === 'erase'
        ? isLong
          ? 'The chip dropped the erase.'
          : `The chip drops the erase, or erases at ${formatHex(address, 6)} in place of ${formatHex(meantAddress, 8)}.`
        : `The chip took the address as ${formatHex(address, 2 * command.addressBytes)}, and the data began a byte ${isLong ? 'later' : 'earlier'} than the host meant.`,
    advice: adviceFor(evidence.part, access),
  };
}

/** Reads, programs and erases whose address has a byte too few or too many for the chip's mode. */
export function reportAddressWidths(evidence: Evidence, faults: Faults): void {
  const { part, transactions } = evidence;
  const hasLongErase = (index: number): boolean =>
    commandOf(evidence, index)?.action === 'erase' && transactions.clocks[index] === 40;
  const isAtRisk =
    part.size > THREE_BYTES ||
    evidence.options.meant?.addressBytes.includes(4) ||
    transactions.forms.some(({ addressBytes }) => addressBytes === 4);
  if (
    part.series !== 'standard' ||
    !(isAtRisk || transactions.clocks.some((clocks, index) => clocks === 40 && hasLongErase(index)))
  )
    return;
  const accesses = accessesOf(evidence, faults);
  const weighed = new Signs(evidence, accesses);
  const faulty = new Set<number>();
  accesses.forEach((access, at) => {
    const signs = weighed.of(at);
    const weight = signs.reduce((sum, [own]) => sum + own, 0);
    if (weight < SUSPECT) return;
    const { index, cause } = access;
    faulty.add(index);
    const isProven =
      weight >= PROOF && (access.command.action === 'erase' || !evidence.facts.presumedWidths.has(index));
    if (isProven) faults.explained[index] = 1;
    const extent = isProven ? undefined : 'suspected';
    faults.add(index, {
      rule: 'address-width',
      extent,
      cause,
      describe: () => describe(evidence, access, signs),
    });
  });
  if (faulty.size > 0) faults.accounts.push({ rule: 'address-width', has: (index) => faulty.has(index) });
}
