import { css } from 'lit';

export const transportStyles = css`
  :host {
    display: block;
    container-type: inline-size;
    border-top: 1px solid var(--spi-border);
    background: var(--spi-surface);
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 0.7em;
    padding: 0.2em 0.8em 0.2em 0.5em;
  }
  .buttons,
  .sizes {
    display: flex;
  }
  button:not(.link),
  select {
    height: 1.9em;
  }
  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  .icon {
    fill: currentColor;
    stroke-width: 1.25;
  }
  .play {
    color: var(--spi-accent);
  }
  .sizes button {
    padding: 0 0.55em;
    border-radius: 0;
    color: var(--spi-muted);
    text-transform: capitalize;
  }
  .sizes button + button {
    border-left: 0;
  }
  .sizes button:first-child {
    border-radius: 6px 0 0 6px;
  }
  .sizes button:last-child {
    border-radius: 0 6px 6px 0;
  }
  .sizes button[aria-pressed='true'] {
    background: var(--spi-selected);
    box-shadow: inset 0 -2px var(--spi-accent);
    color: inherit;
  }
  /* Two lines are kept free, so that the waveform does not jump from one sentence to the next. */
  .sentence {
    display: flex;
    flex: 1 1 0;
    align-items: center;
    min-height: 2.6em;
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  .link {
    margin-left: auto;
  }
  @container (width < 66em) {
    .sentence {
      flex-basis: 100%;
      order: 1;
      padding-left: 0.4em;
    }
  }
`;
