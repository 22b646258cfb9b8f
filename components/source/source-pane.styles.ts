import { css } from 'lit';

export const sourcePaneStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    container-type: inline-size;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: flex-end;
    gap: 0 0.2em;
    min-height: 2.7em;
    padding: 0 0.3em 0 1em;
    overflow: hidden;
    background: var(--spi-chrome);
    box-shadow: inset 0 -1px var(--spi-border);
  }
  h2 {
    margin-right: auto;
  }
  button.quiet:not(.tool) {
    gap: 0.15em;
    color: var(--spi-accent);
  }
  spi-time-base-dialog {
    display: contents;
  }
  .tools {
    display: flex;
  }
  .scenario,
  .text-and-sliders {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .text-and-sliders,
  spi-scenario-editor {
    flex: 1 1 0;
    min-width: 0;
    min-height: 0;
  }
  spi-lesson-card,
  spi-host-sliders {
    flex: none;
    max-height: 50%;
    overflow-y: auto;
  }
  spi-lesson-card {
    max-height: 55%;
  }
  /* In a lesson the sliders start folded, so whoever unfolds them wants them more than the text. It keeps a line. */
  spi-lesson-card + * > spi-host-sliders {
    max-height: calc(100% - 2.3em);
  }
  /* On an upright tablet the pane is wide and low, so its parts go side by side. */
  @container (width > 50em) {
    .scenario,
    .text-and-sliders:only-child {
      flex-direction: row;
    }
    spi-lesson-card,
    :only-child > spi-host-sliders {
      width: 46%;
      max-height: none;
      border: 0 solid var(--spi-border);
    }
    spi-lesson-card {
      border-right-width: 1px;
    }
    :only-child > spi-host-sliders {
      border-left-width: 1px;
    }
  }
`;
