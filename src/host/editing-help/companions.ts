import { commandFor, commandNamed, type Part } from '../../parts/part.ts';
import { DEFAULT_SETTINGS, timingOf } from '../settings.ts';
import { tokenLines, wordOf } from '../syntax/tokens.ts';
import { ADDRESS } from '../syntax/values.ts';
import type { Form } from './forms.ts';
import { keywordsOf } from './outline.ts';

/** Lines that a command needs around it. */
export interface Companion {
  readonly label: string;
  readonly place: 'before' | 'after';
  readonly lines: readonly string[];
  /** False where the scenario seems to have it already, or can do without. */
  readonly isAdvised: boolean;
}

/** Whether a line unprotects the address's sector, or writes the status, which can unprotect them all. */
function seemsUnprotected(address: string, part: Part, text: string): boolean {
  const sectorOf = (word = ''): number => Math.floor((ADDRESS.parse(word.trim()) ?? NaN) / part.sectorSize);
  return tokenLines(text).some((tokens) => {
    const [first, second] = tokens.map(wordOf);
    const action = commandNamed(part, first)?.action;
    return (
      action === 'write-status-1' || (action === 'unprotect-sector' && sectorOf(second) === sectorOf(address))
    );
  });
}

/** `textBefore` is the scenario up to the place where the command will go. */
export function companionsOf(
  { command }: Form,
  values: readonly string[],
  part: Part,
  textBefore: string,
): Companion[] {
  if (!command) return [];
  const earlier = keywordsOf(textBefore).filter(Boolean);
  const enable = commandFor(part, 'write-enable')?.keyword;
  const unprotect = commandFor(part, 'unprotect-sector')?.keyword;
  const changesSector = ['program', 'erase'].includes(command.action) && command.addressBytes > 0;
  const companions: Companion[] = [];
  if (changesSector && enable && unprotect) {
    companions.push({
      label: 'Unprotect the sector first: all are protected at power-up',
      place: 'before',
      lines: [enable, `${unprotect} ${values[0].trim()}`],
      isAdvised: !seemsUnprotected(values[0], part, textBefore),
    });
  }
  if (command.needsWel && enable) {
    companions.push({
      label: 'Send Write Enable first: the chip ignores this command without it',
      place: 'before',
      lines: [enable],
      isAdvised: earlier.at(-1) !== enable || companions.some(({ isAdvised }) => isAdvised),
    });
  }
  if (command.duration) {
    companions.push({
      label: 'Poll afterwards, until the chip is ready',
      place: 'after',
      lines: ['poll'],
      isAdvised: (part.limits[command.duration]?.ps ?? Infinity) > timingOf(DEFAULT_SETTINGS).csGap,
    });
  }
  return companions;
}

export function withCompanions(lines: readonly string[], companions: readonly Companion[]): string[] {
  const at = (place: Companion['place']): string[] =>
    companions.flatMap((companion) => (companion.place === place ? companion.lines : []));
  return [...at('before'), ...lines, ...at('after')];
}
