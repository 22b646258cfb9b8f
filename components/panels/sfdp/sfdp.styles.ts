import { css } from 'lit';

export const sfdpStyles = css`
  :host {
    container-type: inline-size;
  }
  .panel {
    position: relative;
    height: 100%;
    overflow: auto;
    scroll-padding-top: 2.4em;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0.2em 1.5em;
    padding: 0.5em 1em;
    border-bottom: 1px solid var(--spi-border);
  }
  strong {
    font-weight: 600;
  }
  table {
    width: 100%;
    border-spacing: 0;
  }
  th,
  td {
    padding: 0.3em 1em;
    border-bottom: 1px solid var(--spi-hover);
    font-weight: inherit;
    text-align: left;
    vertical-align: baseline;
  }
  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    border-color: var(--spi-border);
    background: var(--spi-surface);
    color: var(--spi-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  .title th {
    background: var(--spi-chrome);
    font-weight: 600;
  }
  .title .muted {
    margin-left: 0.4em;
    font-weight: 400;
  }
  .place,
  .bytes {
    white-space: nowrap;
  }
  button.link {
    min-width: 24px;
    min-height: 24px;
    margin-block: -0.3em;
    justify-content: start;
  }
  /* Each field takes two lines: what it says, and under that where it came from. */
  @container (width < 44em) {
    thead {
      display: none;
    }
    table,
    tbody,
    .title,
    .title th {
      display: block;
    }
    .field {
      display: grid;
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
      align-items: baseline;
      column-gap: 0.8em;
      padding: 0.3em 1em;
      border-bottom: 1px solid var(--spi-hover);
    }
    .field > * {
      padding: 0;
      border: 0;
    }
    .value {
      grid-column: span 2;
    }
    .place,
    .bytes {
      font-size: 0.88em;
      white-space: normal;
    }
    .frames {
      min-width: 2.5em;
    }
  }
`;
