import { printable } from '../../src/report/plain-text.ts';

const DOWNLOAD_START_MS = 60_000;
/** File systems allow 255 bytes, and a character takes up to three. */
const MOST_NAME_LENGTH = 80;

/** Hands the user a file. A long name loses its start, so that its ending still tells what it is. */
export function download(name: string, contents: string | Blob): void {
  const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  const safeName = printable(name).replaceAll('\\', '_').slice(-MOST_NAME_LENGTH);
  Object.assign(document.createElement('a'), { href, download: safeName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_START_MS);
}
