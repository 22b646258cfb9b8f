import { css } from 'lit';

export const referenceStyles = css`
  dialog[open] {
    --dialog-width: 1380px;
    display: grid;
    grid-template: auto minmax(0, 1fr) / 19em minmax(0, 1fr);
    max-width: none;
    height: calc(100dvh - 2em);
    max-height: 1000px;
    padding: 0;
    overflow: hidden;
  }
  header {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 0.8em;
    padding: 0.4em 0.6em 0.4em 1em;
    border-bottom: 1px solid var(--spi-border);
  }
  dialog header h2 {
    margin: 0;
  }
  h2 button.link {
    color: inherit;
  }
  header .quiet {
    margin-left: auto;
  }
  nav {
    display: flex;
    flex-direction: column;
    min-height: 0;
    border-right: 1px solid var(--spi-border);
    background: var(--spi-chrome);
  }
  nav input {
    flex: none;
    margin: 0.7em;
  }
  .index {
    overflow-y: auto;
  }
  .index h3 {
    padding: 0.7em 1em 0.2em;
    color: var(--spi-muted);
  }
  .index button {
    align-items: baseline;
    justify-content: start;
    width: 100%;
    height: auto;
    padding: 0.25em 1em;
    border: 0;
    border-radius: 0;
    text-align: left;
    white-space: normal;
  }
  .index button:not(:hover) {
    background: none;
  }
  .index li button[aria-current='true'] {
    background: var(--spi-selected);
    box-shadow: inset 3px 0 var(--spi-accent);
  }
  button .mono {
    flex: none;
    font-weight: 600;
  }
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.8em;
    padding: 1em 1.4em 1.4em;
    overflow-y: auto;
  }
  article:focus-visible {
    outline: none;
  }
  article h3 {
    font-size: 1.35em;
  }
  article h3 .mono {
    margin-left: 0.4em;
    font-size: 0.8em;
    font-weight: 400;
  }
  h4 {
    margin: 0.4em 0 0.3em;
  }
  p {
    max-width: 62em;
  }
  .missing {
    padding: 0.6em 0.9em;
    border-radius: 6px;
    background: var(--spi-selected);
  }
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-items: baseline;
    gap: 0.3em 1.2em;
  }
  dd > button {
    margin-right: 0.4em;
  }
  dt {
    color: var(--spi-muted);
  }
  .links button {
    align-items: baseline;
  }
  .links {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25em 1.4em;
  }
  section .links {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(17em, 1fr));
  }
  @media (max-width: 1000px) {
    dialog[open] {
      grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    }
    nav {
      border-right: 0;
      border-bottom: 1px solid var(--spi-border);
    }
    /* The figure needs the width, so the index gives way to the front page, and shows only search results. */
    .index {
      max-height: 9em;
    }
    input:placeholder-shown + .index {
      display: none;
    }
    article {
      padding-inline: 0.8em;
    }
  }
  .links .link {
    min-height: 24px;
  }
`;
