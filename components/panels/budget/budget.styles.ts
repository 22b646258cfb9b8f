import { css } from 'lit';

export const budgetStyles = css`
  :host {
    display: block;
    container-type: inline-size;
    font-variant-numeric: tabular-nums;
  }
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
    height: 100%;
  }
  .sums,
  spi-budget-plot {
    overflow: auto;
  }
  .sums {
    border-right: 1px solid var(--spi-border);
  }
  li,
  .remark,
  .fields {
    padding: 0.55em 1.2em;
    border-bottom: 1px solid var(--spi-border);
  }
  header {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 0.6em;
  }
  header button {
    height: 1.8em;
  }
  h3,
  h4 {
    font-weight: 400;
  }
  h4 {
    margin: 0.5em 0 0;
  }
  h3 b {
    margin-right: 0.15em;
    font-size: 1.2em;
  }
  b {
    font-weight: 600;
  }
  .source {
    display: inline-block;
  }
  .badge {
    padding: 0 0.5em;
    border-radius: 1em;
    background: var(--spi-selected);
    font-size: 0.88em;
    white-space: nowrap;
  }
  .sum,
  details {
    font-size: 0.92em;
  }
  details .sum {
    font-size: 1em;
  }
  .sum .status {
    vertical-align: top;
  }
  summary {
    width: fit-content;
    color: var(--spi-accent);
    cursor: pointer;
  }
  .bar {
    position: relative;
    margin: 0.3em 0;
    padding: 4px 0;
  }
  .lane {
    position: relative;
    height: 20px;
  }
  .term,
  .window,
  .overrun {
    position: absolute;
    top: 0;
    bottom: 0;
  }
  .term {
    container-type: inline-size;
    background: color-mix(in srgb, var(--spi-accent) var(--strength, 22%), var(--spi-surface));
    box-shadow: inset -1px 0 var(--spi-surface);
    font-size: 11px;
    line-height: 20px;
    text-align: center;
    white-space: nowrap;
  }
  .cost-1 {
    --strength: 44%;
  }
  .cost-2 {
    --strength: 30%;
  }
  .gain {
    background: color-mix(in srgb, var(--spi-ok) 25%, var(--spi-surface));
  }
  .window {
    border: 1px solid var(--spi-muted);
    border-right: 2px solid var(--spi-text);
  }
  .window.broken {
    border-right: 0;
    mask-image: linear-gradient(to left, transparent, black 4em);
  }
  .overrun {
    border-block: 3px solid var(--spi-error);
  }
  .fields {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2em 0.3em;
    background: var(--spi-chrome);
    font-size: 0.92em;
    white-space: nowrap;
  }
  .fields input {
    display: block;
    width: 5.7em;
    height: 1.9em;
    margin: 0;
    padding: 0 0.3em;
  }
  .fields input[type='checkbox'] {
    width: auto;
  }
  .fields input:invalid {
    border-color: var(--spi-error);
    outline-color: var(--spi-error);
  }
  /* A label that does not fit its term is left to the sum under the bar. */
  .term > span,
  .label {
    display: none;
  }
  @container (width > 38px) {
    .term > span {
      display: inline;
    }
  }
  @container (width > 104px) {
    .label {
      display: inline;
    }
  }
  @container (width < 640px) {
    .halves {
      display: block;
      overflow: auto;
    }
    spi-budget-plot {
      height: 22em;
    }
  }
  /* Colour and pattern are the content here. */
  @media (forced-colors: active) {
    .bar {
      forced-color-adjust: none;
    }
  }
`;
