import { css } from 'lit';

export const headerStyles = css`
  header {
    display: flex;
    flex-wrap: wrap;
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
    flex: 1 1 7em;
  }
  #scenario {
    max-width: 17em;
  }
  #part {
    max-width: 20em;
  }
  [role='status'] {
    display: flex;
    gap: 0.6em;
    margin: 0 auto 0 0.6em;
    white-space: nowrap;
  }
  .status {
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
  @media (width < 1240px) {
    select {
      flex-basis: 5em;
    }
    header::after {
      flex-basis: 100%;
      content: '';
    }
    slot {
      order: 2;
    }
    header {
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
