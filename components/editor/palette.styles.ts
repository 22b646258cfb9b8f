import { css } from 'lit';

export const paletteStyles = css`
  :host {
    display: contents;
  }
  dialog {
    --dialog-width: 40em;
    max-height: 84dvh;
    margin-top: 8dvh;
  }
  dialog.search[open] {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    max-height: min(84dvh, 42em);
    padding: 0;
  }
  [role='combobox'] {
    height: 2.5em;
    margin: 0.7em;
    font-size: 1.08em;
  }
  [role='listbox'] {
    padding: 0 0.75em 0.5em;
    overflow-y: auto;
  }
  [role='option'] {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    column-gap: 1em;
    padding: 0.4em 0.7em;
    border-radius: 6px;
    scroll-margin: 2.5em;
    cursor: pointer;
  }
  [role='option']:hover {
    background: var(--spi-hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--spi-selected);
  }
  [role='option'] strong {
    font-weight: 600;
  }
  [role='option'] .mono {
    color: var(--spi-accent);
  }
  [role='option'] .muted {
    grid-column: 1 / -1;
  }
  .group {
    padding: 0.6em 0.7em 0.25em;
    color: var(--spi-muted);
    font-weight: 600;
  }
  .keys {
    padding: 0.5em 1.45em;
    border-top: 1px solid var(--spi-border);
    background: var(--spi-chrome);
  }
`;

export const formStyles = css`
  form,
  .fields {
    display: grid;
    gap: 0.8em;
  }
  h2 {
    font-size: 1.2em;
  }
  .field {
    display: grid;
    grid-template-columns: 10.5em minmax(0, 1fr);
    align-items: center;
    gap: 0.15em 0.8em;
  }
  .field p {
    grid-column: 2;
    font-size: 0.94em;
  }
  summary {
    color: var(--spi-accent);
    cursor: pointer;
  }
  details .fields {
    margin-top: 0.7em;
  }
  .companion {
    display: flex;
    align-items: center;
    gap: 0.6em;
    padding: 0.15em 0;
  }
  .companion input {
    height: auto;
    margin: 0;
    accent-color: var(--spi-accent);
  }
  pre {
    margin: 0.3em 0 0;
    padding: 0.6em 0.9em;
    border-radius: 6px;
    background: var(--spi-chrome);
    white-space: pre-wrap;
  }
  footer {
    display: flex;
    justify-content: flex-end;
    gap: 0.6em;
  }
  footer :first-child {
    margin-right: auto;
  }
`;
