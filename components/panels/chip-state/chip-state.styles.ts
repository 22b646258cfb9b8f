import { css } from 'lit';

export const chipStateStyles = css`
  .panel {
    position: relative;
    height: 100%;
    overflow: auto;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0.2em 1.5em;
    padding: 0.5em 1em;
    border-bottom: 1px solid var(--spi-border);
  }
  .legend {
    margin-left: 1em;
  }
  .legend .mono {
    padding: 0.1em 0.45em;
  }
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(23em, 100%), 1fr));
    align-items: start;
    gap: 0.9em 1.8em;
    padding: 0.8em 1em;
  }
  .column {
    display: grid;
    gap: 0.8em;
  }
  h3 {
    margin-bottom: 0.3em;
  }
  h3 .muted {
    margin-left: 0.4em;
    font-weight: 400;
  }
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: baseline;
    gap: 0.4em 1em;
  }
  dt {
    color: var(--spi-muted);
    white-space: nowrap;
  }
  /* Room for two lines, so that the rows below stay put while the cursor steps. */
  .command {
    min-height: 2lh;
  }
  .phase {
    margin-right: 0.3em;
    padding: 0.1em 0.6em;
    border-radius: 1em;
    background: var(--spi-hover);
  }
  .cells {
    display: grid;
    grid-template-columns: repeat(8, 1fr);
    gap: 2px;
    text-align: center;
  }
  .cell {
    display: block;
    position: relative;
    border: 1px solid var(--spi-border);
    border-radius: 3px;
    font-family: var(--spi-mono);
    line-height: 1.6;
    white-space: nowrap;
  }
  .cell.zero:not(.changed) {
    color: var(--spi-muted);
  }
  .cell.one:not(.changed) {
    background-color: var(--spi-hover);
    font-weight: 700;
  }
  .cell.gap {
    border-style: dotted;
  }
  .shift {
    display: flex;
    align-items: baseline;
    gap: 2px;
  }
  .shift .cell {
    width: 1.6em;
    text-align: center;
  }
  .shift .mono {
    margin-left: 0.5em;
  }
  .name {
    display: block;
    max-width: 6.5em;
    margin-inline: auto;
    padding-inline: 0.15em;
    overflow: hidden;
    font-size: 0.82em;
    text-overflow: ellipsis;
    white-space: nowrap;
    line-height: 1.5;
  }
  .sectors .cell {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: 1.75em;
    padding: 0 0.25em;
    font-size: 0.9em;
  }
  .sectors small {
    color: var(--spi-muted);
    font-weight: 400;
  }
  .key {
    margin-top: 0.3em;
    color: var(--spi-muted);
    font-size: 0.88em;
  }
  .bar {
    display: flex;
    height: 1.5em;
    overflow: hidden;
    border: 1px solid var(--spi-muted);
    border-radius: 3px;
  }
  /* 4 KiB of 16 MiB would be far less than a pixel. */
  .bar > * {
    flex-basis: 0;
    min-width: min(4px, 100% / var(--count));
  }
  .protected {
    background: var(--spi-muted);
    forced-color-adjust: none;
  }
  .ends {
    display: flex;
    justify-content: space-between;
    margin-bottom: 0.3em;
    font-size: 0.82em;
  }
  .stretches li {
    display: flex;
    align-items: center;
    gap: 0.6em;
    line-height: 1.6;
  }
  .stretches .muted {
    margin-left: auto;
    white-space: nowrap;
  }
  .swatch {
    flex: none;
    width: 0.9em;
    height: 0.9em;
    border: 1px solid var(--spi-muted);
    border-radius: 2px;
  }
  summary {
    color: var(--spi-accent);
    cursor: pointer;
  }
  .buffer {
    display: grid;
    grid-template-columns: 2.6em repeat(16, minmax(0, 1fr));
    font-size: 0.85em;
    line-height: 1.45;
    text-align: center;
  }
  .buffer > :first-child {
    text-align: left;
  }
`;
