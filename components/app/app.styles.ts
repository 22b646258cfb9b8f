import { css } from 'lit';

export const appStyles = css`
  :host {
    position: relative;
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100dvh;
    overflow: hidden;
    background: var(--spi-surface);
    color: var(--spi-text);
    font-family: var(--spi-prose);
    /* 13px on a laptop, growing with the screen so that a projector stays readable. */
    font-size: clamp(0.8125rem, 0.8vw, 1.75rem);
    /* Otherwise the x of 0x100 is drawn as a multiplication sign. */
    font-variant-ligatures: no-contextual;
    line-height: 1.45;
    scrollbar-color: var(--spi-border) transparent;
  }
  spi-pin-dialog,
  spi-reference,
  spi-share-dialog,
  spi-export-menu,
  spi-help {
    display: contents;
  }
  main {
    position: relative;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
  /* Grey rather than faint, so that it can still be read. */
  .out-of-date {
    color: var(--spi-muted);
    filter: grayscale(1);
    transition:
      color 0.15s 0.2s,
      filter 0.15s 0.2s;
  }
  spi-messages {
    position: absolute;
    inset: 0.8em 1em auto;
    z-index: 5;
  }
  .drop {
    position: absolute;
    inset: 0;
    z-index: 10;
    display: grid;
    place-content: center;
    gap: 0.3em;
    outline: 2px dashed var(--spi-accent);
    outline-offset: -1em;
    background: color-mix(in srgb, var(--spi-selected) 92%, transparent);
    text-align: center;
    pointer-events: none;
  }
  .drop strong {
    font-size: 1.6em;
  }
`;
