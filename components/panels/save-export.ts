import { download } from '../state/download.ts';
import type { State } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

/** How long an export may keep the page from answering. */
const SLICE_MS = 20;

/** The file is named after what is on show, with an ending that keeps it apart from the capture itself. */
export function exportName({ source, capture, drafts, draftIndex }: State, ending: string): string {
  const name = source === 'capture' && capture ? capture.files[0].name : drafts[draftIndex].title;
  return `${name.replace(/\.\w+(\.gz)?$/, '')}-${ending}`;
}

/** Not a timer, which a tab in the background gets only once a second. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

/**
 * Writes text a slice at a time, so that it is never one string and the user can cancel.
 * `shareDone` tells how far `pieces` has got, where that is known.
 */
export async function saveText(
  workbench: Workbench,
  ending: string,
  pieces: Iterable<string>,
  shareDone = (): number => 0,
): Promise<void> {
  const name = exportName(workbench.state, ending);
  const stop = new AbortController();
  const task = { cancel: (): void => stop.abort() };
  const slices: Blob[] = [];
  let text = '';
  let deadline = performance.now() + SLICE_MS;
  try {
    for (const piece of pieces) {
      text += piece;
      if (performance.now() < deadline) continue;
      slices.push(new Blob([text]));
      text = '';
      workbench.setProgress(task, { label: `Writing ${name}`, fraction: shareDone() });
      await nextTask();
      if (stop.signal.aborted) return;
      deadline = performance.now() + SLICE_MS;
    }
    download(name, new Blob([...slices, text]));
  } finally {
    workbench.setProgress(task, null);
  }
}
