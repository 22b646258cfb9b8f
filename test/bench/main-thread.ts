// The longest task of a page's main thread, from Chromium's own trace.
import { setTimeout } from 'node:timers/promises';
import { max } from 'd3';
import type { Page } from 'puppeteer-core';

/** Time for the rendering that an action sets off. */
const SETTLE_MS = 300;

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** In microseconds. */
  readonly dur?: number;
  readonly args?: { readonly name?: string };
}

/** On a busy machine, `ms` includes the wait for a core. */
export async function longestTask<T>(page: Page, act: () => Promise<T>): Promise<{ result: T; ms: number }> {
  await page.tracing.start({ categories: ['-*', 'disabled-by-default-devtools.timeline'] });
  const result = await act();
  await setTimeout(SETTLE_MS);
  const trace = new TextDecoder().decode(await page.tracing.stop());
  const events = (JSON.parse(trace) as { traceEvents: TraceEvent[] }).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid}/${tid}`;
  const main = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf));
  const tasks = events.filter((event) => event.name === 'RunTask' && main.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('The trace shows no task of the main thread.');
  return { result, ms: max(tasks, ({ dur }) => dur)! / 1000 };
}
