/** Work that ends sooner shows nothing. */
const PATIENCE_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';

/** A progress bar on standard error, where that is a terminal. Ctrl+C ends the work as it ends any program. */
class ProgressBar {
  private nextDraw = performance.now() + PATIENCE_MS;
  private isShown = false;

  readonly update = (fraction: number): void => {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    this.isShown = true;
    const bar = '#'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
    process.stderr.write(`${ERASE_LINE}[${bar}] ${Math.floor(fraction * 100)}%  Ctrl+C cancels`);
  };

  /** Makes way for other output. */
  clear(): void {
    if (this.isShown) process.stderr.write(ERASE_LINE);
    this.isShown = false;
    this.nextDraw = performance.now() + PATIENCE_MS;
  }
}

export const progressBar = new ProgressBar();
