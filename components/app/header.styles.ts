import { css } from 'lit';

export const headerStyles = css`
  header {
    display: flex;
    align-items: center;
    gap: 0.4em 0.6em;
    padding: 0.55em 0.6em 0.55em 0.9em;
    border-bottom: 1px solid var(--spi-border);
    background: var(--spi-chrome);
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 0.4em;
    margin-right: 0.6em;
    font-size: 1.15em;
    font-weight: 650;
    letter-spacing: -0.01em;
  }
  h1 .icon {
    color: var(--spi-accent);
    stroke-width: 1.8;
  }
  select,
  spi-part-menu {
    flex: 9 0 7em;
  }
  #scenario {
    max-width: 17em;
  }
  spi-part-menu {
    max-width: 20em;
  }
  /* Its size is fixed, and its two lines are no higher than a button, so that nothing moves as it changes. */
  .result {
    display: grid;
    flex: 1 1 32em;
    align-content: center;
    min-width: 0;
    height: 2.15em;
    margin-left: 0.6em;
    line-height: 1.25;
  }
  [role='status'] {
    display: flex;
    gap: 0.5em;
    min-width: 0;
  }
  [role='status'] .status {
    flex: none;
    max-width: 100%;
    font-weight: 600;
  }
  .status,
  .marks,
  .marks > span {
    display: flex;
    min-width: 0;
  }
  .status span,
  .detail {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  button.link.marks {
    justify-self: start;
    gap: 0.8em;
    max-width: 100%;
    font-size: 0.88em;
  }
  .marks .status {
    gap: 0.25em;
  }
  .marks .status span {
    color: var(--spi-muted);
  }
  slot {
    display: flex;
  }
  aside {
    display: flex;
    align-items: center;
    gap: 0.5em;
    padding: 0.35em 0.9em;
    border-bottom: 1px solid var(--spi-border);
    background: var(--spi-selected);
    overflow-wrap: anywhere;
  }
  spi-course-dialog {
    display: contents;
  }
  /* The verdict goes to a second row, so that the controls stay put as it changes. */
  @media (width < 77.5em) {
    select,
    spi-part-menu {
      flex-basis: 3em;
    }
    header::after {
      flex-basis: 100%;
      content: '';
    }
    slot {
      order: 2;
    }
    header {
      flex-wrap: wrap;
      row-gap: 0.15em;
      padding-bottom: 0.25em;
    }
    .result {
      flex-basis: 0;
      order: 1;
      margin: 0.2em 0;
    }
  }
  @media (width < 40em) {
    .result {
      flex-basis: 100%;
      order: 3;
    }
  }
`;
