import { css } from 'lit';

/** What every element of the page shares: text, controls and focus rings. Colours come from the app's theme. */
export const baseStyles = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--spi-accent);
    outline-offset: -2px;
  }
  h1,
  h2,
  h3,
  p,
  ul,
  dl,
  dd {
    margin: 0;
    padding: 0;
    font-size: inherit;
  }
  h2,
  h3 {
    font-weight: 600;
  }
  ul {
    list-style: none;
  }
  button,
  select,
  input {
    height: 2.15em;
    padding: 0 0.7em;
    border: 1px solid var(--spi-border);
    border-radius: 6px;
    background: var(--spi-surface);
    color: inherit;
    font: inherit;
  }
  input[aria-invalid='true'] {
    border-color: var(--spi-error);
    outline-color: var(--spi-error);
  }
  ::placeholder {
    color: var(--spi-muted);
  }
  select {
    min-width: 0;
    padding: 0 0.35em;
    text-overflow: ellipsis;
  }
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 0.45em;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover {
    background: var(--spi-hover);
  }
  button:disabled {
    opacity: 0.5;
    cursor: default;
  }
  button.primary {
    border-color: transparent;
    background: var(--spi-accent);
    color: var(--spi-surface);
    font-weight: 600;
  }
  button.primary:focus-visible {
    outline-offset: 1px;
  }
  button.quiet {
    min-width: 2.15em;
    padding: 0 0.4em;
    border-color: transparent;
  }
  button.quiet:not(:hover) {
    background: none;
  }
  button.link {
    height: auto;
    padding: 0;
    border: 0;
    border-radius: 2px;
    background: none;
    color: var(--spi-accent);
    text-align: left;
    white-space: normal;
  }
  button.link:hover {
    text-decoration: underline;
  }
  button.link:focus-visible {
    outline-offset: 2px;
  }
  .icon {
    flex: none;
    width: 1.2em;
    height: 1.2em;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .muted {
    color: var(--spi-muted);
  }
  .mono {
    font-family: var(--spi-mono);
    font-size: 0.94em;
  }
  .status {
    display: inline-flex;
    align-items: center;
    gap: 0.4em;
    white-space: nowrap;
  }
  .tone-error {
    color: var(--spi-error);
  }
  .tone-warning {
    color: var(--spi-warning);
  }
  .tone-ok {
    color: var(--spi-ok);
  }
  .tone-muted {
    color: var(--spi-muted);
  }
  .empty {
    padding: 2em 1.2em;
    color: var(--spi-muted);
    text-align: center;
  }
  .spoken {
    position: fixed;
    inset: 0 auto auto 0;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  @media (pointer: coarse) {
    button,
    button.quiet {
      min-width: 2.5em;
    }
    button,
    select,
    input:not([type='checkbox'], [type='radio']),
    summary {
      min-height: 2.5em;
    }
    summary {
      align-content: center;
    }
    /* A link keeps its place in the line, and takes touches from around it. */
    button.link {
      position: relative;
      min-width: 0;
      min-height: 0;
    }
    button.link::after {
      position: absolute;
      inset: -0.55em -0.3em;
      content: '';
    }
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      transition: none !important;
    }
  }
  /* Backgrounds and shadows are not drawn, so what is chosen gets a line. */
  @media (forced-colors: active) {
    [aria-selected='true'],
    [aria-current]:not([aria-current='false']),
    [aria-pressed='true'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
    :focus-visible {
      outline: 3px dashed Highlight !important;
    }
  }
`;

export const dialogStyles = css`
  dialog {
    width: min(var(--dialog-width), 100vw - 2em);
    padding: 1.4em 1.6em;
    border: 1px solid var(--spi-border);
    border-radius: 10px;
    background: var(--spi-surface);
    color: inherit;
    box-shadow: 0 12px 40px rgb(0 0 0 / 25%);
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: rgb(10 14 20 / 45%);
  }
  dialog h2 {
    margin-bottom: 0.5em;
    font-size: 1.2em;
  }
  dialog footer {
    display: flex;
    justify-content: flex-end;
    gap: 0.6em;
    margin-top: 1.3em;
  }
`;
