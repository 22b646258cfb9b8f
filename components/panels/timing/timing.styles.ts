import { css } from 'lit';

export const timingStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    container-type: inline-size;
  }
  .scroller {
    overflow: auto;
    scroll-padding-top: 2.4em;
  }
  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 0.32em 0.6em;
    border-bottom: 1px solid var(--spi-hover);
    font-weight: inherit;
    text-align: left;
  }
  tr > :first-child {
    padding-left: 1.2em;
  }
  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    border-color: var(--spi-border);
    background: var(--spi-surface);
    color: var(--spi-muted);
    font-weight: 500;
  }
  .number {
    text-align: right;
    white-space: nowrap;
  }
  .parameter {
    display: flex;
    align-items: center;
    gap: 0.3em;
    white-space: nowrap;
  }
  .symbol {
    justify-content: start;
    min-width: 5.8em;
    font-weight: 600;
  }
  .status {
    margin-right: 0.6em;
    vertical-align: top;
  }
  .measured {
    cursor: pointer;
  }
  .measured:hover {
    background: var(--spi-chrome);
  }
  .measured[aria-current='true'],
  .detail {
    background: var(--spi-selected);
    box-shadow: inset 3px 0 var(--spi-accent);
  }
  .hint {
    display: inline-block;
    font-size: 0.92em;
  }

  button.name {
    flex: initial;
    color: inherit;
    white-space: inherit;
  }
  button.editable {
    color: inherit;
    white-space: nowrap;
    text-decoration: underline dashed var(--spi-muted) 1px;
    text-underline-offset: 3px;
  }
  button.editable:hover,
  .own button.editable {
    color: var(--spi-accent);
  }
  .own button.editable {
    font-weight: 600;
  }
  .restore {
    margin-left: 0.6em;
  }
  input {
    width: 6.5em;
    height: 1.7em;
    margin: -0.3em -0.3em -0.3em -1em;
    padding: 0 0.3em;
    text-align: right;
  }
  .spread {
    width: 0;
    padding-block: 0;
  }
  .detail {
    background: var(--spi-chrome);
  }
  .detail div {
    display: flex;
    align-items: center;
    gap: 1.5em;
  }
  .detail svg.histogram {
    max-width: 100%;
  }
  .detail p + p {
    margin-top: 0.25em;
  }
  .fold .icon {
    transition: rotate 0.1s;
  }
  .fold[aria-expanded='true'] .icon {
    rotate: 90deg;
  }
  @container (width < 860px) {
    th,
    td {
      padding-inline: 0.35em;
    }
    .spread svg {
      width: 56px;
    }
    .symbol {
      min-width: 5.4em;
    }
    .parameter {
      white-space: normal;
    }
    .source {
      font-size: 0.92em;
    }
  }
  @container (width < 680px) {
    .detail div {
      flex-wrap: wrap;
      gap: 0;
    }
  }
`;
