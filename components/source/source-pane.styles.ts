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
  /* Widths are set, so that the pane's width alone decides where the row wraps. */
  h2 {
    flex: 1 0 4.6em;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .reset {
    width: 3.6em;
  }
  .insert {
    width: 4.5em;
  }
  .to-capture {
    width: 6em;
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
  /* The card's height goes by the font, so it is the card that gives way to the sliders, and scrolls. */
  @container (width <= 50em) {
    spi-lesson-card {
      flex-shrink: 1000;
      min-height: 6em;
    }
    spi-lesson-card + .text-and-sliders {
      flex-basis: auto;
    }
    spi-lesson-card + * > spi-scenario-editor {
      min-height: 2.3em;
    }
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
