import { css } from 'lit';

export const findingsStyles = css`
  :host {
    display: block;
    overflow-y: auto;
    container-type: inline-size;
  }
  article,
  .summary {
    display: grid;
    gap: 0.3em;
    padding: 0.7em 1.2em 0.8em;
    border-bottom: 1px solid var(--spi-border);
    overflow-wrap: anywhere;
  }
  article.placed {
    cursor: pointer;
  }
  article.placed:hover {
    background: var(--spi-chrome);
  }
  article[aria-current='true'],
  article[aria-current='true']:hover {
    background: var(--spi-selected);
    box-shadow: inset 3px 0 var(--spi-accent);
  }
  article.note {
    color: var(--spi-muted);
  }
  article.note h3 {
    font-weight: 500;
  }
  header,
  footer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.1em 0.8em;
  }
  header .status {
    font-weight: 600;
    text-transform: capitalize;
  }
  h3 button.link {
    color: inherit;
  }
  .stepper {
    display: flex;
    align-items: center;
    margin: -0.35em -0.5em -0.35em auto;
    color: var(--spi-muted);
    font-variant-numeric: tabular-nums;
  }
  p,
  dl {
    max-width: 75em;
  }
  dl {
    display: grid;
    grid-template-columns: 4.2em 1fr;
    gap: 0.15em 0.6em;
  }
  dt {
    color: var(--spi-muted);
  }
  footer {
    column-gap: 1.4em;
  }
  dl:not(:has(dt)),
  footer:not(:has(span, button)) {
    display: none;
  }
  li ul {
    margin-left: 1.8em;
    border-left: 2px solid var(--spi-border);
  }
  .root {
    padding: 0 0.6em;
    border: 1px solid var(--spi-muted);
    border-radius: 1em;
    font-size: 0.9em;
  }
  .summary h3 {
    display: flex;
    flex-wrap: wrap;
    column-gap: 0.5em;
  }
  .detail {
    font-weight: normal;
  }
`;
