import { css } from 'lit';

export const partMenuStyles = css`
  :host {
    position: relative;
    display: flex;
    align-items: center;
    min-width: 0;
  }
  [role='combobox'] {
    min-width: 0;
    padding-right: 1.6em;
  }
  [role='combobox']:not(:focus) {
    cursor: pointer;
  }
  .arrow {
    display: flex;
    margin: 0 0.3em 0 -1.5em;
    rotate: 90deg;
    pointer-events: none;
  }
  .popup {
    position: absolute;
    inset: 100% 0 auto auto;
    z-index: 6;
    width: 34em;
    background: var(--spi-surface);
    box-shadow: 0 6px 24px rgb(0 0 0 / 20%);
  }
  ul {
    max-height: min(44em, 70dvh);
    overscroll-behavior: contain;
  }
  li {
    display: grid;
    grid-template-columns: 1.2em minmax(0, 1fr) auto;
    align-items: center;
    gap: 0 0.5em;
    overflow-wrap: anywhere;
  }
  .name {
    grid-column: 2;
  }
  .name .muted {
    margin-left: 0.4em;
  }
  .id {
    display: grid;
  }
  @media (pointer: coarse) {
    li {
      min-height: 2.75em;
    }
  }
  /* The list takes the page's width, and leaves room for a keyboard on the screen. */
  @media (width < 40em) {
    :host {
      position: static;
    }
    .popup {
      inset: auto 0.5em;
      align-self: start;
      width: auto;
      margin-top: 2.7em;
    }
    ul {
      max-height: 42dvh;
    }
  }
`;
