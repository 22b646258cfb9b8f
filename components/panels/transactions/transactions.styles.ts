import { css } from 'lit';

export const transactionsStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    container-type: inline-size;
  }
  .toolbar {
    display: flex;
    align-items: center;
    gap: 0.4em;
    padding: 0.35em 1em;
  }
  .toolbar input {
    flex: 1;
    min-width: 6em;
  }
  .toolbar .cmd {
    width: 11em;
  }
  .matches {
    padding: 0 0.4em;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  [role='grid'] {
    grid-row: 2;
    overflow: hidden auto;
    overflow-anchor: none;
    outline: 0;
  }
  .window {
    position: sticky;
    top: 0;
    overflow: clip;
  }
  [role='row'] {
    display: grid;
    grid-template-columns:
      4.8em 8.2em minmax(13.5em, 1.3fr) var(--address-width) 3.8em minmax(5em, 1fr)
      6.6em minmax(0, 2.4fr);
    align-content: center;
    align-items: baseline;
    gap: 0 0.9em;
    height: var(--row-height);
    padding: 0 1.2em 0 0.6em;
    border-bottom: 1px solid var(--spi-hover);
    font-variant-numeric: tabular-nums;
    cursor: pointer;
  }
  [role='row'] > * {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [role='row']:hover {
    background: var(--spi-chrome);
  }
  [role='row'].head {
    position: relative;
    z-index: 1;
    border-color: var(--spi-border);
    background: var(--spi-surface);
    color: var(--spi-muted);
    font-weight: 500;
    cursor: default;
  }
  [role='row'][aria-selected='true'] {
    background: var(--spi-selected);
    box-shadow: inset 3px 0 var(--spi-accent);
  }
  [role='grid']:focus-visible [aria-selected='true'],
  [role='grid']:focus-visible:not([aria-activedescendant]) .head {
    outline: 2px solid var(--spi-accent);
    outline-offset: -2px;
  }
  .summary {
    grid-column: span 3;
  }
  .fold button {
    max-width: 100%;
    justify-content: start;
    gap: 0.1em;
    font-weight: 600;
    white-space: nowrap;
  }
  .fold [aria-expanded='true'] .icon {
    rotate: 90deg;
  }
  .inside .command {
    padding-left: 1em;
  }
  .outside {
    color: var(--spi-muted);
    font-style: italic;
  }
  .status {
    display: flex;
  }
  .status > span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .outcome {
    align-self: center;
  }
  .index,
  .start,
  .clocks {
    text-align: right;
  }
  footer {
    grid-row: 3;
    max-height: 5.5em;
    padding: 0.55em 1.2em;
    overflow-y: auto;
    border-top: 1px solid var(--spi-border);
    background: var(--spi-chrome);
  }
  @container (max-width: 66em) {
    [role='row'] {
      grid-template-columns:
        4.8em 8.2em minmax(13.5em, 1.3fr) var(--address-width) 3.8em minmax(0, 1fr)
        6.6em;
    }
    .explanation {
      display: none;
    }
  }
  @container (max-width: 50em) {
    [role='row'] {
      grid-template-columns: 4.8em minmax(0, 2fr) calc(var(--address-width) + 0.4em) minmax(0, 1fr) 6.6em;
      column-gap: 0.6em;
    }
    .start,
    .clocks {
      display: none;
    }
    .summary {
      grid-column: span 2;
    }
  }
  @container (max-width: 42em) {
    .toolbar select,
    .fold .command .mono {
      display: none;
    }
  }
`;
