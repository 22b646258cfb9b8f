import { formatHex } from '../../../../signal/byte.ts';
import { plural } from '../../../../signal/count.ts';
import type { FindingText } from '../../../finding-log.ts';
import type { Chip } from '../chip.ts';
import type { Request } from '../handler.ts';
import type { Memory } from '../memory.ts';

function warn(chip: Chip, rule: string, request: Request, cause: number, describe: () => FindingText): void {
  const { start, time: end, transaction } = request;
  chip.around.findings.add({ rule, severity: 'warning', start, end, transaction, cause }, describe);
}

export function warnIfWrapped(chip: Chip, request: Request, address: number, pageSize: number): void {
  const { data } = request;
  const page = address & -pageSize;
  const room = page + pageSize - address;
  if (data.length <= room) return;
  const replaced = data.length - pageSize;
  warn(chip, 'page-wrap', request, -1, () => ({
    title: 'A program wrapped round its page',
    summary: `${data.length} bytes were sent from ${formatHex(address, 6)}, but the ${pageSize}-byte page ends after ${room}.`,
    effect:
      `${formatHex(data[room] & 0xff)} went to ${formatHex(page, 6)}, not ${formatHex(page + pageSize, 6)}` +
      `${data.length > room + 1 ? ', and the rest followed it' : ''}.` +
      `${replaced > 0 ? ` The first ${replaced === 1 ? 'byte was' : `${replaced} bytes were`} overwritten in the buffer and lost.` : ''}`,
    advice: `Split the write after ${plural(room, 'byte')}, and send each page as a program of its own.`,
  }));
}

/** FFh is passed over: hosts pad with it on purpose, to leave a byte as it is. */
export function warnIfNotErased(
  chip: Chip,
  request: Request,
  memory: Memory,
  sent: Uint16Array,
  addressOf: (index: number) => number,
): void {
  const needsErase = (byte: number, index: number): boolean => {
    const old = memory.at(addressOf(index));
    return byte !== 0xff && (byte & ~old & ~((byte | old) >> 8) & 0xff) !== 0;
  };
  const index = sent.findIndex(needsErase);
  if (index < 0) return;
  const address = addressOf(index);
  const [old, wanted] = [memory.at(address) & 0xff, sent[index] & 0xff];
  warn(chip, 'not-erased', request, memory.setBy(address), () => ({
    title: 'Programmed without an erase',
    summary: `${formatHex(wanted)} was programmed at ${formatHex(address, 6)}, which held ${formatHex(old)}.`,
    effect: `Programming only clears bits, so the byte now holds ${formatHex(old & wanted)}.`,
    advice: 'Erase the block first.',
  }));
}
