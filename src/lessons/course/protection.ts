import { STATUS_1 } from '../../analysis/history.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import type { Attempt } from '../challenge/attempt.ts';
import { finalState, holds } from '../challenge/data-goals.ts';
import type { Lesson } from '../lesson.ts';

function endsLocked(attempt: Attempt): boolean {
  const { sectors, registers } = finalState(attempt);
  const statusBit = (position: number): number | undefined =>
    registers[0].bits.find((bit) => bit.position === position)?.value;
  return (
    sectors.every((sector) => sector.protected === HIGH) &&
    statusBit(STATUS_1.SPRL) === HIGH &&
    statusBit(STATUS_1.WPP) === LOW
  );
}

export const lesson: Lesson = {
  id: 'protection',
  title: 'Protection and WP',
  text: [
    'Three locks guard the array, one behind another. Each 64 KB sector has a protection bit, set at power-up and cleared by [39h]. The status bit SPRL, written by [01h], freezes those bits. And while the WP pin is low, SPRL cannot be cleared.',
    'WP alone protects nothing. [Chip state](tab) shows all three.',
  ],
  scenario: `spiscope 1
# Protect all sectors, and set SPRL.
write-enable
write-status FC
wp low

write-enable
unprotect 0x010000
write-enable
program 0x010000 "v2"
poll
`,
  focus: 'whole',
  challenge: 'This update has locked itself out. Get it in, and leave all three locks shut.',
  goals: [
    holds(0x10000, 'v2'),
    { label: 'At the end: all sectors protected, SPRL set, WP low', isMet: endsLocked },
    // Clearing SPRL with a plain 00h is a fair way in, and it earns a warning.
    { label: 'No command is refused', isMet: ({ analysis }) => analysis.verdict === 'pass' },
  ],
  hint: 'Order is everything. Move the three lines that lock the chip to the end, after `poll`.',
  fixes: [
    ['# Protect all sectors, and set SPRL.\nwrite-enable\nwrite-status FC\nwp low\n\n', ''],
    ['poll\n', 'poll\n\n# Protect all sectors, and set SPRL.\nwrite-enable\nwrite-status FC\nwp low\n'],
  ],
};
