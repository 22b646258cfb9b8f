import { css } from 'lit';

export const sliderStyles = css`
  :host {
    --thumb: 1em;
    display: block;
    border-top: 1px solid var(--spi-border);
  }
  summary {
    position: sticky;
    z-index: 1;
    top: 0;
    height: calc(1lh + 0.9em);
    padding: 0.45em 1em;
    overflow: hidden;
    background: var(--spi-chrome);
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: pointer;
  }
  summary b {
    margin-right: 0.6em;
    font-weight: 600;
  }
  .rows {
    display: grid;
    grid-template-columns: max-content minmax(3em, 1fr) 5.6em;
    align-items: center;
    gap: 0 0.25em;
    padding: 0.45em 0.6em 0.6em 1em;
    font-size: 0.94em;
  }
  .name {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 0.3em;
  }
  .name .icon {
    display: block;
  }
  .rows > p {
    grid-column: 1 / -1;
    margin-bottom: 0.25em;
    font-size: 0.92em;
  }
  /* The pane's width decides on one row or two, and the font has no say: a menu shrinks instead. */
  .choices {
    display: grid;
    grid-template-columns: max-content minmax(0, max-content);
    grid-column: 1 / -1;
    gap: 0.3em 0.7em;
    margin-bottom: 0.25em;
  }
  .choices label {
    display: flex;
    align-items: center;
    gap: 0.3em;
  }
  @container (width < 20em) {
    .choices {
      grid-template-columns: minmax(0, max-content);
    }
  }
  select,
  input {
    height: max(24px, 1.75em);
  }
  input[type='text'] {
    width: 100%;
    padding: 0 0.25em;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
  input[type='text']:not(:hover, :focus) {
    border-color: transparent;
  }
  input[aria-invalid='true'] {
    color: var(--spi-error);
  }
  .track {
    position: relative;
  }
  .rail {
    position: absolute;
    inset: calc(50% - 2px) calc(var(--thumb) / 2);
    border-radius: 2px;
    background: var(--spi-border);
  }
  /* The stretch past a limit is tinted, and ends in a tick. */
  .bound {
    position: absolute;
    inset-block: 0;
    background: color-mix(in srgb, var(--spi-error) 30%, transparent);
  }
  .bound::after {
    position: absolute;
    inset-block: -4px;
    border-left: 2px solid var(--spi-error);
    content: '';
  }
  .bound.min::after {
    right: -1px;
  }
  .bound.max {
    right: 0;
  }
  .bound.max::after {
    left: -1px;
  }
  input[type='range'] {
    position: relative;
    display: block;
    width: 100%;
    margin: 0;
    padding: 0;
    border: 0;
    background: none;
    color: var(--spi-accent);
    appearance: none;
    cursor: pointer;
  }
  input[type='range'].past {
    color: var(--spi-error);
  }
  input::-webkit-slider-thumb {
    width: var(--thumb);
    height: var(--thumb);
    border-radius: 50%;
    background: currentColor;
    appearance: none;
  }
  input::-moz-range-thumb {
    width: var(--thumb);
    height: var(--thumb);
    border: 0;
    background: currentColor;
  }
  @media (pointer: coarse) {
    :host {
      --thumb: 1.6em;
    }
    .rows input[type] {
      min-height: 2.15em;
    }
  }
  @media (forced-colors: active) {
    .track {
      --spi-border: GrayText;
      --spi-accent: Highlight;
      forced-color-adjust: none;
    }
  }
`;
