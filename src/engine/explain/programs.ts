import { readTransaction } from '../../analysis/query/transactions.ts';
import { isWordProgram } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import type { PageProgram } from '../play/device/programming.ts';
import { pageProgramOf } from '../settle/writes.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

function describeWrap({ address, page, pageSize }: PageProgram, data: Uint16Array): FindingText {
  const room = page + pageSize - address;
  const replaced = data.length - pageSize;
  return {
    title: 'A program wrapped round its page',
    summary: `${data.length} bytes were sent from ${formatHex(address, 6)}, but the ${pageSize}-byte page ends after ${room}.`,
    effect:
      `${formatHex(data[room] & 0xff)} went to ${formatHex(page, 6)}, not ${formatHex(page + pageSize, 6)}` +
      `${data.length > room + 1 ? ', and the rest followed it' : ''}.` +
      `${replaced > 0 ? ` The first ${replaced === 1 ? 'byte was' : `${replaced} bytes were`} overwritten in the buffer and lost.` : ''}`,
    advice: `Split the write after ${plural(room, 'byte')}, and send each page as a program of its own.`,
  };
}

export function reportPageWraps(evidence: Evidence, faults: Faults): void {
  for (const write of evidence.writes) {
    const { transaction, command, memory } = write;
    if (!memory || command.action === 'erase' || isWordProgram(command) || faults.explained[transaction])
      continue;
    const { data, outcome } = readTransaction(evidence, transaction);
    const program = pageProgramOf(evidence, write);
    if (outcome !== 'ignored' && program.address + data.length > program.page + program.pageSize)
      faults.add(transaction, { rule: 'page-wrap', describe: () => describeWrap(program, data) });
  }
}

export function reportUnerasedBytes({ unerased }: Evidence, faults: Faults): void {
  for (const { transaction, shownBy, address, sent, old, result } of [...unerased].sort(
    (a, b) => a.transaction - b.transaction,
  )) {
    if (faults.explained[transaction]) continue;
    const what = `${formatHex(sent)} was programmed at ${formatHex(address, 6)}`;
    faults.add(transaction, {
      rule: 'not-erased',
      cause: shownBy,
      describe: () => ({
        title: 'Programmed without an erase',
        summary:
          old === undefined
            ? `${what}, and frame ${shownBy} read ${formatHex(result)} there.`
            : `${what}, which held ${formatHex(old)}.`,
        effect: `Programming only clears bits, so the byte ${old === undefined ? 'was not blank' : `now holds ${formatHex(result)}`}.`,
        advice: 'Erase the block first.',
      }),
    });
  }
}
