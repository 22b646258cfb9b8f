import type { Analysis } from '../../src/analysis/analysis.ts';
import { sfdpReplies } from '../../src/analysis/query/sfdp.ts';
import './findings/findings.ts';

/** A tab under the waveform. Its element extends WorkbenchElement, and is fetched when first shown. */
export interface Panel {
  readonly title: string;
  readonly tag: string;
  /** The first tab has none, since it comes with the page. */
  readonly load?: () => Promise<object>;
  /** A number to show beside the title. */
  readonly count?: (analysis: Analysis) => number;
}

/** The tabs that every trace has. */
export const PANELS: readonly Panel[] = [
  {
    title: 'Findings',
    tag: 'spi-findings',
    count: ({ findings }) => findings.length,
  },
  {
    title: 'Transactions',
    tag: 'spi-transactions',
    load: () => import('./transactions/transactions.ts'),
    count: ({ transactions }) => transactions.count,
  },
  { title: 'Timing', tag: 'spi-timing', load: () => import('./timing/timing.ts') },
  { title: 'Chip state', tag: 'spi-chip-state', load: () => import('./chip-state/chip-state.ts') },
  { title: 'Memory', tag: 'spi-memory', load: () => import('./memory/memory.ts') },
  { title: 'Budget', tag: 'spi-budget', load: () => import('./budget/budget.ts') },
];

const WITH_SFDP = [...PANELS, { title: 'SFDP', tag: 'spi-sfdp', load: () => import('./sfdp/sfdp.ts') }];

export function panelsOf(analysis: Analysis | null): readonly Panel[] {
  return analysis && !sfdpReplies(analysis).next().done ? WITH_SFDP : PANELS;
}
