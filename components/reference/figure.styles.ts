import { css } from 'lit';

export const figureStyles = css`
  :host {
    display: block;
  }
  figure {
    margin: 0;
    border: 1px solid var(--spi-border);
    border-radius: 8px;
    overflow: hidden;
  }
  spi-waveform {
    height: 430px;
  }
  .slider,
  .tools {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.4em;
    padding: 0.5em 0.8em;
  }
  .slider {
    column-gap: 1em;
    border-bottom: 1px solid var(--spi-border);
    background: var(--spi-chrome);
  }
  .track {
    position: relative;
    flex: 1 1 10em;
    padding-bottom: 0.9em;
  }
  input[type='range'] {
    display: block;
    width: 100%;
    height: 1.5em;
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    accent-color: var(--spi-accent);
  }
  input:focus-visible {
    outline-offset: 0;
  }
  /* The thumb's middle stops 8 px short of each end. */
  .limit {
    position: absolute;
    bottom: -0.25em;
    left: calc(8px + (100% - 16px) * var(--share) - 1px);
    padding-left: 0.3em;
    border-left: 2px solid var(--spi-muted);
    color: var(--spi-muted);
    font-size: 0.85em;
  }
  output {
    display: flex;
    justify-content: space-between;
    width: 12em;
    font-weight: 600;
    font-variant-numeric: tabular-nums;
  }
  .tools {
    border-top: 1px solid var(--spi-border);
  }
  .tools,
  figcaption {
    background: var(--spi-chrome);
  }
  .primary {
    margin-left: auto;
  }
  figcaption {
    padding: 0 0.8em 0.5em;
    color: var(--spi-muted);
  }
  summary {
    width: fit-content;
    cursor: pointer;
  }
  pre {
    margin: 0.3em 0 0;
    color: var(--spi-text);
    white-space: pre-wrap;
  }
`;
