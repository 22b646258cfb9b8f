import { css } from 'lit';

export const capturePanelStyles = css`
  :host {
    display: block;
    overflow-y: auto;
    overflow-wrap: anywhere;
    container-type: inline-size;
  }
  section {
    display: grid;
    align-content: start;
    gap: 0.6em;
    padding: 0.9em 1em;
    border-bottom: 1px solid var(--spi-border);
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.3em 0.6em;
  }
  .row > :is(h2, h3) {
    margin-right: auto;
  }
  .row button {
    max-width: 100%;
  }
  #modes-label {
    color: var(--spi-muted);
  }
  #modes {
    display: flex;
    flex-wrap: wrap;
    gap: 0.6em 1em;
  }
  @media (pointer: coarse) {
    #modes label {
      align-items: center;
      min-height: 2.5em;
    }
  }
  p.aside::first-letter {
    text-transform: uppercase;
  }
  footer {
    position: sticky;
    bottom: 0;
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 0.6em;
    padding: 0.7em 1em;
    border-top: 1px solid var(--spi-border);
    background: var(--spi-chrome);
  }
  /* On an upright tablet the pane is wide and low, so its sections go side by side. */
  @container (width > 44em) {
    form {
      display: grid;
      grid-template: auto 1fr auto / repeat(2, minmax(0, 1fr));
    }
    .pins {
      grid-area: 1 / 2 / 3;
      border-left: 1px solid var(--spi-border);
    }
  }
`;
