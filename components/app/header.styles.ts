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
  select {
    flex: 1 0 7em;
  }
  #scenario {
    max-width: 17em;
  }
  #part {
    max-width: 20em;
  }
  [role='status'] {
    display: flex;
    align-items: center;
    gap: 0.6em;
    margin: 0 auto 0 0.6em;
    /* Two lines are no higher than a button, so a long verdict leaves the header as it is. */
    line-height: 1.05;
  }
  .status {
    flex: none;
    font-weight: 600;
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
    select {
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
    [role='status'] {
      flex: 1;
      order: 1;
      margin: 0;
    }
  }
`;
