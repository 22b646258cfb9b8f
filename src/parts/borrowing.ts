// Another part's datasheet is not this one's.
import type { Limit, Limits } from './limits.ts';
import type { Command, WaitSetting } from './part.ts';

/** A number that was borrowed already keeps its lender. */
function borrow<L extends Limit>(limit: L, lender: string): L {
  const { source, reference, alternatives } = limit;
  return {
    ...limit,
    source: 'related part',
    reference: source === 'related part' ? reference : lender,
    ...(alternatives && { alternatives: alternatives.map((other) => borrow(other, lender)) }),
  };
}

export function borrowLimits(limits: Limits, lender: string, except: readonly string[] = []): Limits {
  const kept = Object.entries(limits).filter(([symbol]) => !except.includes(symbol));
  return Object.fromEntries(kept.map(([symbol, limit]) => [symbol, borrow(limit, lender)]));
}

/** The row with every limit in it borrowed, less those of `except`. */
export function borrowRow(row: Command, lender: string, except: readonly string[] = []): Command {
  const own = <T extends { readonly limits?: Limits }>(holder: T): T =>
    holder.limits ? { ...holder, limits: borrowLimits(holder.limits, lender, except) } : holder;
  const withWaits = <T extends Pick<Command, 'limits' | 'waitSettings'>>(holder: T): T =>
    holder.waitSettings
      ? {
          ...own(holder),
          waitSettings: holder.waitSettings.map((wait): WaitSetting | null => wait && own(wait)),
        }
      : own(holder);
  return { ...withWaits(row), inQpi: row.inQpi && withWaits(row.inQpi) };
}
