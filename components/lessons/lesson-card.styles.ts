import { css } from 'lit';

export const lessonCardStyles = css`
  :host {
    display: block;
    min-height: 0;
    overflow-y: auto;
    border-bottom: 1px solid var(--spi-border);
  }
  header {
    display: flex;
    align-items: center;
    padding: 0.35em 0.3em 0.1em 1em;
  }
  h2 {
    margin-right: auto;
    font-size: 1.1em;
  }
  h2:focus-visible {
    outline-offset: 2px;
  }
  header .muted {
    padding: 0 0.4em;
    white-space: nowrap;
  }
  .text {
    display: grid;
    gap: 0.45em;
    max-width: 48em;
    padding: 0 1em 0.6em;
  }
  code {
    padding: 0 0.2em;
    border-radius: 3px;
    background: var(--spi-hover);
    white-space: nowrap;
  }
  a {
    color: var(--spi-accent);
    text-underline-offset: 0.15em;
  }
  a:focus-visible {
    outline-offset: 1px;
  }
  .challenge {
    display: grid;
    gap: 0.3em;
    margin: 0 0.6em 0.6em;
    padding: 0.5em 0.7em;
    border-left: 3px solid var(--spi-accent);
    border-radius: 4px;
    background: var(--spi-chrome);
  }
  .challenge.solved {
    border-color: var(--spi-ok);
    background: color-mix(in srgb, var(--spi-ok) 9%, var(--spi-surface));
  }
  li {
    display: flex;
    gap: 0.4em;
  }
  li > :first-child {
    display: flex;
    margin-top: 0.12em;
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    gap: 0 1em;
  }
  [role='status'] {
    font-weight: 600;
  }
  [role='status']:not(.tone-ok) {
    position: absolute;
  }
  footer .onward {
    margin-left: auto;
  }
`;
