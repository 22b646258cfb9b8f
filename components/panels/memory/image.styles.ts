import { css } from 'lit';

export const memoryImageStyles = css`
  :host {
    display: grid;
    align-content: start;
    gap: 0.55em;
    box-sizing: border-box;
    height: 100%;
    padding: 0.35em 1em 0.6em;
    overflow-y: auto;
  }
  header,
  label,
  ul,
  li,
  .strip,
  .exports p {
    display: flex;
    align-items: center;
    gap: 0.5em;
  }
  header {
    justify-content: space-between;
  }
  strong {
    font-weight: 600;
  }
  .warning .status {
    align-items: start;
    white-space: normal;
  }
  ul {
    flex-wrap: wrap;
    gap: 0.3em 1.4em;
  }
  .map {
    display: flex;
    flex: 1;
    height: 22px;
    border: 1px solid var(--spi-border);
    cursor: pointer;
  }
  li i {
    width: 1.1em;
    height: 1.1em;
    border: 1px solid var(--spi-border);
  }
  /* Each kind differs in pattern as well as in colour. */
  .unseen {
    background: var(--hatch);
  }
  .erased {
    background: var(--spi-hover);
  }
  .read {
    background: var(--spi-accent);
  }
  .programmed {
    background: linear-gradient(var(--spi-ok) 40%, var(--spi-surface) 0 60%, var(--spi-ok) 0);
  }
  .assumed {
    background: repeating-linear-gradient(var(--spi-warning) 0 2px, var(--spi-surface) 2px 4px);
  }
  .preloaded {
    background: linear-gradient(var(--spi-surface) 50%, var(--spi-muted) 0);
  }
  .exports {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    align-items: center;
    gap: 0.4em 0.8em;
    padding-top: 0.6em;
    border-top: 1px solid var(--spi-border);
  }
  .exports p {
    flex-wrap: wrap;
    column-gap: 0.8em;
  }
  input.mono {
    width: 4em;
  }
  .assume {
    grid-column: span 2;
  }
  .assume input {
    height: auto;
    margin: 0;
    accent-color: var(--spi-accent);
  }
  /* Colour and pattern are the content here. */
  @media (forced-colors: active) {
    .map,
    li i {
      forced-color-adjust: none;
    }
  }
`;
