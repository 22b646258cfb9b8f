import { inChunks } from '../../src/report/chunked-text.ts';
import type { State } from '../state/state.ts';

const DOWNLOAD_START_MS = 60_000;

/** Hands the pieces to the browser as they come, so that the whole text is never one string. */
export function blobOfText(pieces: Iterable<string>): Blob {
  return new Blob(Array.from(inChunks(pieces), (chunk) => new Blob([chunk])));
}

/** The file is named after what is on show, with an ending that keeps it apart from the capture itself. */
export function saveExport(
  { source, capture, drafts, draftIndex }: State,
  ending: string,
  contents: Blob,
): void {
  const name = source === 'capture' && capture ? capture.files[0].name : drafts[draftIndex].title;
  const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  const download = `${name.replace(/\.\w+(\.gz)?$/, '')}-${ending}`;
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
}
