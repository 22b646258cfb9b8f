import { css } from 'lit';

export const budgetPlotStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(110px, 1fr) auto auto / minmax(0, 1fr);
    gap: 0.25em;
    padding: 0.5em 0.8em 0.3em;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.2em 0.5em;
  }
  select {
    height: 1.8em;
  }
  .note {
    flex-basis: 100%;
    font-size: 0.92em;
  }
  .area {
    position: relative;
    cursor: pointer;
  }
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    overflow: visible;
    user-select: none;
  }
  .tile {
    fill: color-mix(in srgb, var(--mark) 38%, var(--spi-surface));
    stroke: var(--spi-surface);
  }
  .cell text {
    fill: var(--spi-text);
    font-size: 9px;
    text-anchor: middle;
    dominant-baseline: central;
  }
  .stale {
    opacity: 0.35;
  }
  .active,
  .present {
    fill: none;
    stroke: var(--spi-text);
    stroke-width: 2;
  }
  .active {
    stroke: var(--spi-accent);
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0.1em 0.8em;
    font-size: 0.92em;
  }
  .key {
    display: inline-block;
    width: 1.35em;
    border-radius: 2px;
    background: color-mix(in srgb, var(--mark) 38%, var(--spi-surface));
    line-height: 1.3;
    text-align: center;
  }
  /* Of a fixed height, so that the plot does not move under the pointer. */
  .readout {
    height: 2.7em;
    overflow: auto;
    font-size: 0.92em;
    line-height: 1.35;
  }
`;
